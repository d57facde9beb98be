import { jobsFromDag } from '../src/drafting/adoption.js';
import { newJob } from '../src/drafting/jobs.js';
import { defineStep, pauseFor, pauseRun } from './step.js';

export const groupParameters = defineStep(
  'group-parameters',
  ['draft', 'paused'],
  async (state, context, { drafter }) => {
    if (state.revision !== null) {
      state.jobs = jobsFromDag(state.revision.given, state.fieldSet, context.target);
      return 'draft';
    }
    try {
      state.jobs = (await drafter.group(context)).map((group) => newJob(group));
    } catch (error) {
      return pauseRun(state, pauseFor(error, context.signal));
    }
    return 'draft';
  },
);
