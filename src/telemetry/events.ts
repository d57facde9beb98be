import type { RetryNotice, TokenUsage } from '../models/model.js';
import type { CallRecord } from '../provenance/record.js';

export type CallIdentity = Pick<CallRecord, 'task' | 'group' | 'attempt' | 'model'> & { call_id: string };

export type RunEventBody =
  | { type: 'run.started'; flow: string }
  | { type: 'run.ended'; outcome: 'valid' | 'invalid' | 'paused' | 'failed'; message?: string }
  | { type: 'step.started'; step: string }
  | { type: 'step.ended'; step: string; output?: string; error?: string }
  | { type: 'group.started'; group: string; attempt: number }
  | { type: 'group.split'; group: string; parts: string[] }
  | { type: 'group.ended'; group: string; attempt: number; status: 'drafted' | 'rejected' | 'waiting' }
  | ({ type: 'call.started' } & CallIdentity)
  | ({ type: 'call.retrying' } & CallIdentity & RetryNotice)
  | ({ type: 'call.ended'; response_id?: string; response_model?: string } & CallIdentity &
      Pick<CallRecord, 'usage' | 'truncated' | 'mode' | 'requests'>)
  | ({ type: 'call.failed'; reason: string; message: string; usage?: TokenUsage } & CallIdentity)
  /** A stored answer was used, and no model was asked. */
  | ({ type: 'call.reused' } & CallIdentity)
  | { type: 'validated'; round: number; errors: number; warnings: number }
  | { type: 'warning'; message: string };

/** What a run tells its listeners. No event holds a prompt, an answer or a key. */
export type RunEvent = RunEventBody & { run_id: string; time: string };
