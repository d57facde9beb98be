import type { NodeErrorInterface, NodeStateInterface } from './state.js';

export interface NodeContextInterface<TServices = undefined> {
  /** Present even when the caller passed none. */
  signal: AbortSignal;
  dagName: string;
  /** The name of the placement, not of the node. */
  nodeName: string;
  services: TServices;
}

export interface NodeOutputInterface<TOutput extends string = string> {
  output: TOutput;
  /** Collected in the state. They neither stop the run nor change its lifecycle. */
  errors?: NodeErrorInterface[];
}

/** What a node needs from other nodes and gives to them. Checked when a flow is built or registered, never in a run. */
export interface NodeContract {
  readonly hardRequired: readonly string[];
  readonly produces: readonly string[];
}

/** A unit of work. It changes the state in place and names an output, which the flow routes. */
export interface NodeInterface<
  TState extends NodeStateInterface = NodeStateInterface,
  TOutput extends string = string,
  TServices = undefined,
> {
  readonly name: string;
  readonly outputs: readonly TOutput[];
  /** Holds only where routing reaches the node: fan-out items, parallel members and fan-in nodes ignore it. */
  readonly timeoutMs?: number;
  readonly contract?: NodeContract;
  execute(state: TState, context: NodeContextInterface<TServices>): Promise<NodeOutputInterface<TOutput>>;
  validate?(): { valid: boolean; errors: string[] };
  destroy?(): Promise<void>;
}

/** As much of a node as can be checked without running it. */
export type NodeDeclaration = Pick<NodeInterface, 'name' | 'outputs' | 'contract'>;
