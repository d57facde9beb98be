import type { RunEvent } from '../telemetry/events.js';
import type { JobStatus } from './results.js';

/** What a batch or a worker tells its listener. The events of each job's run come too, with the job's id. */
export type BatchEvent =
  | { type: 'job.started'; job: string }
  | { type: 'job.ended'; job: string; status: JobStatus; message?: string }
  | { type: 'notice'; message: string }
  | (RunEvent & { job: string });

export type BatchListener = (event: BatchEvent) => void;
