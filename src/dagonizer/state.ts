import { readProperty, writeProperty } from './accessor.js';
import { DAGError } from './errors.js';
import { DAGLifecycleMachine, type DAGLifecycleEvent, type DAGLifecycleState } from './lifecycle.js';

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;
export interface JsonObject {
  [key: string]: JsonValue;
}

export interface NodeWarning {
  code: string;
  message: string;
  operation: string;
  timestamp: string;
}

export interface NodeErrorInterface extends NodeWarning {
  recoverable: boolean;
  context?: Record<string, unknown>;
}

/** All that the dispatcher asks of a state. It need not extend NodeStateBase. */
export interface NodeStateInterface {
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly errors: readonly NodeErrorInterface[];
  readonly warnings: readonly NodeWarning[];
  readonly lifecycle: DAGLifecycleState;
  getMetadata<T>(key: string): T | undefined;
  /** Stores the value itself, not a copy. */
  setMetadata(key: string, value: unknown): void;
  collectError(error: NodeErrorInterface): void;
  collectWarning(warning: NodeWarning): void;
  markRunning(): void;
  markCompleted(): void;
  markFailed(error: Error): void;
  markCancelled(reason: string): void;
  markTimedOut(): void;
  /** Called once for each fan-out item and each nested flow. */
  clone(): NodeStateInterface;
}

/** A state to extend. A subclass with fields of its own overrides `snapshotData`, `restoreData` and `clone`. */
export class NodeStateBase implements NodeStateInterface {
  #metadata: Record<string, unknown> = {};
  #errors: NodeErrorInterface[] = [];
  #warnings: NodeWarning[] = [];
  #lifecycle = DAGLifecycleMachine.initial();

  /** Builds the class that it is called on, `pending`, from a snapshot. */
  static restore<T extends NodeStateBase>(this: new () => T, snapshot: JsonObject): T {
    const state = new this();
    const { metadata, errors, warnings }: Record<string, unknown> = snapshot;
    if (metadata !== null && typeof metadata === 'object' && !Array.isArray(metadata)) {
      state.#metadata = structuredClone(metadata as Record<string, unknown>);
    }
    if (Array.isArray(errors)) state.#errors = [...errors];
    if (Array.isArray(warnings)) state.#warnings = [...warnings];
    state.restoreData(snapshot);
    return state;
  }

  get metadata(): Readonly<Record<string, unknown>> {
    return this.#metadata;
  }

  get errors(): readonly NodeErrorInterface[] {
    return this.#errors;
  }

  get warnings(): readonly NodeWarning[] {
    return this.#warnings;
  }

  get lifecycle(): DAGLifecycleState {
    return this.#lifecycle;
  }

  getMetadata<T>(key: string): T | undefined {
    return readProperty(this.#metadata, key) as T | undefined;
  }

  setMetadata(key: string, value: unknown): void {
    writeProperty(this.#metadata, key, value);
  }

  collectError(error: NodeErrorInterface): void {
    this.#errors.push(error);
  }

  collectWarning(warning: NodeWarning): void {
    this.#warnings.push(warning);
  }

  markRunning(): void {
    this.#move({ type: 'start' });
  }

  markCompleted(): void {
    this.#move({ type: 'succeed' });
  }

  markFailed(error: Error): void {
    this.#move({ type: 'fail', error });
  }

  markCancelled(reason?: string): void {
    this.#move({ type: 'cancel', reason });
  }

  markTimedOut(): void {
    this.#move({ type: 'timeout' });
  }

  /** A plain NodeStateBase, whatever the subclass, that holds a deep copy of the metadata and nothing else. */
  clone(): NodeStateBase {
    const copy = new NodeStateBase();
    copy.#metadata = structuredClone(this.#metadata);
    return copy;
  }

  /** The lifecycle is not saved, and what `snapshotData` gives is not copied. */
  snapshot(): JsonObject {
    const base: unknown = {
      metadata: structuredClone(this.#metadata),
      errors: this.#errors.map((error) => ({ ...error })),
      warnings: this.#warnings.map((warning) => ({ ...warning })),
    };
    return { ...(base as JsonObject), ...this.snapshotData() };
  }

  /** A subclass's own fields, under any keys but `metadata`, `errors` and `warnings`. */
  protected snapshotData(): JsonObject {
    return {};
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The parameter is for subclasses.
  protected restoreData(snapshot: JsonObject): void {}

  #move(event: DAGLifecycleEvent): void {
    const next = DAGLifecycleMachine.transition(this.#lifecycle, event);
    if (next === this.#lifecycle) throw new DAGError(`A state that is ${next.kind} cannot ${event.type}.`);
    this.#lifecycle = next;
  }
}
