import type { CheckpointStore } from '../dagonizer/index.js';
import type { CallRecord } from '../provenance/record.js';
import { parseJsonObject, seal, unseal } from '../support/stored-json.js';

const ANSWER_FORMAT_VERSION = 1;

/** `start` is the run before its first step: with the stored answers it can stand in for a damaged `latest`. */
export type CheckpointSlot = 'latest' | 'start';

export const CHECKPOINT_FILES = { latest: 'checkpoint.json', start: 'checkpoint.start.json' } as const;
export const ANSWERS_FOLDER = 'answers';

/** Keeps the checkpoints and answers of many runs in one key-value store. Without a store it keeps nothing. */
export class RunStore {
  constructor(private readonly store: CheckpointStore | undefined) {}

  async saveCheckpoint(runId: string, slot: CheckpointSlot, toJson: () => string): Promise<void> {
    await this.store?.save(`${runId}/${CHECKPOINT_FILES[slot]}`, toJson());
  }

  async loadCheckpoint(runId: string, slot: CheckpointSlot): Promise<object | null> {
    const text = (await this.store?.load(`${runId}/${CHECKPOINT_FILES[slot]}`)) ?? null;
    return text === null ? null : parseJsonObject(text, CHECKPOINT_FILES[slot]);
  }

  async saveAnswer(runId: string, call: CallRecord): Promise<void> {
    await this.store?.save(
      `${runId}/${answerFile(call.id)}`,
      JSON.stringify(seal(call, ANSWER_FORMAT_VERSION), null, 2),
    );
  }

  async loadAnswer(runId: string, callId: string): Promise<CallRecord | null> {
    const source = answerFile(callId);
    const text = (await this.store?.load(`${runId}/${source}`)) ?? null;
    return text === null ? null : unseal<CallRecord>(parseJsonObject(text, source), source, ANSWER_FORMAT_VERSION);
  }
}

function answerFile(callId: string): string {
  return `${ANSWERS_FOLDER}/${callId}.json`;
}
