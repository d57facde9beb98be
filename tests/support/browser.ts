import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { findChromium, launchChromium } from '../../scripts/chromium.js';

/**
 * A suite that drives Chromium. Where there is none it is skipped with a notice, or fails when CI=true.
 * The suite gets `open(path, pageOptions)`. A test fails if its page logs, throws, opens a dialog or makes a request.
 */
export function describeInBrowser(title, suite) {
  if (findChromium() === undefined) {
    const notice = `"${title}" needs Chromium on the PATH or in CHROMIUM_PATH`;
    if (process.env.CI === 'true') return it(title, () => expect.fail(notice));
    process.stderr.write(`Skipped: ${notice}.\n`);
    return it.skip(title);
  }
  describe(title, () => {
    let browser;
    const pages = [];
    const incidents = [];
    beforeAll(async () => (browser = await launchChromium()));
    afterAll(() => browser?.close());
    afterEach(async () => {
      await Promise.all(pages.splice(0).map((page) => page.close()));
      expect(incidents.splice(0)).toEqual([]);
    });

    suite(async (path, options) => {
      const page = await browser.newPage(options);
      const url = pathToFileURL(path).href;
      pages.push(page);
      page.on('console', (message) => incidents.push(`console: ${message.text()}`));
      page.on('pageerror', (error) => incidents.push(`error: ${error.message}`));
      page.on('dialog', (dialog) => incidents.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
      page.on('request', (request) => request.url() === url || incidents.push(`request: ${request.url()}`));
      await page.goto(url);
      return page;
    });
  });
}
