import { fieldValue, holds } from './conditions.js';
import type { Assignments, DagNode, DecisionDag, Row } from './format.js';
import { assignmentsOf, byId } from './graph.js';

export interface Visit {
  readonly node: DagNode;
  /** For a condition node: the index of the branch taken, or -1 when none matched. */
  readonly branch?: number;
  /** What the node set. A later visit overrides an earlier one. */
  readonly assignments: Assignments;
}

/** The definition of what a DAG means: one first-in-first-out queue, in which each node runs once. */
export function createInterpreter(dag: DecisionDag): (row: Row) => Visit[] {
  const nodes = byId(dag.nodes);
  const components = byId(dag.components);
  return (row) => {
    const visits: Visit[] = [];
    // A Set keeps its order, ignores repeats and can grow while it is iterated: it is the queue.
    const queue = new Set(dag.entry_node_ids);
    for (const id of queue) {
      const node = nodes.get(id);
      if (node?.node_type === 'condition') {
        const branch = node.branches.findIndex(({ condition }) => holds(condition, fieldValue(row, condition.field)));
        const next = node.branches[branch]?.target_node_id ?? node.default_target_id;
        if (typeof next === 'string') queue.add(next);
        visits.push({ node, branch, assignments: {} });
      } else if (node !== undefined) {
        for (const next of node.next_node_ids ?? []) queue.add(next);
        visits.push({ node, assignments: assignmentsOf(node, components) });
      }
    }
    return visits;
  };
}

export function finalAssignments(visits: readonly Visit[]): Assignments {
  return Object.fromEntries(visits.flatMap((visit) => Object.entries(visit.assignments)));
}
