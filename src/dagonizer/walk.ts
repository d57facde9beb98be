import { didYouMean, quote } from '../support/text.js';
import { abortError, markAborted } from './cancellation.js';
import { DAGError, toError } from './errors.js';
import type { ExecutionResultInterface, NodeResultInterface, Steps } from './execution.js';
import { runFanOut } from './fan-out.js';
import { runParallel } from './parallel.js';
import type { DeepDAGNode, Placement } from './schemas.js';
import { collectErrors, registered, type PlacementOutcome, type Scope } from './scope.js';
import { runSingle } from './single.js';
import type { NodeStateInterface } from './state.js';

export interface NodeHooks<TState> {
  onNodeStart(nodeName: string, state: TState): void;
  onNodeEnd(nodeName: string, output: string | undefined, state: TState): void;
  onError(nodeName: string, error: Error, state: TState): void;
}

/** Carries a hook's error out of a nested flow, so that the parent does not take it for a failure of the placement. */
class HookFailure extends Error {}

/** Follows one flow's routes from a cursor. A nested walk leaves the lifecycle of its state alone. */
export class Walk<TState extends NodeStateInterface, TServices> {
  constructor(
    private readonly scope: Scope<TState, TServices>,
    private readonly hooks: NodeHooks<TState>,
    private readonly nested = false,
  ) {}

  async *from(start: string): Steps<TState> {
    const { state } = this.scope;
    const result: ExecutionResultInterface<TState> = { cursor: start, executedNodes: [], skippedNodes: [], state };
    while (result.cursor !== null) {
      const nodeName = result.cursor;
      const placement = this.#enter(nodeName);
      const outcome = placement && (await this.#attempt(placement));
      if (placement === undefined || outcome === undefined) return result;

      const { output, skipped = false, inner = [] } = outcome;
      yield* inner;
      (skipped ? result.skippedNodes : result.executedNodes).push(nodeName);
      this.hooks.onNodeEnd(nodeName, output, state);
      yield { nodeName, output, skipped, state };
      // Only a SingleNode insists on a route. For the other types a missing one ends the flow.
      result.cursor = placement.outputs[output] ?? null;
    }
    if (!this.nested) state.markCompleted();
    return result;
  }

  /** Gives nothing when the walk must stop here. */
  #enter(name: string): Placement | undefined {
    const { flow, state, signal } = this.scope;
    if (signal.aborted) {
      if (this.#mayMark) markAborted(state, signal);
      this.hooks.onError(name, abortError(signal), state);
      return undefined;
    }
    const placement = flow.nodes.find((candidate) => candidate.name === name);
    if (placement === undefined) {
      const names = flow.nodes.map((candidate) => candidate.name);
      const error = new DAGError(`Flow ${quote(flow.name)} has no placement ${quote(name)}.${didYouMean(name, names)}`);
      this.hooks.onError(name, error, state);
      if (this.#mayMark) state.markFailed(error);
      return undefined;
    }
    this.hooks.onNodeStart(name, state);
    return placement;
  }

  /** Gives nothing when the placement threw. */
  async #attempt(placement: Placement): Promise<PlacementOutcome<TState> | undefined> {
    const { state, signal } = this.scope;
    try {
      return await this.#run(placement);
    } catch (thrown) {
      if (thrown instanceof HookFailure) throw thrown.cause;
      const error = toError(thrown);
      this.hooks.onError(placement.name, error, state);
      if (!this.#mayMark) return undefined;
      if (signal.aborted) markAborted(state, signal);
      else state.markFailed(error);
      return undefined;
    }
  }

  /** A node may have ended the lifecycle itself. */
  get #mayMark(): boolean {
    return !this.nested && this.scope.state.lifecycle.kind === 'running';
  }

  #run(placement: Placement): Promise<PlacementOutcome<TState>> {
    switch (placement['@type']) {
      case 'SingleNode':
        return runSingle(this.scope, placement);
      case 'ParallelNode':
        return runParallel(this.scope, placement);
      case 'FanOutNode':
        return runFanOut(this.scope, placement);
      case 'DeepDAGNode':
        return this.#runNested(placement);
    }
  }

  /** A throw or an abort ends the child, but the parent carries on as though the child had finished. */
  async #runNested({ name, dag, stateMapping = {} }: DeepDAGNode): Promise<PlacementOutcome<TState>> {
    const { state, accessor, flows } = this.scope;
    const copy = (from: TState, to: TState, paths: Record<string, string> = {}): void => {
      for (const [toPath, fromPath] of Object.entries(paths)) accessor.set(to, toPath, accessor.get(from, fromPath));
    };
    const flow = registered(flows, dag);
    const child = state.clone() as TState;
    copy(state, child, stateMapping.input);

    const inner: NodeResultInterface<TState>[] = [];
    try {
      for await (const step of new Walk({ ...this.scope, flow, state: child }, this.hooks, true).from(
        flow.entrypoint,
      )) {
        inner.push({ ...step, nodeName: `${name}.${step.nodeName}`, state });
      }
    } catch (cause) {
      throw new HookFailure('A hook threw.', { cause });
    }

    copy(child, state, stateMapping.output);
    collectErrors(state, { errors: [...child.errors] });
    for (const warning of [...child.warnings]) state.collectWarning(warning);
    return { output: child.errors.length > 0 ? 'error' : 'success', inner };
  }
}
