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
      let output: Output;
      try {
        output = await work(state, draftingContext(state, context, step.id, log), services);
      } finally {
        addToHistory(state.history, log);
      }
      if (state.outcome !== 'paused') closeStep(step, output);
      if (output === 'draft') {
        openStep(state.history, DRAFT_GROUPS);
        await saveRun(services.store, { state, cursor: DRAFT_GROUPS });
      }
      return { output };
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

/** Lets through a cancellation, which must keep the cursor where it is, and anything that is not a model's stop. */
export function pauseFor(error: unknown, signal: AbortSignal): Pause {
  signal.throwIfAborted();
  if (!(error instanceof ModelStopError)) throw error;
  return { reason: error.reason, message: error.message };
}

export function pauseRun(state: GenerationState, pause: Pause): 'paused' {
  state.pause = pause;
  state.outcome = 'paused';
  return 'paused';
}
