import { Checkpoint, ValidationError } from '../src/dagonizer/index.js';
import { CHECKPOINT_FILES, type CheckpointSlot, type RunStore } from '../src/stores/run-store.js';
import { DamagedFileError } from '../src/support/stored-json.js';
import { GenerationState } from './generation-state.js';

export const GENERATION_FLOW = 'generate-decision-dag';

export interface SavedRun {
  state: GenerationState;
  /** The step to run next. */
  cursor: string;
}

export function saveRun(store: RunStore, { state, cursor }: SavedRun, slot: CheckpointSlot = 'latest'): Promise<void> {
  const executedNodes = state.history.steps.filter((step) => step.ended_at !== undefined).map((step) => step.name);
  return store.saveCheckpoint(state.runId, slot, () =>
    Checkpoint.toJson(Checkpoint.from(GENERATION_FLOW, { cursor, state, executedNodes, skippedNodes: [] })),
  );
}

/** The latest checkpoint that can be read, or null. Going back costs no model call, as answers are stored apart. */
export async function loadRun(
  store: RunStore,
  runId: string,
  warn: (message: string) => void,
): Promise<SavedRun | null> {
  for (const slot of ['latest', 'start'] as const) {
    try {
      const data = await store.loadCheckpoint(runId, slot);
      if (data !== null) return Checkpoint.restore(data, (snapshot) => GenerationState.restore(snapshot));
    } catch (error) {
      if (!(error instanceof DamagedFileError || error instanceof ValidationError)) throw error;
      const fault = error instanceof DamagedFileError ? error.fault : error.message;
      warn(`${CHECKPOINT_FILES[slot]} is damaged: ${fault} The run starts over, reusing its stored answers.`);
    }
  }
  return null;
}
