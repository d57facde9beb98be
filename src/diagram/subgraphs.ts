import type { DagNode, DecisionDag } from '../decision/format.js';
import { byId, successorsOf } from '../decision/graph.js';

/** The nodes that hang from one entry, in reading order: each branch to its end before the next. */
export interface Subgraph {
  /** Absent for the nodes that no entry leads to. */
  entry?: DagNode;
  nodes: DagNode[];
}

export function subgraphsOf(dag: DecisionDag): Subgraph[] {
  const nodes = byId(dag.nodes);
  const subgraphs = [...new Set(dag.entry_node_ids)].flatMap((id) => {
    const entry = nodes.get(id);
    return entry === undefined ? [] : [{ entry, nodes: reachableFrom([id], nodes) }];
  });
  const connected = new Set(reachableFrom(dag.entry_node_ids, nodes));
  const loose = [...nodes.values()].filter((node) => !connected.has(node));
  return loose.length === 0 ? subgraphs : [...subgraphs, { nodes: loose }];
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
