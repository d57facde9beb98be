import type { Finding } from '../check/findings.js';
import type { DecisionDag } from '../decision/format.js';
import type { CallRecord, Rejection } from '../provenance/record.js';

export interface ParameterGroup {
  /** Never holds a dot, so that a prefixed id tells its group. */
  id: string;
  title: string;
  parameters: string[];
  /** The names of the fields that bear on these parameters. */
  fields: string[];
  /** The titles of the documents that do. */
  documents: string[];
}

export interface Draft {
  /** Null when the answer could not be read as a DAG; `findings` then says why. */
  dag: DecisionDag | null;
  /** Null for a part of the DAG that `repair` was given. */
  call_id: string | null;
  model: string | null;
  findings: Finding[];
}

/** What a drafter hands back besides its answer. */
export interface WorkLog {
  calls: CallRecord[];
  rejections: Rejection[];
  notices: string[];
}

export interface Pause {
  reason: string;
  message: string;
}

export const CANCELLED: Pause = { reason: 'cancelled', message: 'The run was interrupted.' };

/** One item of the fan-out. It is plain JSON, and the worker writes its `result` in one step. */
export interface DraftJob {
  group: ParameterGroup;
  /** 1 for the first draft, 2 for the first repair. */
  attempt: number;
  wanted: boolean;
  latest: Draft | null;
  /** The least faulty draft so far, which is kept if repair runs out. */
  best: Draft | null;
  /** Why the last answer was not taken, when it was a repair that could not be read. */
  unreadable?: string[];
  /** For a part of a DAG given to `repair`: the ids that keep their spelling. */
  kept_ids?: string[];
  /** The jobs that take this one's place (several, if it was split), until `merge` collects them. */
  result?: { jobs: DraftJob[]; log: WorkLog; pause: Pause | null };
}

export function newJob(group: ParameterGroup, attempt = 1): DraftJob {
  return { group, attempt, wanted: true, latest: null, best: null };
}

export function emptyLog(): WorkLog {
  return { calls: [], rejections: [], notices: [] };
}

export function errorsOf(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding) => finding.severity === 'error');
}

/** A fault in an answer as a whole, found before it could be checked as a DAG. */
export function answerFault(
  code: 'unreadable_answer' | 'truncated_answer' | 'refused_answer',
  message: string,
): Finding {
  return { code, severity: 'error', message, node_ids: [] };
}

/** One pause for the whole fan-out, which says each distinct cause once. */
export function joinPauses(pauses: readonly Pause[]): Pause | null {
  const [first] = pauses;
  if (first === undefined) return null;
  return { reason: first.reason, message: [...new Set(pauses.map((pause) => pause.message))].join('\n') };
}
