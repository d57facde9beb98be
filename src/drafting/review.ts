import { checkDag } from '../check/check-dag.js';
import { validateDagStructure } from '../check/structure.js';
import type { FieldSet } from '../fields/format.js';
import type { Target } from '../target/types.js';
import { errorsOf, type Draft, type DraftJob } from './jobs.js';
import { confined } from './merge.js';
import { sharedFields } from './prompts/quoting.js';
import { REFERENCE_MODEL } from './spending.js';

/** Proves a job's latest draft by itself, so that its findings name its own ids, and keeps the best draft so far. */
export function reviewJob(job: DraftJob, fieldSet: FieldSet, target: Target): DraftJob {
  if (!job.latest?.dag) return job;
  const isGiven = job.kept_ids !== undefined;
  // Findings go back to the model, so they must not quote a field that it was never shown.
  const known =
    isGiven || job.latest.model === REFERENCE_MODEL ? fieldSet : { ...fieldSet, fields: sharedFields(fieldSet) };
  const { findings } = checkDag(confined(job.latest.dag, job, target), known, {
    target: target.id,
    parameters: job.group.parameters,
    requireAll: !isGiven,
  });
  const latest = { ...job.latest, findings: findings.filter((finding) => finding.code !== 'unused_field') };
  return { ...job, latest, best: job.best !== null && isBetter(job.best, latest) ? job.best : latest };
}

export function isFaulty({ latest }: DraftJob): boolean {
  return latest === null || errorsOf(latest.findings).length > 0;
}

/** A broken graph hides its other faults, so its short list of errors does not make it the better draft. */
function isBetter(draft: Draft, rival: Draft): boolean {
  const runs = ({ dag }: Draft): boolean => dag !== null && errorsOf(validateDagStructure(dag)).length === 0;
  if (runs(draft) !== runs(rival)) return runs(draft);
  return errorsOf(draft.findings).length < errorsOf(rival.findings).length;
}
