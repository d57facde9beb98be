import type { Target } from '../target/types.js';
import { joinNotes, reasonsFor, type Fault, type Reason } from './faults.js';

export interface ReasonTally extends Pick<Reason, 'heading' | 'cause'> {
  rows: number;
  exampleId: string;
}

/** A combination of faults. Rows that have the same ones share it, and so its wording. */
interface Verdict {
  readonly faults: readonly Fault[];
  /** The verdicts that further faults lead to. */
  readonly worse: Map<readonly Fault[], Verdict>;
  wording: { notes: string; tallies: ReasonTally[] } | undefined;
}

/** Words and counts the reasons for which rows are invalid, once for each combination of faults. */
export class Verdicts {
  readonly #byRow: Verdict[] = [];
  readonly #sound: Verdict = { faults: [], worse: new Map(), wording: undefined };
  readonly #target: Target;
  readonly #cacheSize: number;
  readonly #tallies = new Map<string, ReasonTally>();
  #cached = 0;

  constructor(target: Target, cacheSize: number) {
    this.#target = target;
    this.#cacheSize = cacheSize;
  }

  /** Starts a batch, with every row sound. */
  reset(length: number): void {
    for (let row = 0; row < length; row++) this.#byRow[row] = this.#sound;
  }

  /** Lists of faults are told apart by identity. */
  add(row: number, faults: readonly Fault[]): void {
    if (faults.length === 0) return;
    const verdict = this.#byRow[row]!;
    this.#byRow[row] = verdict.worse.get(faults) ?? this.#worsen(verdict, faults);
  }

  /** Counts the row under each reason for which it is invalid, and gives those reasons. Empty for a sound row. */
  record(row: number, id: string): string {
    const verdict = this.#byRow[row]!;
    const { notes, tallies } = (verdict.wording ??= this.#word(verdict, id));
    for (let at = 0; at < tallies.length; at++) tallies[at]!.rows++;
    return notes;
  }

  /** The commonest first. Headings quote only the DAG's values, so the DAG's size bounds their number. */
  tallies(): ReasonTally[] {
    return [...this.#tallies.values()].sort((a, b) => b.rows - a.rows);
  }

  #worsen(verdict: Verdict, faults: readonly Fault[]): Verdict {
    const worse = { faults: [...verdict.faults, ...faults], worse: new Map(), wording: undefined };
    if (this.#cached++ < this.#cacheSize) verdict.worse.set(faults, worse);
    return worse;
  }

  #word({ faults }: Verdict, exampleId: string): NonNullable<Verdict['wording']> {
    const reasons = reasonsFor(this.#target, faults);
    const tallies = reasons.map(({ heading, cause }) => {
      if (!this.#tallies.has(heading)) this.#tallies.set(heading, { heading, cause, rows: 0, exampleId });
      return this.#tallies.get(heading)!;
    });
    return { notes: reasons.map((reason) => reason.note).reduce(joinNotes, ''), tallies: [...new Set(tallies)] };
  }
}
