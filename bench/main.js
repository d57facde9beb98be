// Runs the benchmarks in this folder, each in its own process: `npm run bench -- [name…] [options for them]`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join } from 'node:path';

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.js') && file !== 'main.js')
  .map((file) => basename(file, '.js'));
const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith('-'));
const options = firstOption < 0 ? [] : args.splice(firstOption);
const unknown = args.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(', ')}. Choose from ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of args.length > 0 ? args : all) {
  console.log(`\n# ${name}`);
  // With no name given, the options are those of `apply`, such as --rows.
  const own = args.length > 0 || name === 'apply' ? options : [];
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.js`), ...own], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
