import type { Component, DagNode, DecisionDag } from '../../decision/format.js';
import { quote } from '../../support/text.js';
import { wordsOf } from '../../vocabulary/categories/lexicon.js';
import type { TreeNode } from './grow.js';

export interface NamedTree {
  readonly id: string;
  readonly title: string;
  readonly root: TreeNode;
}

const WORDS_IN_ID = 9;

/** Writes trees as the nodes and components of one DAG. `sourcesOf` gives the text that ends a node's description. */
export function emitTrees(
  trees: readonly NamedTree[],
  sourcesOf: (node: TreeNode) => string,
): Pick<DecisionDag, 'components' | 'nodes' | 'entry_node_ids'> {
  const components: Component[] = [];
  const nodes = new Map<TreeNode, DagNode | undefined>();
  const uses = new Map<string, number>();

  function uniqueId(prefix: string, text: string): string {
    const words = wordsOf(text.toLowerCase()).filter((word) => /^[a-z\d]+$/.test(word));
    const id = [prefix, ...words.slice(0, WORDS_IN_ID)].join('_');
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return use === 1 ? id : `${id}-${use}`;
  }

  function write(node: TreeNode, tree: NamedTree): DagNode {
    const { content } = node;
    if ('values' in content) {
      const id = uniqueId(tree.id, content.name);
      const name = `${tree.title}: ${content.name}`;
      components.push({ id, name, description: content.reason + sourcesOf(node), assignments: { ...content.values } });
      return { node_type: 'component_ref', id: `use_${id}`, description: `${name}.`, component_id: id };
    }
    const fallback = `Depends on ${quote(content.field)}; a missing or unread value takes the default.`;
    return {
      node_type: 'condition',
      id: uniqueId(`${tree.id}_by`, content.field),
      description: `${tree.title}. ${content.reason ?? fallback}${sourcesOf(node)}`,
      branches: content.branches.map(({ condition, target }) => ({ condition, target_node_id: idOf(target, tree) })),
      default_target_id: idOf(content.otherwise, tree),
    };
  }

  function idOf(node: TreeNode, tree: NamedTree): string {
    // Taking its place first puts a node ahead of those that it leads to.
    const written = nodes.get(node) ?? (nodes.set(node, undefined), write(node, tree));
    nodes.set(node, written);
    return written.id;
  }

  const entries = trees.map((tree) => idOf(tree.root, tree));
  return { components, nodes: [...nodes.values()].filter((node) => node !== undefined), entry_node_ids: entries };
}
