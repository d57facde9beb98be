// How the proof scales. Each case runs in a process of its own, so that its peak memory is its own and nothing is warm.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { checkDag } from '../dist/src/check/check-dag.js';
import { classesOf } from '../dist/src/check/symbolic/value-classes.js';
import { holds } from '../dist/src/decision/conditions.js';
import { getTarget } from '../dist/src/target/targets.js';
import { chainOfAssignments, chainOfConditions, exploding, forest, grouped } from './support/proof-dags.js';

const { parameters } = getTarget();

const CASES = {
  '10 groups': () => grouped(parameters, { groups: 10, stages: 10, fieldsPerGroup: 3 }),
  'x10: longer groups': () => grouped(parameters, { groups: 10, stages: 100, fieldsPerGroup: 3 }),
  'x10: longer groups, more fields': () => grouped(parameters, { groups: 10, stages: 100, fieldsPerGroup: 30 }),
  'x10: rival groups': () => grouped(parameters, { groups: 100, stages: 10, fieldsPerGroup: 3 }),
  '10 trees on shared fields': () => forest(parameters, 500),
  'x10: deeper trees': () => forest(parameters, 5000),
  'one group': () => grouped(parameters, { groups: 1, stages: 40, fieldsPerGroup: 40 }),
  'chain of assignments': () => chainOfAssignments(parameters, 10_000),
  'chain of tests, one field': () => chainOfConditions(parameters, 10_000),
  'chain of tests, a field each': () => chainOfConditions(parameters, 10_000, { ownFields: true }),
  'built to explode': () => exploding(parameters),
};

/** Counts, for each field, the different ways in which its values answer the DAG's tests. */
function log10OfRowClasses({ dag, fieldSet }) {
  const conditions = new Map(fieldSet.fields.map(({ name }) => [name, []]));
  for (const { condition } of dag.nodes.flatMap((node) => node.branches ?? []))
    conditions.get(condition.field).push(condition);
  return fieldSet.fields.reduce((sum, field) => {
    const tests = conditions.get(field.name);
    const answers = classesOf(field, tests).samples.map((value) =>
      tests.map((test) => Number(holds(test, value))).join(''),
    );
    return sum + Math.log10(new Set(answers).size);
  }, 0);
}

function measure(name) {
  const { dag, fieldSet } = CASES[name]();
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const { verdict } = checkDag(dag, fieldSet);
  const [ms, cpu] = [performance.now() - started, process.cpuUsage(cpuBefore)];
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const classes = name.startsWith('chain') ? '' : `1e${Math.floor(log10OfRowClasses({ dag, fieldSet }))}`;
  return {
    nodes: dag.nodes.length,
    fields: fieldSet.fields.length,
    classes,
    verdict,
    ms,
    cpuMs: (cpu.user + cpu.system) / 1000,
    megabytes,
  };
}

function printTable() {
  const run = (name) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--case', name]));
  const results = Object.keys(CASES).map((name) => [name, run(name)]);
  const baseline = results[0][1].ms;
  const rows = results.map(([name, { nodes, fields, classes, verdict, ms, cpuMs, megabytes }]) => [
    name,
    {
      nodes,
      fields,
      'row classes': classes,
      verdict,
      ms: Math.round(ms),
      'CPU ms': Math.round(cpuMs),
      'x first': Number((ms / baseline).toFixed(1)),
      'peak MB': Math.round(megabytes),
    },
  ]);
  console.log('checkDag on synthetic DAGs with fan-outs and uneven re-joins');
  console.table(Object.fromEntries(rows));
}

if (process.argv[2] === '--case') console.log(JSON.stringify(measure(process.argv[3])));
else printTable();
