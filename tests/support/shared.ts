import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));

export const sharedPath = (...parts) => join(SHARED, ...parts);

/** A suite that reads ../shared. Where that is absent it is skipped with a notice, or fails when CI=true. */
export function describeShared(title, suite) {
  if (existsSync(SHARED)) return describe(title, suite);
  const notice = `"${title}" needs the ../shared folder, which is absent`;
  if (process.env.CI === 'true') {
    return it(title, () => {
      throw new Error(notice);
    });
  }
  process.stderr.write(`Skipped: ${notice}.\n`);
  return it.skip(title);
}
