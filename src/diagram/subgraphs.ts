import type { DagNode, DecisionDag } from '../decision/format.js';
import { byId, successorsOf } from '../decision/graph.js';

/** The nodes that hang from one entry and from no earlier one, each branch to its end before the next. */
export interface Subgraph {
  /** Absent for the nodes that no entry leads to. */
  entry?: DagNode;
  nodes: DagNode[];
}

export function subgraphsOf(dag: DecisionDag): Subgraph[] {
  const remaining = byId(dag.nodes);
  const subgraphs = dag.entry_node_ids.flatMap((id) => {
    const nodes = reachableFrom([id], remaining);
    for (const node of nodes) remaining.delete(node.id);
    return nodes.length === 0 ? [] : [{ entry: nodes[0], nodes }];
  });
  return remaining.size === 0 ? subgraphs : [...subgraphs, { nodes: [...remaining.values()] }];
}

export function reachableFrom(ids: readonly string[], nodes: ReadonlyMap<string, DagNode>): DagNode[] {
  const found = new Set<DagNode>();
  const stack = ids.toReversed();
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    const node = nodes.get(id);
    if (node === undefined || found.has(node)) continue;
    found.add(node);
    stack.push(...successorsOf(node).toReversed());
  }
  return [...found];
}
