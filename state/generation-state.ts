import { randomUUID } from 'node:crypto';
import type { CheckResult, Finding } from '../src/check/findings.js';
import { NodeStateBase, type JsonObject } from '../src/dagonizer/index.js';
import type { DecisionDag } from '../src/decision/format.js';
import { parseDag } from '../src/documents/dag.js';
import { parseFieldSet } from '../src/documents/field-set.js';
import type { FieldAnalysis } from '../src/fields/analysis.js';
import type { DraftJob, Pause } from '../src/drafting/jobs.js';
import { listChanges, type Revision } from '../src/drafting/revision.js';
import { Spending } from '../src/drafting/spending.js';
import type { FieldSet } from '../src/fields/format.js';
import type { Origin, RunRecord } from '../src/provenance/record.js';
import { seal, unseal } from '../src/support/stored-json.js';
import { digest } from '../src/support/digest.js';
import { InputError } from '../src/support/errors.js';
import { getTarget } from '../src/target/targets.js';
import { addToHistory, emptyHistory, type History } from './history.js';

const STATE_FORMAT_VERSION = 1;

type Outcome = RunRecord['outcome'];

export interface GenerationInput {
  /** `flatmodel` (the default) or `flatmodel-1.3`. */
  target?: string;
  /** Names the run in its store. Use the same id again to reuse its answers. A random one by default. */
  runId?: string;
  /** An existing DAG to mend, in place of drafting a new one. */
  repair?: DecisionDag;
}

const STORED_KEYS = [
  'runId',
  'inputDigest',
  'targetId',
  'fieldSet',
  'revision',
  'analysis',
  'jobs',
  'repairRounds',
  'dag',
  'origins',
  'check',
  'history',
] as const;

type Stored = Pick<GenerationState, (typeof STORED_KEYS)[number]>;

/** One run of the flow `generate-decision-dag`. Make it with `from`, or with `restore` out of a checkpoint. */
export class GenerationState extends NodeStateBase {
  runId = '';
  /** Null until the run stops, and after it fails. */
  outcome: Outcome | null = null;
  /** Why the outcome is `paused`, and what to do. */
  pause: Pause | null = null;
  /** Proved when the outcome is `valid`; the best attempt when it is `invalid`. */
  dag: DecisionDag | null = null;
  check: CheckResult | null = null;
  /** The user's field set, with the roles, upgrade orders and shares that the analysis added. */
  fieldSet: FieldSet = { fields: [] };
  targetId = '';
  repairRounds = 0;

  // The rest belongs to the steps of the flow, and may change in any release.
  inputDigest = '';
  revision: Revision | null = null;
  analysis: FieldAnalysis | null = null;
  jobs: DraftJob[] = [];
  origins: Origin[] = [];
  history: History = emptyHistory();
  spending = new Spending();

  static from(fieldSet: FieldSet, { target, runId = randomUUID(), repair }: GenerationInput = {}): GenerationState {
    if (runId === '') throw new InputError('A run id cannot be empty. Leave it out to get a random one.');
    const state = new this();
    state.runId = runId;
    state.fieldSet = parseFieldSet(fieldSet);
    state.revision = repair === undefined ? null : { given: parseDag(repair), mended: null };
    state.targetId = getTarget(target ?? repair?.target).id;
    state.inputDigest = digest([state.fieldSet, state.targetId, state.revision]);
    return state;
  }

  /** The errors and warnings of the proof of `dag`. */
  get findings(): Finding[] {
    return this.check?.findings ?? [];
  }

  /** What the drafter wants the user to know, such as the tables that it borrowed. */
  get notices(): string[] {
    return this.fullHistory.notices;
  }

  /** The history, with the work of a fan-out that was interrupted before `merge` could collect it. */
  get fullHistory(): History {
    const history = { ...this.history };
    for (const { result } of this.jobs) if (result !== undefined) addToHistory(history, result.log);
    return history;
  }

  /** What a run with `repair` changed, in plain words. */
  get changes(): string[] {
    return this.revision === null || this.dag === null ? [] : listChanges(this.revision, this.dag);
  }

  pauseWith(pause: Pause): void {
    this.outcome = 'paused';
    this.pause = pause;
  }

  /** A worker's view of the run. It shares the parent's data, which workers only read, and its spending. */
  override clone(): GenerationState {
    const copy = Object.assign(new GenerationState(), this.#stored(), { spending: this.spending });
    for (const [key, value] of Object.entries(structuredClone(this.metadata))) copy.setMetadata(key, value);
    return copy;
  }

  protected override snapshotData(): JsonObject {
    // A copy, so that the snapshot and its checksum stay as they are while the run goes on.
    const content: unknown = JSON.parse(JSON.stringify(this.#stored()));
    return seal(content as JsonObject, STATE_FORMAT_VERSION);
  }

  protected override restoreData(snapshot: JsonObject): void {
    Object.assign(this, structuredClone(unseal<Stored>(snapshot, 'The checkpoint', STATE_FORMAT_VERSION)));
    for (const call of this.fullHistory.calls) this.spending.count(call);
  }

  #stored(): Stored {
    return Object.fromEntries(STORED_KEYS.map((key) => [key, this[key]])) as Stored;
  }
}
