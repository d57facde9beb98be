import assert from 'node:assert/strict';
import { DAGExecutor } from '../../dist/src/decision/executor.js';
import { testedFields } from '../../dist/src/decision/graph.js';
import { createInterpreter, finalAssignments } from '../../dist/src/decision/interpreter.js';
import { classTrees } from './class-trees.js';
import { figure, printGoal, printTable, race } from './measure.js';
import { jsonLogicExecutor, zenRouter } from './rule-engines.js';
import { buildings } from './workloads.js';

const MOST_ROWS = 100_000;
const CHECKED_ROWS = 5000;
const ZEN_CALLS_AT_ONCE = 100;
const SECONDS_A_RUN = 0.5;

/** Works through the rows in slices, again and again, until its time is up. Gives the seconds for one row. */
export function timed(rows, sliceLength, runSlice) {
  let from = 0;
  return async () => {
    const start = performance.now();
    let done = 0;
    while (performance.now() - start < SECONDS_A_RUN * 1000) {
      const slice = rows.slice(from, from + sliceLength);
      await runSlice(slice);
      done += slice.length;
      from = (from + slice.length) % rows.length;
    }
    return { seconds: (performance.now() - start) / 1000 / done };
  };
}

async function assertEqualResults(rows, executor, jsonLogic, zen) {
  for (const row of rows) {
    const { assignments, trace } = executor.execute(row);
    const rival = jsonLogic(row);
    assert.deepEqual(rival.assignments, assignments);
    assert.deepEqual([...rival.visited], trace.visited_node_ids);
    assert.deepEqual(zen.assignmentsOf(await zen.route(zen.prepare(row))), assignments);
  }
}

export async function compareInMemory(workload, options) {
  const { dag, fieldSet } = workload;
  const count = Math.min(options.rows, MOST_ROWS);
  const executor = new DAGExecutor(dag);
  const drawn = Array.from(buildings(workload, count), (row) => executor.withDraws(row, row[fieldSet.id_column]));
  const rows = JSON.parse(JSON.stringify(drawn));
  const jsonLogic = jsonLogicExecutor(dag);
  const interpret = createInterpreter(dag);
  const zen = zenRouter(classTrees(workload, count), testedFields(dag));
  await assertEqualResults(rows.slice(-CHECKED_ROWS), executor, jsonLogic, zen);

  const results = await race(
    {
      DAGExecutor: timed(rows, 1000, (slice) => slice.map((row) => executor.execute(row))),
      'json-logic-engine': timed(rows, 1000, (slice) => slice.map(jsonLogic)),
      'plain interpreter': timed(rows, 1000, (slice) => slice.map((row) => finalAssignments(interpret(row)))),
      'ZEN (routing only)': timed(rows.map(zen.prepare), ZEN_CALLS_AT_ONCE, (slice) =>
        Promise.all(slice.map(zen.route)),
      ),
    },
    options.runs,
  );
  const lead = (name) => results[name].seconds / results.DAGExecutor.seconds;
  printTable(
    `${workload.name} (${dag.nodes.length} nodes): execute, in memory, on ${figure(count, 9)} rows`,
    Object.entries(results).map(([name, { seconds }]) => ({
      engine: name,
      'rows a second': figure(1 / seconds),
      'time against ours': figure(lead(name)),
    })),
  );
  printGoal('Times as fast as json-logic-engine', lead('json-logic-engine'), { least: workload.executeGoal });
}
