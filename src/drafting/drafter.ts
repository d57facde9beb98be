import type { FieldSet } from '../fields/format.js';
import type { Target } from '../target/types.js';
import type { RunEventBody } from '../telemetry/events.js';
import type { FieldAnalysis } from '../fields/analysis.js';
import type { DraftJob, ParameterGroup, WorkLog } from './jobs.js';
import type { Spending } from './spending.js';

export interface DraftingContext {
  readonly runId: string;
  readonly stepId: string;
  readonly fieldSet: FieldSet;
  readonly target: Target;
  readonly analysis: FieldAnalysis | null;
  readonly spending: Spending;
  readonly signal: AbortSignal;
  readonly log: WorkLog;
  readonly emit: (event: RunEventBody) => void;
}

/** Answers the flow's three questions. A method throws ModelStopError when the run has to pause. */
export interface Drafter {
  analyze(context: DraftingContext): Promise<FieldAnalysis>;
  group(context: DraftingContext): Promise<ParameterGroup[]>;
  /** Gives the job with its new draft, or several jobs if the group had to be split. */
  draft(job: DraftJob, context: DraftingContext): Promise<DraftJob[]>;
  /** Whether asking again for a faulty job could give something else. */
  canImprove(job: DraftJob, fieldSet: FieldSet): boolean;
}
