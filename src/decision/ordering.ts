import type { DagNode, DecisionDag } from './format.js';
import { byId, successorsOf } from './graph.js';

export interface Ordering {
  /** Without cycles, each node comes before all that it leads to, and a sub-graph's nodes stay together. */
  readonly nodes: DagNode[];
  /** The ids along each loop, with the first repeated at the end. */
  readonly cycles: string[][];
}

const MAX_CYCLES = 10;

/** A depth-first walk with its own stack, so that no chain is too long for it. */
export function orderNodes(dag: DecisionDag): Ordering {
  const nodes = byId(dag.nodes);
  const finished: DagNode[] = [];
  const cycles: string[][] = [];
  const state = new Map<string, 'open' | 'finished'>();
  const path: { node: DagNode; waiting: string[] }[] = [];

  const enter = (id: string): void => {
    const node = nodes.get(id);
    if (state.get(id) === 'open' && cycles.length < MAX_CYCLES) {
      const ids = path.map((step) => step.node.id);
      cycles.push([...ids.slice(ids.indexOf(id)), id]);
    }
    if (node === undefined || state.has(id)) return;
    state.set(id, 'open');
    path.push({ node, waiting: [...new Set(successorsOf(node))] });
  };

  for (const root of [...dag.entry_node_ids.toReversed(), ...nodes.keys()]) {
    enter(root);
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      const next = step.waiting.pop();
      if (next !== undefined) {
        enter(next);
        continue;
      }
      state.set(step.node.id, 'finished');
      finished.push(step.node);
      path.pop();
    }
  }
  return { nodes: finished.reverse(), cycles };
}
