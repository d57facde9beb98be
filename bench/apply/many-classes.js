// DAGs built to defeat the caches: ten groups of twenty outcomes each, so that nearly every row is a class of its own.
import assert from 'node:assert/strict';
import { Resolver } from '../../dist/src/apply/resolver.js';
import { drawValue } from '../../dist/src/decision/draws.js';
import { DAGExecutor } from '../../dist/src/decision/executor.js';
import { createInterpreter, finalAssignments } from '../../dist/src/decision/interpreter.js';
import { getTarget } from '../../dist/src/target/targets.js';
import { timed } from './in-memory.js';
import { figure, printGoal, printTable, race } from './measure.js';

const GROUPS = 10;
const OUTCOMES = 20;
const ROWS = 200_000;
const target = getTarget();
const range = (length) => [...Array(length).keys()];
const fieldNames = range(GROUPS).map((group) => `field${group}`);

const NUMBERS = { test: (outcome) => ({ operator: 'lt', value: (outcome + 1) / OUTCOMES }), cell: (share) => share };
const TEXTS = {
  test: (outcome) => ({ operator: 'contains', value: `kind ${outcome};` }),
  cell: (share) => `kind ${Math.floor(share * OUTCOMES)}; lot ${Math.floor(share * 1e6)}`,
};
const CASES = {
  'ten groups': { ...NUMBERS, isJoined: false },
  'ten groups under one entry': { ...NUMBERS, isJoined: true },
  'free text': { ...TEXTS, isJoined: false },
};

function groupNodes(field, group, test) {
  const own = target.parameters.filter(({ type, direct }, at) => type === 'number' && !direct && at % GROUPS === group);
  const leaves = range(OUTCOMES).map((outcome) => ({
    node_type: 'assignment',
    id: `${field}/${outcome}`,
    assignments: Object.fromEntries(own.map(({ name, bounds }) => [name, (bounds.ge ?? 0) + (outcome + 1) / 1e4])),
  }));
  const branches = leaves.map(({ id }, outcome) => ({ condition: { field, ...test(outcome) }, target_node_id: id }));
  return [{ node_type: 'condition', id: field, branches }, ...leaves];
}

function dagFor({ test, isJoined }) {
  const root = { node_type: 'assignment', id: 'root', assignments: {}, next_node_ids: fieldNames };
  const nodes = [root, ...fieldNames.flatMap((field, group) => groupNodes(field, group, test))];
  return { components: [], nodes, entry_node_ids: isJoined ? ['root'] : fieldNames };
}

function batchOf(rows) {
  const blank = rows.map(() => '');
  const fields = fieldNames.map((field) => rows.map((row) => row[field]));
  return { length: rows.length, ids: blank, fields, direct: [], notes: blank };
}

async function compare(kind, runs) {
  const dag = dagFor(kind);
  const rowAt = (id) => fieldNames.map((field) => [field, kind.cell(drawValue('benchmark', field, String(id)))]);
  const rows = range(ROWS).map((id) => Object.fromEntries(rowAt(id)));
  const interpret = createInterpreter(dag);
  const executor = new DAGExecutor(dag);
  const resolver = new Resolver(dag, target, { fieldNames, directNames: [], constants: {} }, {});
  // The caches are filled first, so that what is timed is the cost of a row once they have no more room.
  for (let from = 0; from < ROWS / 2; from += 1000) resolver.resolve(batchOf(rows.slice(from, from + 1000)));
  const results = rows
    .slice(0, ROWS / 2)
    .map((row) => executor.execute(row))
    .slice(-1000);
  assert.deepEqual(
    results.map((result) => result.assignments),
    rows.slice(ROWS / 2 - 1000, ROWS / 2).map((row) => finalAssignments(interpret(row))),
  );
  const unseen = rows.slice(ROWS / 2);
  const contenders = {
    plain: timed(unseen, 1000, (slice) => slice.map((row) => finalAssignments(interpret(row)))),
    execute: timed(unseen, 1000, (slice) => slice.map((row) => executor.execute(row))),
    batches: timed(unseen, 1000, (slice) => resolver.resolve(batchOf(slice))),
  };
  const { plain, execute, batches } = await race(contenders, runs);
  return { execute: plain.seconds / execute.seconds, batches: plain.seconds / batches.seconds };
}

export async function compareManyClasses({ runs }) {
  const leads = [];
  for (const [name, kind] of Object.entries(CASES)) leads.push({ name, ...(await compare(kind, runs)) });
  printTable(
    `${OUTCOMES}^${GROUPS} classes: times as fast as the plain interpreter`,
    leads.map((lead) => ({ DAG: lead.name, execute: figure(lead.execute), "apply's batches": figure(lead.batches) })),
  );
  printGoal('The least lead', Math.min(...leads.flatMap((lead) => [lead.execute, lead.batches])), { least: 1 });
}
