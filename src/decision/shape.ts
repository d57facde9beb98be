import { OPERATORS } from './format.js';

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === 'string';
const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

function isBranch(branch: unknown): boolean {
  if (!isObject(branch) || !isText(branch.target_node_id) || !isObject(branch.condition)) return false;
  const { field, operator } = branch.condition;
  return isText(field) && OPERATORS.some((known) => known === operator);
}

function nodeProblem(node: unknown): string | undefined {
  if (!isObject(node) || !isText(node.id)) return 'needs an id';
  if (node.node_type === 'condition') {
    if (!isText(node.default_target_id ?? '')) return 'needs an id or null as its default_target_id';
    if (isListOf(node.branches, isBranch)) return undefined;
    return `needs branches, each with a target_node_id and a condition on a field (${OPERATORS.join(', ')})`;
  }
  if (!isListOf(node.next_node_ids ?? [], isText)) return 'needs a list of ids as its next_node_ids';
  if (node.node_type === 'assignment') return isObject(node.assignments) ? undefined : 'needs assignments';
  if (node.node_type === 'component_ref') return isText(node.component_id) ? undefined : 'needs a component_id';
  return 'needs a node_type of condition, assignment or component_ref';
}

/** What keeps a value that did not come through `parseDag` from being walked at all. Descriptions may be absent. */
export function shapeProblems(dag: unknown): string[] {
  if (
    !isObject(dag) ||
    !Array.isArray(dag.nodes) ||
    !Array.isArray(dag.components) ||
    !isListOf(dag.entry_node_ids, isText)
  ) {
    return ['A DAG needs the lists nodes, components and entry_node_ids.'];
  }
  const components = dag.components.flatMap((component: unknown, index) =>
    isObject(component) && isText(component.id) && isObject(component.assignments)
      ? []
      : [`components[${index}] needs an id and assignments.`],
  );
  const nodes = dag.nodes.flatMap((node: unknown, index) => {
    const problem = nodeProblem(node);
    return problem === undefined ? [] : [`nodes[${index}] ${problem}.`];
  });
  return [...components, ...nodes];
}
