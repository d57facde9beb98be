import { holds } from '../decision/conditions.js';
import type { ConditionNode } from '../decision/format.js';
import type { Field } from '../fields/format.js';
import type { PageContext } from './page-context.js';

/** A value to start "try a building" with: one that takes the busiest branch of the busiest node to test the field. */
export function typicalValue({ dag, counts }: PageContext, field: Field): string | number | undefined {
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
  const candidates: (string | number)[] =
    field.field_type === 'numeric' ? midpoints(field, node) : (field.categories ?? []);
  return candidates.toSorted((a, b) => traffic(b) - traffic(a))[0];
}

/** A round number inside each range that the node's thresholds cut, near a threshold where the range is an outer one. */
function midpoints({ name, min_value: least = 0, max_value: most = 0 }: Field, { branches }: ConditionNode): number[] {
  const cuts = branches
    .flatMap(({ condition: { field, value } }) => (field === name && typeof value === 'number' ? value : []))
    .filter((cut) => cut > least && cut < most);
  const edges = [least, ...new Set(cuts), most].sort((a, b) => a - b);
  const reach = (Math.max(...cuts) - Math.min(...cuts) || Math.abs(cuts[0] ?? Infinity) / 50) / 2;
  return edges.slice(1).map((upper, index) => {
    const lower = edges[index] ?? least;
    const [from, to] = index === 0 ? [Math.max(lower, upper - reach), upper] : [lower, Math.min(upper, lower + reach)];
    const middle = (from + to) / 2;
    return to - from >= 1 ? Math.floor(middle) : Number(middle.toPrecision(2));
  });
}
