import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getTarget } from '../../dist/src/target/targets.js';
import { classTrees } from './class-trees.js';
import { duckDbJob, literal } from './duckdb-query.js';
import { CLI, figure, inRepository, printGoal, printTable, race, runNode } from './measure.js';
import { inventoryOf } from './workloads.js';

const GOALS = { csv: 1.3, parquet: 1 };
const NATION = 130e6;

/** A contender that writes `out`. The file of its last run is removed first, off the clock. */
const writing = (out, args) => async () => {
  rmSync(out, { force: true });
  return { ...(await runNode(args)), bytes: statSync(out).size };
};

const applying = ({ dagPath, fieldsPath }, inventory, out) =>
  writing(out, [CLI, 'apply', dagPath, inventory, '--fields', fieldsPath, '--out', out]);

const bareWriting = (model, out) => writing(out, [inRepository('bench/apply/bare-write.js'), model, out]);

/** Node's arguments for running this SQL on the workload's database. */
function duckDb({ folder }, sql) {
  writeFileSync(join(folder, 'query.sql'), sql);
  return [inRepository('bench/apply/duckdb-process.js'), join(folder, 'classes.duckdb'), join(folder, 'query.sql')];
}

/** SQL that fails unless both files hold the same rows, cell for cell, in any order. */
function equalityCheck(format, files, rows) {
  const cells = getTarget().parameters.map(
    ({ name, type }) => `${name}::${/number|integer/.test(type) ? 'DOUBLE' : 'TEXT'}`,
  );
  const [ours, theirs] = files.map(
    (file) => `(SELECT count(*) AS rows, sum(hash(concat_ws('|', id, ${cells}, status, coalesce(notes, '')))) AS digest
                FROM read_${format}(${literal(file)}${format === 'csv' ? ', all_varchar = true' : ''}))`,
  );
  return `SELECT CASE WHEN a.digest = b.digest AND a.rows = ${rows} THEN true ELSE error('The results differ.') END
          FROM ${ours} AS a, ${theirs} AS b`;
}

const describeRun = ({ seconds, cpu, megabytes, bytes }, rows) => ({
  seconds: figure(seconds),
  'rows a second': figure(rows / seconds),
  'CPU seconds': figure(cpu),
  'peak MB': figure(megabytes),
  'MB written': figure(bytes / 1e6),
});

export async function compareFiles(workload, format, { rows, runs }) {
  const inventory = await inventoryOf(workload, rows);
  const [ours, theirs, bare] = ['ours', 'theirs', 'bare'].map((name) => join(workload.folder, `${name}.${format}`));
  workload.parts ??= classTrees(workload, rows);
  const job = duckDbJob(workload, workload.parts, inventory, format);
  await applying(workload, inventory, ours)();
  await runNode(duckDb(workload, `${job.setUp}; ${job.copy(theirs, { exactDraws: true })}`));
  await runNode(duckDb(workload, equalityCheck(format, [ours, theirs], rows)));

  const contenders = {
    'decision-dag': applying(workload, inventory, ours),
    DuckDB: writing(theirs, duckDb(workload, job.copy(theirs, { exactDraws: false }))),
    'bare write': bareWriting(ours, bare),
  };
  const results = await race(contenders, runs);
  for (const file of [ours, theirs, bare]) rmSync(file);
  const lead = (name) => results[name].seconds / results['decision-dag'].seconds;
  printTable(
    `${workload.name}: ${figure(rows, 9)} rows from CSV to ${format}, as whole processes, with equal results`,
    Object.entries(results).map(([name, run]) => ({
      program: name,
      ...describeRun(run, rows),
      'time against ours': figure(lead(name)),
    })),
  );
  printGoal('Times as fast as DuckDB', lead('DuckDB'), { least: GOALS[format] });
}

export async function measureScale(workload, { rows, runs }) {
  const [fewer, more] = [await inventoryOf(workload, rows), await inventoryOf(workload, 10 * rows)];
  for (const format of Object.keys(GOALS)) {
    const out = join(workload.folder, `scale.${format}`);
    const contenders = { small: applying(workload, fewer, out), large: applying(workload, more, out) };
    const { small, large } = await race(contenders, runs);
    rmSync(out);
    printTable(`${workload.name}: ten times the rows, from CSV to ${format}`, [
      { rows: figure(rows, 9), ...describeRun(small, rows) },
      { rows: figure(10 * rows, 9), ...describeRun(large, 10 * rows) },
    ]);
    printGoal('Times as long', large.seconds / small.seconds, { most: 11 });
    printGoal('Peak MB', large.megabytes, { most: 400 });
    const factor = NATION / (10 * rows);
    const gigabytes = figure((large.bytes * factor) / 1e9, 2);
    console.log(
      `130 million buildings at that rate: ${figure((large.seconds * factor) / 60, 2)} minutes, ${gigabytes} GB`,
    );
  }
  rmSync(more);
}

export async function measureStartUp() {
  const start = (args) => () => runNode(args, { usage: false });
  const results = await race({ 'node -e 0': start(['-e', '0']), 'decision-dag --help': start([CLI, '--help']) }, 21);
  printTable(
    'Start-up',
    Object.entries(results).map(([command, { seconds }]) => ({ command, milliseconds: figure(seconds * 1000) })),
  );
  const [bare, help] = Object.values(results);
  printGoal('Times as long as a bare Node', help.seconds / bare.seconds, { most: 3 });
}
