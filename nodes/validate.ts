import { checkDag } from '../src/check/check-dag.js';
import type { CheckResult } from '../src/check/findings.js';
import { errorsOf, type Draft, type DraftJob } from '../src/drafting/jobs.js';
import { isFaulty, reviewJob } from '../src/drafting/review.js';
import { assemble } from './assemble.js';
import { defineStep } from './step.js';

export const validate = defineStep('validate', ['valid', 'invalid', 'exhausted'], (state, context, services) => {
  const { fieldSet, target, log } = context;
  const { drafter, maxRepairs } = services;
  // A drafted DAG has to set everything but the weather. One given for repair may lean on defaults, as it did before.
  const options = { target: target.id, requireAll: state.revision === null };
  const prove = (choose: (job: DraftJob) => Draft | null): CheckResult =>
    checkDag(assemble(state, choose, target), fieldSet, options);

  state.check = state.dag === null ? prove((job) => job.latest) : checkDag(state.dag, fieldSet, options);
  const errors = errorsOf(state.findings).length;
  context.emit({ type: 'validated', round: state.repairRounds, errors, warnings: state.findings.length - errors });
  if (state.check.ok) return 'valid';

  state.jobs = state.jobs.map((job) => reviewJob(job, fieldSet, target));
  const faulty = state.jobs.filter(isFaulty);
  for (const { latest } of faulty) {
    if (latest?.call_id) log.rejections.push({ call_id: latest.call_id, findings: errorsOf(latest.findings) });
  }
  const canMend = state.revision?.mended === null;
  if (canMend || (state.repairRounds < maxRepairs && faulty.some((job) => drafter.canImprove(job, fieldSet))))
    return 'invalid';

  state.check = prove((job) => job.best ?? job.latest);
  return 'exhausted';
});
