import { saveRun } from '../state/checkpoints.js';
import type { GenerationState } from '../state/generation-state.js';
import { defineStep, type FlowNode } from './step.js';

const finishStep = defineStep('finish', ['done'], () => 'done');

export function hasFinished({ history }: GenerationState): boolean {
  const last = history.steps.at(-1);
  return last?.name === finishStep.name && last.ended_at !== undefined;
}

/** Its checkpoint stays, so that resuming a finished run gives the same result and adds nothing to its history. */
export const finish: FlowNode<'done'> = {
  ...finishStep,
  async execute(state, context) {
    if (!hasFinished(state)) {
      await finishStep.execute(state, context);
      await saveRun(context.services.store, { state, cursor: context.nodeName });
    }
    state.outcome = state.check?.ok ? 'valid' : 'invalid';
    return { output: 'done' };
  },
};
