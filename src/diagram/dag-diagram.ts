import type { DagNode, DecisionDag } from '../decision/format.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { getTarget } from '../target/targets.js';
import { DagReader } from './dag-reader.js';
import type { Arrow, Box, Diagram } from './diagram.js';
import { reachableFrom } from './subgraphs.js';

const MOST_VALUES = 5;
const MOST_CATEGORIES = 4;

const keyAt = (index: number): string => `n${index + 1}`;

/** A whole DAG with a frame for each group, or one group of it. A DAG without groups is cut by entry node. */
export function dagDiagram(dag: DecisionDag, options: { group?: string; target?: string } = {}): Diagram {
  const reader = new DagReader(dag, getTarget(options.target ?? dag.target));
  const nodes = options.group === undefined ? [...reader.nodes.values()] : groupNodes(dag, reader, options.group);
  const keys = new Map(nodes.map((node, index) => [node.id, keyAt(index)]));
  const boxes = nodes.map((node, index) => boxOf(node, keyAt(index), reader));
  const arrows = nodes.flatMap((node, index) =>
    reader.exits(node, MOST_CATEGORIES).map(({ label, to }, exit): Arrow => {
      const known = to === undefined ? undefined : keys.get(to);
      const key = known ?? `${keyAt(index)}x${exit}`;
      if (known === undefined) boxes.push({ ...deadEnd(to), key, details: [], frame: node.group });
      return { from: keyAt(index), to: key, label };
    }),
  );
  const start: Box = { key: 'start', kind: 'end', title: 'Each building', details: [] };
  const entries = [...new Set(dag.entry_node_ids)].flatMap((id) => keys.get(id) ?? []);
  return {
    title: options.group ?? dag.description,
    direction: 'LR',
    boxes: [start, ...boxes],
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

function boxOf(node: DagNode, key: string, reader: DagReader): Box {
  const values = reader.details(node);
  const kept = MOST_VALUES - 1;
  const details = values.length > MOST_VALUES ? [...values.slice(0, kept), `and ${values.length - kept} more`] : values;
  return {
    key,
    kind: reader.kind(node),
    title: reader.title(node),
    // Whoever reads this diagram edits the file, so each box also gives its node's id.
    details: [...details, `(${node.id})`],
    note: node.description,
    frame: node.group,
  };
}

function deadEnd(id: string | undefined): Pick<Box, 'kind' | 'title'> {
  return id === undefined ? { kind: 'end', title: 'Stop' } : { kind: 'missing', title: `No such node: ${id}` };
}
