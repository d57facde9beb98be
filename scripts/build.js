// Compiles the package into dist/, then runs every step in scripts/build-steps/.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
for (const step of readdirSync('scripts/build-steps').sort()) await import(`./build-steps/${step}`);
chmodSync('dist/src/cli/main.js', 0o755);
writeFileSync('dist/.built', '');
