import { branchingOf, type Arm, type Branching, type Cell } from './cells.js';
import { explore, type Step } from './explore.js';
import type { Citation, Leaf, Path } from './path.js';

export interface Split extends Branching<TreeNode> {
  readonly field: string;
  readonly reason?: string;
}

/** Equal sub-trees are one node, which gathers the citations of them all: table, then cells. */
export interface TreeNode {
  readonly serial: number;
  readonly content: Leaf | Split;
  readonly cited: Map<string, Set<string>>;
}

interface Grown {
  readonly node: TreeNode;
  /** For a split: its field and the values that reach each target on this path. */
  readonly split?: { readonly field: string; readonly arms: readonly Arm<Grown>[] };
}

/** Turns a rule into its smallest tree: answers that lead to the same result are merged, and equal sub-trees shared. */
export function growTree(rule: (path: Path) => Leaf): TreeNode {
  const known = new Map<string, TreeNode>();

  function share(content: Leaf | Split, citations: readonly Citation[]): TreeNode {
    const key = keyOf(content);
    const node = known.get(key) ?? { serial: known.size, content, cited: new Map<string, Set<string>>() };
    known.set(key, node);
    for (const { table, cell } of citations)
      node.cited.set(table, (node.cited.get(table) ?? new Set<string>()).add(cell));
    return node;
  }

  function grow(given: readonly Step[]): Grown {
    const outcome = explore(rule, given);
    if ('leaf' in outcome) return { node: share(outcome.leaf, outcome.citations) };
    const { field, reason, citations, options } = outcome.fork;
    const arms = mergeArms(
      options.flatMap((option) => {
        const target = grow([...outcome.steps, { field, ...option }]);
        // Two questions in a row about one field become one node.
        return target.split?.field === field ? target.split.arms : [{ cells: option.cells, target }];
      }),
    );
    if (arms.length === 1 && arms[0] !== undefined) return { node: arms[0].target.node };
    const branching = branchingOf(
      field,
      arms.map(({ cells, target }) => ({ cells, target: target.node })),
    );
    return { node: share({ field, reason, ...branching }, citations), split: { field, arms } };
  }

  return grow([]).node;
}

function keyOf(content: Leaf | Split): string {
  if ('values' in content) return JSON.stringify(content);
  const branches = content.branches.map(({ condition, target }) => [condition, target.serial]);
  return JSON.stringify([content.reason, branches, content.otherwise.serial]);
}

function mergeArms(arms: readonly Arm<Grown>[]): Arm<Grown>[] {
  const merged = new Map<TreeNode, { cells: Cell[]; target: Grown }>();
  for (const { cells, target } of arms) {
    merged.set(target.node, { cells: [...(merged.get(target.node)?.cells ?? []), ...cells], target });
  }
  return [...merged.values()];
}
