import type { Finding } from '../check/findings.js';
import type { OutputMode, TokenUsage } from '../models/model.js';

/** One visit to a step of the flow. Times are ISO 8601. */
export interface StepRecord {
  /** Unique in the run. */
  id: string;
  name: string;
  started_at: string;
  ended_at?: string;
  output?: string;
}

/** One question and its answer. The reference drafter's work is recorded in the same way. */
export interface CallRecord {
  /** A digest of the question, unique in the run. */
  id: string;
  step_id: string;
  task: 'analysis' | 'grouping' | 'draft' | 'repair';
  group?: string;
  /** 1 for the first draft, 2 for the first repair. */
  attempt: number;
  /** `provider:name`, `manual` or `reference`. */
  model: string;
  prompt: string;
  answer: string;
  /** Why the model gave no answer, though the call was charged for. */
  refusal?: string;
  /** Titles of the user's documents and of the reference tables that the call drew on. */
  documents: string[];
  truncated: boolean;
  usage: TokenUsage | null;
  mode?: OutputMode;
  requests?: number;
  started_at: string;
  ended_at: string;
}

/** A call whose answer was not kept, and why. */
export interface Rejection {
  call_id: string;
  findings: Finding[];
}

/** Where a node or component of the final DAG came from. */
export interface Origin {
  kind: 'node' | 'component';
  id: string;
  /** Absent for a part that `repair` kept from the DAG that it was given. */
  call_id?: string;
}

/** All that provenance is written from, besides the field set and the DAG. */
export interface RunRecord {
  run_id: string;
  target: string;
  outcome: 'valid' | 'invalid' | 'paused';
  started_at: string;
  ended_at: string;
  repair_rounds: number;
  steps: StepRecord[];
  calls: CallRecord[];
  rejections: Rejection[];
  origins: Origin[];
}
