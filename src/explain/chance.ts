import type { ConditionNode, DecisionDag, Row } from '../decision/format.js';
import { isDraw } from '../decision/graph.js';
import { createInterpreter, finalAssignments } from '../decision/interpreter.js';

/**
 * The parameters that other draws would change for this building. A draw on a value's path does not make it one of
 * them: every heating system that can be drawn may have the same cooling fuel. Each draw node that the building could
 * reach is tried once, down each of its branches.
 */
export function parametersLeftToChance(dag: DecisionDag, row: Row): Set<string> {
  const interpret = createInterpreter(dag);
  const actual = new Map(Object.entries(finalAssignments(interpret(row))));
  const changed = new Set<string>();
  const tried = new Set<ConditionNode>();
  const rows = [row];
  for (const other of rows) {
    const visits = interpret(other);
    const values = new Map(Object.entries(finalAssignments(visits)));
    for (const name of [...actual.keys(), ...values.keys()]) {
      if (values.get(name) !== actual.get(name)) changed.add(name);
    }
    for (const { node } of visits) {
      if (node.node_type !== 'condition' || tried.has(node)) continue;
      tried.add(node);
      rows.push(...drawsToTry(node).map(([draw, value]) => ({ ...other, [draw]: value })));
    }
  }
  return changed;
}

/** For each draw that a node tests, a value in every slice that its thresholds cut from [0, 1). */
function drawsToTry({ branches }: ConditionNode): [draw: string, value: number][] {
  const conditions = branches.map((branch) => branch.condition).filter(({ field }) => isDraw(field));
  return [...new Set(conditions.map(({ field }) => field))].flatMap((draw) => {
    const cuts = conditions.flatMap(({ field, value }) =>
      field === draw && typeof value === 'number' && value > 0 && value < 1 ? [value] : [],
    );
    const starts = [0, ...new Set(cuts)].sort((a, b) => a - b);
    return starts.map((start, index): [string, number] => [draw, (start + (starts[index + 1] ?? 1)) / 2]);
  });
}
