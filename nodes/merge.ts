import { joinPauses } from '../src/drafting/jobs.js';
import { saveRun } from '../state/checkpoints.js';
import { addToHistory, closeStep, openStep } from '../state/history.js';
import { assemble } from './assemble.js';
import { defineStep, DRAFT_GROUPS, type FlowNode } from './step.js';

const mergeStep = defineStep('merge', ['success'], (state, { target }) => {
  assemble(state, (job) => job.latest, target);
  return 'success';
});

/** First collects what the workers left in their jobs. While a group is still waiting, the fan-out is not over. */
export const merge: FlowNode<'success' | 'paused'> = {
  name: mergeStep.name,
  outputs: ['success', 'paused'],
  async execute(state, context) {
    const results = state.jobs.flatMap((job) => job.result ?? []);
    for (const { log } of results) addToHistory(state.history, log);
    state.jobs = state.jobs.flatMap((job) => job.result?.jobs ?? [job]);

    const pause = joinPauses(results.flatMap((result) => result.pause ?? []));
    if (pause !== null) {
      await saveRun(context.services.store, { state, cursor: DRAFT_GROUPS });
      state.pauseWith(pause);
      return { output: 'paused' };
    }
    if (state.history.steps.at(-1)?.name === DRAFT_GROUPS) closeStep(openStep(state.history, DRAFT_GROUPS), 'success');
    return mergeStep.execute(state, context);
  },
};
