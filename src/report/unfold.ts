import type { DagNode } from '../decision/format.js';
import type { Exit } from '../diagram/dag-reader.js';
import { isStep } from './topics.js';

/** Beyond these, a node is only a link to its step in the outline. */
const MOST = { questions: 400, depth: 40 };
/** How many rows of a diagram show before the reader unfolds more. */
const OPEN_ROWS = 18;

export interface Limb extends Exit {
  buildings?: number;
  /** Absent at the end of a path, and where the node that it leads to is drawn in another place. */
  tree?: Tree;
}

export interface Tree {
  node: DagNode;
  limbs: Limb[];
  isOpen: boolean;
}

/**
 * Lays a graph out as a tree, which has no crossing lines at any size. A node that several branches lead to is drawn
 * once, on the busiest of them. The busiest paths start open.
 */
export function unfold(nodes: readonly DagNode[], limbsOf: (node: DagNode) => Limb[]): Tree | undefined {
  const [root] = nodes;
  if (root === undefined) return undefined;
  const waiting = new Map(nodes.filter(isStep).map((node) => [node.id, node]));
  const stem: Limb = { to: root.id };
  const frontier = [{ limb: stem, depth: 0, isShown: true }];
  let rows = 1;
  for (let drawn = 0; drawn < MOST.questions;) {
    const next = frontier.sort((a, b) => (b.limb.buildings ?? 0) - (a.limb.buildings ?? 0)).shift();
    if (next === undefined) break;
    const { limb, depth, isShown } = next;
    const node = limb.to === undefined ? undefined : waiting.get(limb.to);
    if (node === undefined || depth > MOST.depth) continue;
    waiting.delete(node.id);
    drawn++;
    const limbs = limbsOf(node);
    const fits = depth === 0 || (limb.buildings !== 0 && rows + limbs.length - 1 <= OPEN_ROWS);
    limb.tree = { node, limbs, isOpen: isShown && fits };
    if (limb.tree.isOpen) rows += limbs.length - 1;
    const onward = limbs.filter(({ to }) => to !== undefined && waiting.has(to));
    frontier.push(...onward.map((each) => ({ limb: each, depth: depth + 1, isShown: isShown && fits })));
  }
  return stem.tree;
}
