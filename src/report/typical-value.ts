import { holds } from '../decision/conditions.js';
import type { Field } from '../fields/format.js';
import type { PageContext } from './page-context.js';

/** A number is offered only if this share of all buildings take its branch: a threshold alone can be far from typical. */
const LEAST_SHARE = 0.25;

/** A value to start "try a building" with: one that takes the busiest branch to test the field. */
export function typicalValue({ dag, counts, stock }: PageContext, field: Field): string | number | undefined {
  const { name, field_type: type, categories = [], min_value: least = -Infinity, max_value: most = Infinity } = field;
  const [busiest] = dag.nodes
    .flatMap((node) => (node.node_type === 'condition' ? node : []))
    .flatMap(({ id, branches }) =>
      branches.map(({ condition }, index) => ({ condition, buildings: counts?.get(id)?.branches?.[index] ?? 0 })),
    )
    .filter(({ condition }) => condition.field === name && condition.operator !== 'is_missing')
    .sort((a, b) => b.buildings - a.buildings);
  if (busiest === undefined) return undefined;
  const { condition, buildings } = busiest;
  if (type !== 'numeric') return categories.find((category) => holds(condition, category));
  if (typeof condition.value !== 'number' || buildings < LEAST_SHARE * (stock?.rows ?? 0)) return undefined;
  return [condition.value, condition.value - 1].find((near) => holds(condition, near) && near >= least && near <= most);
}
