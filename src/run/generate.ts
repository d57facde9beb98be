import { hasFinished } from '../../nodes/finish.js';
import { GENERATION_FLOW, loadRun, type SavedRun } from '../../state/checkpoints.js';
import { GenerationState, type GenerationInput } from '../../state/generation-state.js';
import type { FieldSet } from '../fields/format.js';
import { provenanceToTurtle } from '../provenance/write.js';
import type { RunRecord } from '../provenance/record.js';
import { RunStore } from '../stores/run-store.js';
import { createDispatcher, type DispatcherOptions, type GenerationDispatcher } from './dispatcher.js';
import { guarded } from './guarded.js';
import { DEFAULT_MAX_REPAIRS } from './services.js';

export interface GenerateOptions extends DispatcherOptions, GenerationInput {
  /** Aborting it pauses the run. */
  signal?: AbortSignal;
}

/**
 * Runs the flow and gives its final state: see `outcome`, `dag` and `findings`. With the `store` and `runId` of an
 * earlier run it continues that run; if the field set has changed since, only the questions that changed are asked.
 */
export async function generateDag(fieldSet: FieldSet, options: GenerateOptions = {}): Promise<GenerationState> {
  const fresh = GenerationState.from(fieldSet, options);
  const dispatcher = createDispatcher(options);
  const saved = await findSavedRun(fresh.runId, options);
  return runFlow(dispatcher, saved?.state.inputDigest === fresh.inputDigest ? saved : fresh, options);
}

export function findSavedRun(runId: string, options: DispatcherOptions): Promise<SavedRun | null> {
  return loadRun(new RunStore(options.store), runId, (message) => warn(runId, message, options));
}

/** A warning from outside the flow, to the listener that hears the flow's own. */
export function warn(runId: string, message: string, { onEvent }: DispatcherOptions): void {
  if (onEvent) guarded('onEvent', onEvent)({ time: new Date().toISOString(), run_id: runId, type: 'warning', message });
}

/** Starts or continues a run. One that fails, as opposed to pausing, throws its error. */
export async function runFlow(
  dispatcher: GenerationDispatcher,
  run: GenerationState | SavedRun,
  { signal, maxRepairs }: Pick<GenerateOptions, 'signal' | 'maxRepairs'>,
): Promise<GenerationState> {
  const { state } = await (run instanceof GenerationState
    ? dispatcher.execute(GENERATION_FLOW, run, { signal })
    : dispatcher.resume(GENERATION_FLOW, run.state, resumePoint(run, maxRepairs), { signal }));
  if (state.lifecycle.kind === 'failed') throw state.lifecycle.error;
  return state;
}

/** A run that ended invalid goes back to its latest drafts while it has rounds of repair left. */
function resumePoint(run: SavedRun, maxRepairs: number | undefined): string {
  return hasFinished(run.state) && finalOutcome(run, maxRepairs) === null ? 'merge' : run.cursor;
}

/** The outcome of a saved run that has nothing left to do, and so needs no model. Otherwise null. */
export function finalOutcome({ state }: SavedRun, maxRepairs = DEFAULT_MAX_REPAIRS): 'valid' | 'invalid' | null {
  if (!hasFinished(state)) return null;
  if (state.check?.ok) return 'valid';
  return state.repairRounds >= maxRepairs ? 'invalid' : null;
}

function recordOf(state: GenerationState): RunRecord {
  const { steps, calls, rejections } = state.fullHistory;
  const now = new Date().toISOString();
  return {
    run_id: state.runId,
    target: state.targetId,
    outcome: state.outcome ?? 'paused',
    started_at: steps[0]?.started_at ?? now,
    ended_at: steps.at(-1)?.ended_at ?? now,
    repair_rounds: state.repairRounds,
    steps,
    calls,
    rejections,
    origins: state.origins,
  };
}

/** The run's provenance in W3C PROV-O, as Turtle. */
export function provenanceOf(state: GenerationState): Promise<string> {
  return provenanceToTurtle({ record: recordOf(state), fieldSet: state.fieldSet, dag: state.dag });
}
