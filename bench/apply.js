// How fast a DAG is applied, beside other engines. The method is in README.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { wholeNumber } from '../dist/src/cli/options.js';
import { compareFiles, measureScale, measureStartUp } from './apply/files.js';
import { compareInMemory } from './apply/in-memory.js';
import { compareManyClasses } from './apply/many-classes.js';
import { loadWorkloads } from './apply/workloads.js';

const SECTIONS = {
  execute: compareInMemory,
  csv: (workload, options) => compareFiles(workload, 'csv', options),
  parquet: (workload, options) => compareFiles(workload, 'parquet', options),
  scale: measureScale,
};

const options = new Command('bench/apply.js')
  .option('--rows <count>', 'buildings in an inventory; "scale" also runs ten times as many', wholeNumber(1), 1_000_000)
  .option('--runs <count>', 'timed runs of each contender, of which the median counts', wholeNumber(1), 3)
  .addOption(
    new Option('--only <sections...>', 'what to measure').choices([...Object.keys(SECTIONS), 'start-up', 'classes']),
  )
  .addOption(new Option('--dag <name>', 'use only one DAG').choices(['ma-working', 'millbrook']))
  .parse()
  .opts();

const isWanted = (section) => options.only?.includes(section) ?? true;
const sections = Object.keys(SECTIONS).filter(isWanted);
const folder = mkdtempSync(join(tmpdir(), 'decision-dag-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

if (isWanted('start-up')) await measureStartUp();
if (isWanted('classes')) await compareManyClasses(options);
for (const workload of sections.length === 0 ? [] : await loadWorkloads(folder, options.dag)) {
  for (const section of sections) await SECTIONS[section](workload, options);
}
