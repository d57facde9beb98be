import type { DagNode } from '../decision/format.js';
import type { Exit } from '../diagram/dag-reader.js';
import { isStep } from './topics.js';

/** Beyond these, a node is only a link to its step in the outline. */
const DRAWN = { questions: 400, depth: 40 };
/** What starts open, so that a diagram fits a screen. `share` is the least share of the buildings that reach a question. */
const OPEN = { rows: 22, depth: 3, share: 0.02 };

export interface Limb extends Exit {
  /** The label with no list cut short. */
  fullLabel?: string;
  buildings?: number;
  /** Absent at the end of a path, and where the node that it leads to is drawn in another place. */
  tree?: Tree;
}

export interface Tree {
  node: DagNode;
  limbs: Limb[];
  parent?: Tree;
  /** 1 for the root. */
  depth: number;
  isOpen: boolean;
}

/**
 * Lays a graph out as a tree, which has no crossing lines at any size. A node that several branches lead to is drawn
 * once, on the busiest of them. Gives the questions that are drawn, busiest first; the first is the root.
 */
export function unfold(nodes: readonly DagNode[], limbsOf: (node: DagNode) => Limb[]): Tree[] {
  const waiting = new Map(nodes.filter(isStep).map((node) => [node.id, node]));
  const frontier: { limb: Limb; parent?: Tree }[] = [{ limb: { to: nodes[0]?.id } }];
  const trees: Tree[] = [];
  for (let next = frontier.shift(); next && trees.length < DRAWN.questions; next = frontier.shift()) {
    const { limb, parent } = next;
    const node = limb.to === undefined ? undefined : waiting.get(limb.to);
    const depth = (parent?.depth ?? 0) + 1;
    if (node === undefined || depth > DRAWN.depth) continue;
    waiting.delete(node.id);
    const tree = (limb.tree = { node, limbs: limbsOf(node), parent, depth, isOpen: true });
    trees.push(tree);
    const onward = tree.limbs.filter(({ to }) => to !== undefined && waiting.has(to));
    frontier.push(...onward.map((each) => ({ limb: each, parent: tree })));
    frontier.sort((a, b) => (b.limb.buildings ?? 0) - (a.limb.buildings ?? 0));
  }
  foldQuietPaths(trees);
  return trees;
}

function foldQuietPaths([root, ...others]: readonly Tree[]): void {
  if (root === undefined) return;
  const traffic = ({ limbs }: Tree): number => limbs.reduce((sum, limb) => sum + (limb.buildings ?? 0), 0);
  const isSmall = others.reduce((rows, { limbs }) => rows + limbs.length - 1, root.limbs.length) <= OPEN.rows;
  let rows = root.limbs.length;
  for (const tree of others) {
    const isBusy = isSmall || traffic(tree) >= OPEN.share * traffic(root);
    const fits = tree.depth <= OPEN.depth && rows + tree.limbs.length - 1 <= OPEN.rows;
    tree.isOpen = tree.parent?.isOpen === true && isBusy && fits;
    if (tree.isOpen) rows += tree.limbs.length - 1;
  }
}
