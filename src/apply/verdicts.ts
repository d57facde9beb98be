import type { Target } from '../target/types.js';
import { joinNotes, reasonsFor, type Fault, type Reason } from './faults.js';

export interface ReasonTally extends Pick<Reason, 'heading' | 'cause'> {
  rows: number;
  exampleId: string;
}

/** A combination of faults. Rows that have the same ones share it, and so its wording. */
export interface Verdict {
  readonly faults: readonly Fault[];
  /** The verdicts that further faults lead to. */
  readonly worse: Map<readonly Fault[], Verdict>;
  wording: { notes: string; tallies: ReasonTally[] } | undefined;
}

/** Words and counts the reasons for which rows are invalid, once for each combination of faults. */
export class Verdicts {
  readonly sound: Verdict = { faults: [], worse: new Map(), wording: undefined };
  readonly #target: Target;
  readonly #cacheSize: number;
  readonly #tallies = new Map<string, ReasonTally>();
  #cached = 0;

  constructor(target: Target, cacheSize: number) {
    this.#target = target;
    this.#cacheSize = cacheSize;
  }

  /** Lists of faults are told apart by identity. */
  add(verdict: Verdict, faults: readonly Fault[]): Verdict {
    const known = verdict.worse.get(faults);
    if (known !== undefined) return known;
    const worse = { faults: [...verdict.faults, ...faults], worse: new Map(), wording: undefined };
    if (this.#cached++ < this.#cacheSize) verdict.worse.set(faults, worse);
    return worse;
  }

  /** Counts an invalid row, and gives its notes. */
  record(verdict: Verdict, id: string): string {
    const { notes, tallies } = (verdict.wording ??= this.#word(verdict, id));
    for (let at = 0; at < tallies.length; at++) tallies[at]!.rows++;
    return notes;
  }

  /** The commonest first. Headings quote only the DAG's values, so the DAG's size bounds their number. */
  tallies(): ReasonTally[] {
    return [...this.#tallies.values()].sort((a, b) => b.rows - a.rows);
  }

  #word({ faults }: Verdict, exampleId: string): NonNullable<Verdict['wording']> {
    const reasons = reasonsFor(this.#target, faults);
    const tallies = reasons.map(({ heading, cause }) => {
      if (!this.#tallies.has(heading)) this.#tallies.set(heading, { heading, cause, rows: 0, exampleId });
      return this.#tallies.get(heading)!;
    });
    return { notes: reasons.map((reason) => reason.note).reduce(joinNotes), tallies };
  }
}
