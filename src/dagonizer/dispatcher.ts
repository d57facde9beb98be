import { didYouMean, quote } from '../support/text.js';
import { DottedPathAccessor, type StateAccessor } from './accessor.js';
import { runSignal, type ExecuteOptionsInterface } from './cancellation.js';
import { checkContracts } from './contracts.js';
import { DAGError, listFaults } from './errors.js';
import { Execution, type ExecutionResultInterface, type Steps } from './execution.js';
import type { NodeInterface } from './node.js';
import { checkReferences } from './references.js';
import { DAGSchema, type DAG } from './schemas.js';
import { registered } from './scope.js';
import type { NodeStateInterface } from './state.js';
import { parsed, validated } from './validation.js';
import { Walk, type NodeHooks } from './walk.js';

export interface DagonizerOptionsInterface<TServices = undefined> {
  /** Handed to every node of every run, as `context.services`. */
  services?: TServices;
  accessor?: StateAccessor;
}

/** Holds nodes and flows, and runs any number of flows at once. Subclass it to observe them through the hooks. */
export class Dagonizer<TState extends NodeStateInterface, TServices = undefined> {
  readonly #nodes = new Map<string, NodeInterface<TState, string, TServices>>();
  readonly #flows = new Map<string, DAG>();
  readonly #services: TServices;
  readonly #accessor: StateAccessor;

  constructor({ services, accessor = new DottedPathAccessor() }: DagonizerOptionsInterface<TServices> = {}) {
    this.#services = services as TServices;
    this.#accessor = accessor;
  }

  /** Reads a JSON-LD flow document. Only its shape is checked: `registerDAG` checks its names. */
  static load(json: string): DAG {
    return Dagonizer.fromValue(parsed(json, 'flow document'));
  }

  static fromValue(value: unknown): DAG {
    return validated(DAGSchema, value, 'flow document');
  }

  static serialize(dag: DAG): string {
    return JSON.stringify(dag, null, 2);
  }

  static serializeCompact(dag: DAG): string {
    return JSON.stringify(dag);
  }

  /** Replaces any node of the same name. */
  registerNode<TOutput extends string>(node: NodeInterface<TState, TOutput, TServices>): void {
    const verdict = node.validate?.();
    if (verdict?.valid === false)
      throw new DAGError(listFaults(`Node ${quote(node.name)} is not valid`, verdict.errors));
    this.#nodes.set(node.name, node);
  }

  /** Its nodes and nested flows must be registered first. Replaces any flow of the same name. */
  registerDAG(dag: DAG): void {
    Dagonizer.fromValue(dag);
    checkReferences(dag, { nodes: this.#nodes, flows: this.#flows });
    // Unlike the builder, registration does not count fan-out nodes.
    const singles = dag.nodes.filter((placement) => placement['@type'] === 'SingleNode');
    const nodes = singles.map(({ node }) => registered(this.#nodes, node));
    checkContracts(dag, nodes, (message) => this.onContractWarning(message));
    this.#flows.set(dag.name, dag);
  }

  getNode(name: string): NodeInterface<TState, string, TServices> | undefined {
    return this.#nodes.get(name);
  }

  getDAG(name: string): DAG | undefined {
    return this.#flows.get(name);
  }

  listNodes(): readonly NodeInterface<TState, string, TServices>[] {
    return [...this.#nodes.values()];
  }

  listDAGs(): readonly DAG[] {
    return [...this.#flows.values()];
  }

  /** The state must be `pending`. A run that fails or is cancelled still resolves: read `state.lifecycle`. */
  execute(dagName: string, state: TState, options: ExecuteOptionsInterface = {}): Execution<TState> {
    return new Execution(this.#run(dagName, state, undefined, options));
  }

  /** Like `execute`, from the placement `fromStage`. Give it a restored state, since a used one cannot run again. */
  resume(dagName: string, state: TState, fromStage: string, options: ExecuteOptionsInterface = {}): Execution<TState> {
    return new Execution(this.#run(dagName, state, fromStage, options));
  }

  async destroy(): Promise<void> {
    for (const node of this.#nodes.values()) await node.destroy?.();
    this.#nodes.clear();
    this.#flows.clear();
  }

  // Hooks are never awaited, and one that throws rejects the run.
  /* eslint-disable @typescript-eslint/no-unused-vars -- The parameters are for subclasses. */
  protected onFlowStart(dagName: string, state: TState): void {}
  protected onFlowEnd(dagName: string, state: TState, result: ExecutionResultInterface<TState>): void {}
  protected onNodeStart(nodeName: string, state: TState): void {}
  protected onNodeEnd(nodeName: string, output: string | undefined, state: TState): void {}
  protected onError(nodeName: string, error: Error, state: TState): void {}
  protected onContractWarning(message: string): void {}
  /* eslint-enable @typescript-eslint/no-unused-vars */

  async *#run(
    dagName: string,
    state: TState,
    from: string | undefined,
    options: ExecuteOptionsInterface,
  ): Steps<TState> {
    const flow = this.#flows.get(dagName);
    let result: ExecutionResultInterface<TState> = { cursor: null, executedNodes: [], skippedNodes: [], state };
    if (flow === undefined) {
      const hint = didYouMean(dagName, this.#flows.keys());
      this.onError('<unknown>', new DAGError(`No flow named ${quote(dagName)} is registered.${hint}`), state);
    } else {
      result = yield* this.#walk(flow, state, from ?? flow.entrypoint, options);
    }
    this.onFlowEnd(dagName, state, result);
    return result;
  }

  async *#walk(flow: DAG, state: TState, start: string, options: ExecuteOptionsInterface): Steps<TState> {
    const hooks: NodeHooks<TState> = {
      onNodeStart: (...args) => this.onNodeStart(...args),
      onNodeEnd: (...args) => this.onNodeEnd(...args),
      onError: (...args) => this.onError(...args),
    };
    const own = { nodes: this.#nodes, flows: this.#flows, services: this.#services, accessor: this.#accessor };
    const { signal, timer } = runSignal(options);
    try {
      state.markRunning();
      this.onFlowStart(flow.name, state);
      const steps = new Walk({ ...own, signal, flow, state }, hooks).from(start);
      for (let step = await steps.next(); ; step = await steps.next()) {
        if (step.done) return step.value;
        // A run that is paused here and never taken up again must not keep the process alive until its deadline.
        timer?.unref();
        yield step.value;
        timer?.ref();
      }
    } finally {
      clearTimeout(timer);
    }
  }
}
