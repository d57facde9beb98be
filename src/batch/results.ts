import type { Usage } from '../run/usage.js';
import type { RunManifest } from '../stores/manifest.js';
import { InputError, messageOf } from '../support/errors.js';

/** A run's outcome, or `queued` while it is with the workers, or `failed` if it could not run. */
export type JobStatus = 'valid' | 'invalid' | 'paused' | 'queued' | 'failed';

/** What a job's run has cost, over all the batches that have worked on it. */
export interface JobCost {
  calls: number;
  /** Null when a provider did not report them. */
  tokens: number | null;
}

export interface JobResult extends Partial<JobCost> {
  id: string;
  status: JobStatus;
  folder: string;
  /** It was finished already, and nothing that it reads has changed. */
  unchanged: boolean;
  /** Why it is not `valid`. */
  message?: string;
  rows?: number;
  invalid_rows?: number;
}

export function costOf(usage: readonly Usage[]): JobCost {
  const total = (amount: (group: Usage) => number): number => usage.reduce((sum, group) => sum + amount(group), 0);
  const isKnown = usage.every((group) => group.input_tokens !== null);
  return {
    calls: total((group) => group.calls),
    tokens: isKnown ? total((group) => (group.input_tokens ?? 0) + (group.output_tokens ?? 0)) : null,
  };
}

export function findingsOf({ check, applied }: RunManifest): Pick<JobResult, 'message' | 'rows' | 'invalid_rows'> {
  const message = check?.findings.find((finding) => finding.severity === 'error')?.message;
  return { message, rows: applied?.rows, invalid_rows: applied?.invalid };
}

export function describeFailure(error: unknown): string {
  return error instanceof InputError ? error.message : `Unexpected error: ${messageOf(error)}`;
}
