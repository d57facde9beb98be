// Installs the package as users do, from `npm pack` and from a git URL (the last commit), and uses it in an empty folder.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = resolve(import.meta.dirname, '..');
const work = mkdtempSync(join(tmpdir(), 'decision-dag-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function useInstalled(name, source) {
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  cpSync(join(folder, 'node_modules/decision-dag/examples'), join(folder, 'examples'), { recursive: true });

  const job = ['run', 'examples/millbrook/buildings.csv', '--region', 'US-MA', '--out', 'out', '--json'];
  const summary = JSON.parse(run(folder, 'npx', '--no', 'decision-dag', ...job));
  assert.equal(summary.outcome, 'valid');
  assert.equal(summary.applied.rows, 800);
  assert.match(readFileSync(join(folder, 'out/report.html'), 'utf8'), /<svg/);

  // No skipLibCheck and no @types/node: our declarations have to stand by themselves.
  cpSync(join(root, 'tests/package/consumer.ts'), join(folder, 'consumer.ts'));
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'consumer.ts');
  assert.equal(run(folder, process.execPath, 'consumer.js').trim(), 'valid proved 72');
  console.log(`Installed from ${name}: the command runs, and a strict TypeScript consumer compiles and runs.`);
}

try {
  run(root, 'npm', 'pack', '--pack-destination', work);
  useInstalled('npm-pack', join(work, readdirSync(work)[0]));
  useInstalled('git', `git+${pathToFileURL(root)}`);
} catch (error) {
  console.error(error.message, error.stdout ?? '');
  process.exitCode = 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}
