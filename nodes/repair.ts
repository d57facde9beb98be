import { jobsFromDag } from '../src/drafting/adoption.js';
import { mendWithReference } from '../src/drafting/reference-drafter.js';
import { isFaulty } from '../src/drafting/review.js';
import { defineStep } from './step.js';

export const repair = defineStep('repair', ['draft'], (state, context, { drafter }) => {
  const { fieldSet, target } = context;
  // Mechanical fixes are free and leave the rest of a user's DAG alone, so they come first and cost no round.
  if (state.revision?.mended === null) {
    const mended = mendWithReference(state.revision.given, state.findings, context);
    state.revision = { ...state.revision, mended };
    state.jobs = jobsFromDag(mended.dag, fieldSet, target);
    return 'draft';
  }
  state.repairRounds += 1;
  state.jobs = state.jobs.map((job) =>
    isFaulty(job) && drafter.canImprove(job, fieldSet) ? { ...job, wanted: true, attempt: job.attempt + 1 } : job,
  );
  return 'draft';
});
