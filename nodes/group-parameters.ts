import { jobsFromDag } from '../src/drafting/adoption.js';
import { newJob } from '../src/drafting/jobs.js';
import { defineStep } from './step.js';

export const groupParameters = defineStep(
  'group-parameters',
  ['draft', 'paused'],
  async (state, context, { drafter }) => {
    state.jobs =
      state.revision === null
        ? (await drafter.group(context)).map((group) => newJob(group))
        : jobsFromDag(state.revision.given, state.fieldSet, context.target);
    return 'draft';
  },
);
