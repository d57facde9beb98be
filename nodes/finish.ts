import { saveRun } from '../state/checkpoints.js';
import { defineStep, type FlowNode } from './step.js';

const finishStep = defineStep('finish', ['done'], () => 'done');

/** Its checkpoint stays, so that resuming a finished run gives the same result and adds nothing to its history. */
export const finish: FlowNode<'done'> = {
  ...finishStep,
  async execute(state, context) {
    const last = state.history.steps.at(-1);
    if (last?.name !== finishStep.name || last.ended_at === undefined) {
      await finishStep.execute(state, context);
      await saveRun(context.services.store, { state, cursor: context.nodeName });
    }
    state.outcome = state.check?.ok ? 'valid' : 'invalid';
    return { output: 'done' };
  },
};
