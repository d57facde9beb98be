import { quote } from '../support/text.js';
import type { StateAccessor } from './accessor.js';
import { DAGError } from './errors.js';
import type { NodeResultInterface } from './execution.js';
import type { NodeInterface, NodeOutputInterface } from './node.js';
import type { DAG } from './schemas.js';
import type { NodeStateInterface } from './state.js';

/** What a run needs of its dispatcher, and where it stands: a nested flow gets a scope with its own flow and state. */
export interface Scope<TState extends NodeStateInterface, TServices> {
  readonly nodes: ReadonlyMap<string, NodeInterface<TState, string, TServices>>;
  readonly flows: ReadonlyMap<string, DAG>;
  readonly services: TServices;
  readonly accessor: StateAccessor;
  readonly signal: AbortSignal;
  readonly flow: DAG;
  readonly state: TState;
}

export interface PlacementOutcome<TState> {
  readonly output: string;
  readonly skipped?: boolean;
  /** Results of parallel members or nested placements, yielded before the placement's own. */
  readonly inner?: readonly NodeResultInterface<TState>[];
}

/** Registration has checked every name, but `destroy` may since have emptied the registries. */
export function registered<T>(registry: ReadonlyMap<string, T>, name: string): T {
  const entry = registry.get(name);
  if (entry === undefined) throw new DAGError(`${quote(name)} is not registered.`);
  return entry;
}

export async function callNode<TState extends NodeStateInterface, TServices>(
  { nodes, state, signal, flow, services }: Scope<TState, TServices>,
  node: string,
  placement: string,
): Promise<NodeOutputInterface> {
  return registered(nodes, node).execute(state, { signal, dagName: flow.name, nodeName: placement, services });
}

export function collectErrors(state: NodeStateInterface, { errors }: { errors?: NodeStateInterface['errors'] }): void {
  for (const error of errors ?? []) state.collectError(error);
}
