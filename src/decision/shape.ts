import { isRecord } from '../schema/json-schema.js';
import { OPERATORS } from './format.js';

const isText = (value: unknown): value is string => typeof value === 'string';
const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

function isBranch(branch: unknown): boolean {
  if (!isRecord(branch) || !isText(branch.target_node_id) || !isRecord(branch.condition)) return false;
  const { field, operator } = branch.condition;
  return isText(field) && OPERATORS.some((known) => known === operator);
}

function nodeProblem(node: unknown): string | undefined {
  if (!isRecord(node) || !isText(node.id)) return 'needs an id';
  if (node.node_type === 'condition') {
    if (!isText(node.default_target_id ?? '')) return 'needs an id or null as its default_target_id';
    if (isListOf(node.branches, isBranch)) return undefined;
    return `needs branches, each with a target_node_id and a condition on a field (${OPERATORS.join(', ')})`;
  }
  if (!isListOf(node.next_node_ids ?? [], isText)) return 'needs a list of ids as its next_node_ids';
  if (node.node_type === 'assignment') return isRecord(node.assignments) ? undefined : 'needs assignments';
  if (node.node_type === 'component_ref') return isText(node.component_id) ? undefined : 'needs a component_id';
  return 'needs a node_type of condition, assignment or component_ref';
}

/** What keeps a value that did not come through `parseDag` from being walked at all. Descriptions may be absent. */
export function shapeProblems(dag: unknown): string[] {
  if (
    !isRecord(dag) ||
    !Array.isArray(dag.nodes) ||
    !Array.isArray(dag.components) ||
    !isListOf(dag.entry_node_ids, isText)
  ) {
    return ['A DAG needs the lists nodes, components and entry_node_ids.'];
  }
  const components = dag.components.flatMap((component: unknown, index) =>
    isRecord(component) && isText(component.id) && isRecord(component.assignments)
      ? []
      : [`components[${index}] needs an id and assignments.`],
  );
  const nodes = dag.nodes.flatMap((node: unknown, index) => {
    const problem = nodeProblem(node);
    return problem === undefined ? [] : [`nodes[${index}] ${problem}.`];
  });
  return [...components, ...nodes];
}
