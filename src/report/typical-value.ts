import { holds } from '../decision/conditions.js';
import type { ConditionNode } from '../decision/format.js';
import type { Field } from '../fields/format.js';
import type { PageContext } from './page-context.js';

/** A number is offered only if this share of all buildings take its branch: a threshold alone can be far from typical. */
const LEAST_SHARE = 0.25;

/** A value to start "try a building" with: one that takes the busiest branch of the busiest node to test the field. */
export function typicalValue({ dag, counts, stock }: PageContext, field: Field): string | number | undefined {
  const buildingsAt = (node: ConditionNode): number => counts?.get(node.id)?.buildings ?? 0;
  const [node] = dag.nodes
    .filter((each) => each.node_type === 'condition')
    .filter(({ branches }) => branches.some(({ condition }) => condition.field === field.name))
    .sort((a, b) => buildingsAt(b) - buildingsAt(a));
  if (node === undefined) return undefined;
  // The default branch scores nothing, because its buildings may be those with no value.
  const traffic = (value: string | number): number => {
    const branch = node.branches.findIndex(
      ({ condition }) => condition.field === field.name && holds(condition, value),
    );
    return counts?.get(node.id)?.branches?.[branch] ?? 0;
  };
  const candidates =
    field.field_type === 'numeric'
      ? nearThresholds(field, node).filter((value) => traffic(value) >= LEAST_SHARE * (stock?.rows ?? 0))
      : (field.categories ?? []);
  return [...candidates].sort((a, b) => traffic(b) - traffic(a))[0];
}

function nearThresholds({ name, min_value = -Infinity, max_value = Infinity }: Field, node: ConditionNode): number[] {
  return node.branches
    .flatMap(({ condition: { field, value } }) =>
      field === name && typeof value === 'number' ? [value, value - 1] : [],
    )
    .filter((value) => value >= min_value && value <= max_value);
}
