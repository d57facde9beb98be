import { quote } from '../support/text.js';
import { DAGError, ValidationError } from './errors.js';
import type { ExecutionResultInterface } from './execution.js';
import { CheckpointDataSchema, type CheckpointData } from './schemas.js';
import type { JsonObject } from './state.js';
import { parsed, validated } from './validation.js';

export interface CheckpointStore {
  save(key: string, json: string): Promise<void>;
  /** Null when nothing is stored under the key. */
  load(key: string): Promise<string | null>;
  delete(key: string): Promise<void>;
}

export interface RestoredCheckpoint<TState> extends ExecutionResultInterface<TState> {
  dagName: string;
  cursor: string;
}

/** Saves and restores a run that has stopped short. The dispatcher never saves one: its caller does. */
export class Checkpoint {
  static from(dagName: string, result: ExecutionResultInterface<{ snapshot(): JsonObject }>): CheckpointData {
    const { cursor, state, executedNodes, skippedNodes } = result;
    if (cursor === null) throw new DAGError(`The run of ${quote(dagName)} has ended, so there is nothing to resume.`);
    return {
      version: '1',
      dagName,
      cursor,
      state: state.snapshot(),
      executedNodes: [...executedNodes],
      skippedNodes: [...skippedNodes],
    };
  }

  static toJson(data: CheckpointData): string {
    return JSON.stringify(data, null, 2);
  }

  /** Takes a parsed checkpoint, not its text. */
  static restore<TState>(data: unknown, restoreState: (snapshot: JsonObject) => TState): RestoredCheckpoint<TState> {
    const { dagName, cursor, state, executedNodes, skippedNodes } = validated(CheckpointDataSchema, data, 'checkpoint');
    if (cursor === null) throw new ValidationError('The checkpoint has no cursor, so there is nothing to resume.');
    return {
      state: restoreState(state),
      dagName,
      cursor,
      executedNodes: [...executedNodes],
      skippedNodes: [...skippedNodes],
    };
  }

  static async persist(store: CheckpointStore, key: string, data: CheckpointData): Promise<void> {
    await store.save(key, Checkpoint.toJson(data));
  }

  static async recall<TState>(
    store: CheckpointStore,
    key: string,
    restoreState: (snapshot: JsonObject) => TState,
  ): Promise<RestoredCheckpoint<TState> | null> {
    const json = await store.load(key);
    return json === null ? null : Checkpoint.restore(parsed(json, `checkpoint ${quote(key)}`), restoreState);
  }
}

export class MemoryCheckpointStore implements CheckpointStore {
  readonly #entries = new Map<string, string>();

  get size(): number {
    return this.#entries.size;
  }

  async save(key: string, json: string): Promise<void> {
    this.#entries.set(key, json);
  }

  async load(key: string): Promise<string | null> {
    return this.#entries.get(key) ?? null;
  }

  async delete(key: string): Promise<void> {
    this.#entries.delete(key);
  }
}
