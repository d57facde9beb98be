// Remakes docs/report.png, the README's picture of the example's report. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.js';

const folder = mkdtempSync(join(tmpdir(), 'decision-dag-'));
const browser = await launchChromium();
try {
  const example = ['examples/millbrook/buildings.csv', '--fields', 'examples/millbrook/fields.yaml'];
  execFileSync(process.execPath, ['dist/src/cli/main.js', 'run', ...example, '--out', folder], { stdio: 'pipe' });
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, deviceScaleFactor: 1.25 });
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  // The picture ends where the third row of charts begins.
  const { y } = await page.locator('.chart').nth(6).boundingBox();
  await page.screenshot({ path: 'docs/report.png', fullPage: true, clip: { x: 0, y: 0, width: 1360, height: y - 2 } });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
