import type { NodeContextInterface, NodeInterface } from '../src/dagonizer/index.js';
import type { Drafter, DraftingContext } from '../src/drafting/drafter.js';
import { emptyLog, type Pause, type WorkLog } from '../src/drafting/jobs.js';
import { ModelStopError } from '../src/models/model.js';
import type { RunStore } from '../src/stores/run-store.js';
import { getTarget } from '../src/target/targets.js';
import type { RunEventBody } from '../src/telemetry/events.js';
import { saveRun } from '../state/checkpoints.js';
import type { GenerationState } from '../state/generation-state.js';
import { addToHistory, closeStep, openStep } from '../state/history.js';

/** Shared by all runs of a dispatcher, so nothing here belongs to one run. Make it with `createServices`. */
export interface GenerationServices {
  readonly drafter: Drafter;
  readonly store: RunStore;
  readonly maxRepairs: number;
  emit(runId: string, event: RunEventBody): void;
}

export type FlowNode<Output extends string> = NodeInterface<GenerationState, Output, GenerationServices>;
type NodeContext = NodeContextInterface<GenerationServices>;

/** The fan-out's placement, which its neighbours open, close and resume at. */
export const DRAFT_GROUPS = 'draft-groups';

/**
 * A step that records itself and checkpoints before its work, so the flow is durable on any dispatcher, with no hook.
 * A step that asks a model has the output `paused`, which it takes when its work throws a ModelStopError.
 * The output `draft` leads to the fan-out and checkpoints for it too, since the workers see only clones of the state.
 */
export function defineStep<const Output extends string>(
  name: string,
  outputs: readonly Output[],
  work: (state: GenerationState, context: DraftingContext, services: GenerationServices) => Promise<Output> | Output,
): FlowNode<Output> {
  return {
    name,
    outputs,
    async execute(state, context) {
      const { services } = context;
      const isFirst = state.history.steps.length === 0;
      const step = openStep(state.history, name);
      const here = { state, cursor: context.nodeName };
      if (isFirst) await saveRun(services.store, here, 'start');
      await saveRun(services.store, here);

      const log = emptyLog();
      let output: Output | 'paused';
      try {
        output = await work(state, draftingContext(state, context, step.id, log), services);
        closeStep(step, output);
      } catch (error) {
        const pause = pauseFor(error, context.signal);
        if (pause === null) throw error;
        state.pauseWith(pause);
        output = 'paused';
      } finally {
        addToHistory(state.history, log);
      }
      if (output === 'paused') await saveRun(services.store, here);
      if (output === 'draft') {
        openStep(state.history, DRAFT_GROUPS);
        await saveRun(services.store, { state, cursor: DRAFT_GROUPS });
      }
      return { output: output as Output };
    },
  };
}

export function draftingContext(
  state: GenerationState,
  { services, signal }: NodeContext,
  stepId: string,
  log: WorkLog,
): DraftingContext {
  const { runId, fieldSet, analysis, spending } = state;
  const emit = (event: RunEventBody): void => services.emit(runId, event);
  return { runId, stepId, fieldSet, analysis, spending, target: getTarget(state.targetId), signal, log, emit };
}

/** Only a model's stop pauses the flow. A cancellation has to be thrown on, to keep the cursor where it is. */
export function pauseFor(error: unknown, signal: AbortSignal): Pause | null {
  return error instanceof ModelStopError && !signal.aborted ? { reason: error.reason, message: error.message } : null;
}
