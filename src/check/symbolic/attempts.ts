import type { Condition, DecisionDag } from '../../decision/format.js';
import { isDraw } from '../../decision/graph.js';
import { orderNodes } from '../../decision/ordering.js';
import type { FieldSet } from '../../fields/format.js';
import { fieldFinder } from '../condition-fit.js';
import { Budget, withinBudget } from './budget.js';
import { Diagrams } from './diagrams.js';
import { RowSpace, type TestedField } from './row-space.js';

export const DEFAULT_BUDGET = 16_000_000;

/** Fields come in order of their first test. Draws come at their last, as they settle what the fields leave open. */
function testedFieldsOf(dags: readonly DecisionDag[], fieldSet: FieldSet): TestedField[] {
  const tests = new Map<string, Condition[]>();
  for (const node of dags.flatMap((dag) => orderNodes(dag).nodes)) {
    for (const { condition } of node.node_type === 'condition' ? node.branches : []) {
      const conditions = tests.get(condition.field) ?? [];
      conditions.push(condition);
      if (isDraw(condition.field)) tests.delete(condition.field);
      tests.set(condition.field, conditions);
    }
  }
  const findField = fieldFinder(fieldSet);
  return [...tests].flatMap(([name, conditions]) => {
    const field = findField(name);
    return field === undefined ? [] : [{ field, conditions }];
  });
}

/**
 * Runs an analysis over the rows that some DAGs can tell apart; undefined if it does not fit the budget. Trees stay
 * small with their first field on top, and chains of overrides with their last, so each order gets half of the steps.
 */
export function analyse<T>(
  dags: readonly DecisionDag[],
  fieldSet: FieldSet,
  steps: number,
  work: (space: RowSpace) => T,
): T | undefined {
  const attempt = (fields: readonly TestedField[]): T | undefined =>
    withinBudget(() => work(new RowSpace(new Diagrams(new Budget(steps / 2)), fields)));
  const fields = testedFieldsOf(dags, fieldSet);
  return attempt(fields) ?? attempt(fields.toReversed());
}
