import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { DecisionDag } from './format.js';
import { byId, successorsOf } from './graph.js';

/** A fault in the ids and links of a DAG, which leaves it without a clear meaning. */
export interface GraphFault {
  code: string;
  message: string;
  node_ids: string[];
}

const FAULTS_SHOWN = 10;

/** The DAG cannot be run at all. */
export class BrokenDagError extends InputError {
  override readonly name = 'BrokenDagError';

  constructor(faults: readonly { message: string }[]) {
    const lines = faults.slice(0, FAULTS_SHOWN).map((fault) => `\n  ${fault.message}`);
    const more = faults.length > FAULTS_SHOWN ? `\n  and ${faults.length - FAULTS_SHOWN} more` : '';
    super(`The DAG's structure is broken, so it cannot be run:${lines.join('')}${more}`);
  }
}

export function assertSound(dag: DecisionDag): void {
  const faults = graphFaults(dag);
  if (faults.length > 0) throw new BrokenDagError(faults);
}

export function graphFaults(dag: DecisionDag): GraphFault[] {
  return [...duplicateIds(dag), ...danglingIds(dag), ...firstCycle(dag)];
}

function repeated(items: readonly { id: string }[]): string[] {
  const last = byId(items);
  return [...new Set(items.filter((item) => last.get(item.id) !== item).map((item) => item.id))];
}

function duplicateIds(dag: DecisionDag): GraphFault[] {
  const message = (kind: string, id: string): string => `More than one ${kind} has the id ${quote(id)}. Rename one.`;
  return [
    ...repeated(dag.nodes).map((id) => ({ code: 'duplicate_node_id', message: message('node', id), node_ids: [id] })),
    ...repeated(dag.components).map((id) => ({
      code: 'duplicate_component_id',
      message: message('component', id),
      node_ids: [],
    })),
  ];
}

function* danglingIds(dag: DecisionDag): Generator<GraphFault> {
  const nodes = byId(dag.nodes);
  const components = byId(dag.components);
  const absent = (id: string, known: ReadonlyMap<string, unknown>): string =>
    `${quote(id)}, which is not in the DAG.${didYouMean(id, known.keys())}`;
  for (const id of dag.entry_node_ids) {
    if (!nodes.has(id)) yield { code: 'unknown_entry', message: `An entry is ${absent(id, nodes)}`, node_ids: [] };
  }
  for (const node of dag.nodes) {
    for (const id of new Set(successorsOf(node))) {
      if (nodes.has(id)) continue;
      const message = `Node ${quote(node.id)} leads to ${absent(id, nodes)}`;
      yield { code: 'unknown_target', message, node_ids: [node.id] };
    }
    if (node.node_type === 'component_ref' && !components.has(node.component_id)) {
      const message = `Node ${quote(node.id)} uses the component ${absent(node.component_id, components)}`;
      yield { code: 'unknown_component', message, node_ids: [node.id] };
    }
  }
}

/** A depth-first search with its own stack, since a DAG may be deeper than the call stack. */
function firstCycle(dag: DecisionDag): GraphFault[] {
  const untried = new Map(dag.nodes.map((node) => [node.id, successorsOf(node).toReversed()]));
  for (const start of dag.nodes) {
    const path = [start.id];
    const onPath = new Set(path);
    while (path.length > 0) {
      const next = untried.get(path.at(-1)!)?.pop();
      if (next === undefined) {
        onPath.delete(path.pop()!);
      } else if (onPath.has(next)) {
        const loop = path.slice(path.indexOf(next));
        const links = [...loop, next].map((id) => quote(id)).join(' -> ');
        return [{ code: 'cycle', message: `These nodes form a cycle: ${links}. Remove one link.`, node_ids: loop }];
      } else {
        path.push(next);
        onPath.add(next);
      }
    }
  }
  return [];
}
