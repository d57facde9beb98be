import type { Assignments, Component, DagNode, DecisionDag } from './format.js';

/** Every id that a node can lead to, in order. */
export function successorsOf(node: DagNode): string[] {
  if (node.node_type !== 'condition') return node.next_node_ids ?? [];
  const targets = node.branches.map((branch) => branch.target_node_id);
  return typeof node.default_target_id === 'string' ? [...targets, node.default_target_id] : targets;
}

export function byId<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

/** What a node sets, by itself or through its component. */
export function assignmentsOf(node: DagNode, components: ReadonlyMap<string, Component>): Assignments {
  if (node.node_type === 'assignment') return node.assignments;
  return (node.node_type === 'component_ref' ? components.get(node.component_id)?.assignments : undefined) ?? {};
}

/** The names of the fields and draws that the DAG tests, in order of first use. */
export function testedFields(dag: DecisionDag): string[] {
  const branches = dag.nodes.flatMap((node) => (node.node_type === 'condition' ? node.branches : []));
  return [...new Set(branches.map((branch) => branch.condition.field))];
}

export const DRAW_PREFIX = 'draw:';

export function isDraw(field: string): boolean {
  return field.startsWith(DRAW_PREFIX);
}

/** The fields that an inventory has to supply: those that the DAG tests, less its draws. */
export function neededFields(dag: DecisionDag): string[] {
  return testedFields(dag).filter((name) => !isDraw(name));
}
