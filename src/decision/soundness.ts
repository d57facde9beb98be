import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { DecisionDag } from './format.js';
import { byId, successorsOf } from './graph.js';
import { orderNodes } from './ordering.js';
import { shapeProblems } from './shape.js';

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
  const malformed = shapeProblems(dag).map((message) => ({ code: 'malformed', message, node_ids: [] }));
  if (malformed.length > 0) return malformed;
  return [...duplicateIds(dag), ...danglingIds(dag), ...cycles(dag)];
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
  // A suggestion looks at every id, so only the first few broken links get one.
  let suggestionsLeft = 50;
  const absent = (id: string, known: ReadonlyMap<string, unknown>): string =>
    `${quote(id)}, which is not in the DAG.${suggestionsLeft-- > 0 ? didYouMean(id, known.keys()) : ''}`;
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

function cycles(dag: DecisionDag): GraphFault[] {
  return orderNodes(dag).cycles.map((ids) => {
    const names = ids.map((id) => quote(id));
    const links = (names.length > 12 ? [...names.slice(0, 6), '…', ...names.slice(-3)] : names).join(' -> ');
    return {
      code: 'cycle',
      message: `These nodes form a cycle: ${links}. Remove one link.`,
      node_ids: ids.slice(0, -1),
    };
  });
}
