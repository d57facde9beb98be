import type { StockStatistics } from '../apply/summary.js';
import type { DagNode, DecisionDag } from '../decision/format.js';
import { InputError } from '../support/errors.js';
import { count, didYouMean, quote } from '../support/text.js';
import { getTarget } from '../target/targets.js';
import { DagReader } from './dag-reader.js';
import type { Arrow, Box, Diagram } from './diagram.js';
import { reachableFrom } from './subgraphs.js';

const MOST_VALUES = 5;
const MOST_CATEGORIES = 4;

export type NodeCounts = ReadonlyMap<string, StockStatistics['nodes'][number]>;

/** A whole DAG with a frame for each group, or one group of it. A DAG without groups is cut by entry node. */
export function dagDiagram(dag: DecisionDag, options: { group?: string; target?: string } = {}): Diagram {
  const reader = new DagReader(dag, getTarget(options.target ?? dag.target));
  const nodes = options.group === undefined ? [...reader.nodes.values()] : groupNodes(dag, reader, options.group);
  const keys = new Map(nodes.map((node, index) => [node.id, `n${index + 1}`]));
  const { boxes, arrows } = drawNodes(nodes, reader, { keyOf: (node) => keys.get(node.id) ?? '' });
  // Whoever reads this diagram edits the file, so each box also gives its node's id.
  const named = boxes.map((box, index) => {
    const node = nodes[index];
    return node === undefined ? box : { ...box, frame: node.group, details: [...box.details, `(${node.id})`] };
  });
  const start: Box = { key: 'start', kind: 'end', title: 'Each building', details: [] };
  const entries = [...new Set(dag.entry_node_ids)].flatMap((id) => keys.get(id) ?? []);
  return {
    title: options.group ?? dag.description,
    direction: 'LR',
    boxes: [start, ...named],
    arrows: [...entries.map((to) => ({ from: start.key, to })), ...arrows],
  };
}

function groupNodes(dag: DecisionDag, reader: DagReader, group: string): DagNode[] {
  const members = dag.nodes.filter((node) => node.group === group).map((node) => node.id);
  if (members.length > 0) return reachableFrom(members, reader.nodes);
  if (dag.entry_node_ids.includes(group)) return reachableFrom([group], reader.nodes);
  const groups = [...new Set(dag.nodes.flatMap((node) => node.group ?? []))];
  const [kind, names] = groups.length > 0 ? ['groups', groups] : ['entry nodes', dag.entry_node_ids];
  const listed = names.map((name) => quote(name)).join(', ') || 'none';
  throw new InputError(`The DAG has no group ${quote(group)}.${didYouMean(group, names)} Its ${kind} are: ${listed}.`);
}

/** A box for each node, in order, and after them one for each link that leaves these nodes or leads nowhere. */
export function drawNodes(
  nodes: readonly DagNode[],
  reader: DagReader,
  { keyOf, counts }: { keyOf: (node: DagNode) => string; counts?: NodeCounts },
): Pick<Diagram, 'boxes' | 'arrows'> {
  const keys = new Map(nodes.map((node) => [node.id, keyOf(node)]));
  const boxes = nodes.map((node) => boxOf(node, keyOf(node), reader));
  const most = nodes.reduce((largest, node) => Math.max(largest, counts?.get(node.id)?.buildings ?? 0), 1);
  const arrows = nodes.flatMap((node) =>
    reader.exits(node, MOST_CATEGORIES).map(({ label, to }, index): Arrow => {
      const from = keyOf(node);
      const key = (to === undefined ? undefined : keys.get(to)) ?? `${from}x${index}`;
      if (to === undefined || !keys.has(to)) boxes.push(deadEnd(key, to, reader));
      if (counts === undefined) return { from, to: key, label };
      const buildings = buildingsOn(node, index, counts);
      const detail = label === undefined ? undefined : count(buildings, 'building');
      return { from, to: key, label, detail, weight: buildings / most, dashed: buildings === 0 };
    }),
  );
  return { boxes, arrows };
}

/** How many buildings leave a node by its exit with this index. */
export function buildingsOn(node: DagNode, exit: number, counts: NodeCounts): number {
  const tally = counts.get(node.id);
  return (node.node_type === 'condition' ? tally?.branches?.[exit] : tally?.buildings) ?? 0;
}

function boxOf(node: DagNode, key: string, reader: DagReader): Box {
  const values = reader.details(node);
  const kept = MOST_VALUES - 1;
  const details = values.length > MOST_VALUES ? [...values.slice(0, kept), `and ${values.length - kept} more`] : values;
  return { key, kind: reader.kind(node), title: reader.title(node), details, note: node.description };
}

function deadEnd(key: string, id: string | undefined, reader: DagReader): Box {
  if (id === undefined) return { key, kind: 'end', title: 'Stop', details: [] };
  const node = reader.nodes.get(id);
  if (node === undefined) return { key, kind: 'missing', title: `No such node: ${id}`, details: [] };
  return { key, kind: 'end', title: reader.title(node), details: ['drawn elsewhere'] };
}
