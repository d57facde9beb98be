import type { Component, DagNode } from '../decision/format.js';
import type { TokenUsage } from '../models/model.js';
import { partDigest } from './part-digest.js';

/** A call as a reviewer needs it. Its prompt and answer stay in the Turtle, under its id. */
export interface RecordedCall {
  id: string;
  task: string;
  group?: string;
  attempt: number;
  model: string;
  documents: string[];
  usage: TokenUsage | null;
  started_at: string;
  ended_at: string;
  /** The messages of the findings that rejected its answer; absent when nothing did. */
  rejected_for?: string[];
}

export interface RecordedPart {
  digest: string;
  reason: string;
  call_id?: string;
}

export interface Provenance {
  started_at: string;
  ended_at: string;
  repair_rounds: number;
  calls: RecordedCall[];
  nodes: ReadonlyMap<string, RecordedPart>;
  components: ReadonlyMap<string, RecordedPart>;
}

/** Who answers for a node or component as it stands today. */
export type Authorship =
  | { status: 'drafted'; call: RecordedCall }
  /** `repair` left it as it was in the DAG that it was given. */
  | { status: 'kept' }
  | { status: 'edited'; drafted_reason: string }
  | { status: 'added' }
  /** The run has no provenance to compare with. */
  | { status: 'unknown' };

export function authorshipOf(part: DagNode | Component, provenance: Provenance | null): Authorship {
  if (provenance === null) return { status: 'unknown' };
  const recorded = ('node_type' in part ? provenance.nodes : provenance.components).get(part.id);
  if (recorded === undefined) return { status: 'added' };
  if (recorded.digest !== partDigest(part)) return { status: 'edited', drafted_reason: recorded.reason };
  const call = provenance.calls.find(({ id }) => id === recorded.call_id);
  return call === undefined ? { status: 'kept' } : { status: 'drafted', call };
}
