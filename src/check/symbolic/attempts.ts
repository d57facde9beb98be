import type { Condition, DecisionDag } from '../../decision/format.js';
import { isDraw, successorsOf } from '../../decision/graph.js';
import { orderNodes } from '../../decision/ordering.js';
import type { FieldSet } from '../../fields/format.js';
import { fieldFinder } from '../condition-fit.js';
import { Budget, withinBudget } from './budget.js';
import { Diagrams } from './diagrams.js';
import { Execution } from './execution.js';
import { RowSpace, type TestedField } from './row-space.js';
import type { Pace } from './run-order.js';

const BUDGET = { base: 5_000_000, perNode: 1_500, most: 20_000_000 };

/** In steps. A long DAG needs more of them however plain it is; the cap bounds time and memory. */
export function defaultBudget({ nodes }: DecisionDag): number {
  return Math.min(BUDGET.base + BUDGET.perNode * nodes.length, BUDGET.most);
}

interface RankedField extends TestedField {
  /** The most assignments that can run on the way to the field's first test. */
  readonly overrides: number;
}

/** Fields come in order of their first test. Draws come at their last, as they settle what the fields leave open. */
function testedFieldsOf(dags: readonly DecisionDag[], fieldSet: FieldSet): RankedField[] {
  const tests = new Map<string, { conditions: Condition[]; overrides: number }>();
  for (const dag of dags) {
    const overridesBefore = new Map<string, number>();
    for (const node of orderNodes(dag).nodes) {
      const overrides = (overridesBefore.get(node.id) ?? 0) + Number(node.node_type !== 'condition');
      for (const id of successorsOf(node)) overridesBefore.set(id, Math.max(overrides, overridesBefore.get(id) ?? 0));
      for (const { condition } of node.node_type === 'condition' ? node.branches : []) {
        const test = tests.get(condition.field) ?? { conditions: [], overrides };
        test.conditions.push(condition);
        if (isDraw(condition.field)) tests.delete(condition.field);
        tests.set(condition.field, test);
      }
    }
  }
  const findField = fieldFinder(fieldSet);
  return [...tests].flatMap(([name, test]) => {
    const field = findField(name);
    return field === undefined ? [] : [{ field, ...test }];
  });
}

/** A diagram stays small when the field with the last word comes first: the root of a tree, or the latest override. */
function lastWordFirst(fields: readonly RankedField[]): RankedField[] {
  const trees: RankedField[][] = [];
  for (const field of fields.filter(({ field }) => !isDraw(field.name))) {
    if (trees.at(-1)?.[0]?.overrides === field.overrides) trees.at(-1)!.push(field);
    else trees.push([field]);
  }
  return [...trees.reverse().flat(), ...fields.filter(({ field }) => isDraw(field.name))];
}

/** No one way suits every DAG, so each is tried in turn, with its share of the budget. */
const WAYS: readonly { order(fields: readonly RankedField[]): readonly RankedField[]; pace: Pace; share: number }[] = [
  { order: lastWordFirst, pace: 'waiting', share: 0.4 },
  { order: (fields) => fields.toReversed(), pace: 'lockstep', share: 0.35 },
  { order: (fields) => fields, pace: 'lockstep', share: 0.25 },
];

/** Runs an analysis of some DAGs over the rows that they can tell apart; undefined if it does not fit the budget. */
export function analyse<const Dags extends readonly DecisionDag[], T>(
  dags: Dags,
  fieldSet: FieldSet,
  steps: number,
  work: (executions: { [Index in keyof Dags]: Execution }) => T,
): T | undefined {
  const fields = testedFieldsOf(dags, fieldSet);
  for (const { order, pace, share } of WAYS) {
    const result = withinBudget(() => {
      const space = new RowSpace(new Diagrams(new Budget(steps * share)), order(fields));
      return work(dags.map((dag) => new Execution(space, dag, pace)) as { [Index in keyof Dags]: Execution });
    });
    if (result !== undefined) return result;
  }
  return undefined;
}
