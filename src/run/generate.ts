import { GENERATION_FLOW, loadRun, type SavedRun } from '../../state/checkpoints.js';
import { GenerationState, type GenerationInput } from '../../state/generation-state.js';
import type { FieldSet } from '../fields/format.js';
import { provenanceToTurtle } from '../provenance/write.js';
import type { RunRecord } from '../provenance/record.js';
import { RunStore } from '../stores/run-store.js';
import { createDispatcher, type DispatcherOptions, type GenerationDispatcher } from './dispatcher.js';
import { guarded } from './guarded.js';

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

export function findSavedRun(
  runId: string,
  { store, onEvent = () => {} }: DispatcherOptions,
): Promise<SavedRun | null> {
  const warn = (message: string): void =>
    guarded('onEvent', onEvent)({ time: new Date().toISOString(), run_id: runId, type: 'warning', message });
  return loadRun(new RunStore(store), runId, warn);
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

/** A run whose repair ran out goes back to its latest drafts when it is given more rounds. */
function resumePoint({ state, cursor }: SavedRun, maxRepairs = 0): string {
  const gaveUp = cursor === 'finish' && !state.check?.ok;
  return gaveUp && maxRepairs > state.repairRounds ? 'merge' : cursor;
}

export function recordOf(state: GenerationState): RunRecord {
  const { steps, calls, rejections } = state.history;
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
