// Lets `npm start` and `npm test` work in a fresh clone: installs when needed, then builds when needed.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --no-audit --no-fund');
}
const sources = ['src', 'dags', 'nodes', 'state', 'scripts'].flatMap(filesIn);
if (sources.some((path) => modified(path) > modified('dist/.built'))) run('npm run build');
