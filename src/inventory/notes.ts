import { quote } from '../support/text.js';
import type { Cell } from '../table/table.js';
import type { SetAside } from './buildings.js';

const MOST_EXAMPLES = 5;

/** A cell that counts as missing though it holds something. */
export class Rejection {
  readonly example: string;
  readonly note: string;

  /** `reason` completes "the value is …". */
  constructor(
    readonly column: string,
    cell: Cell,
    readonly reason: string,
  ) {
    this.example = String(cell).trim().slice(0, 60);
    const shown = /^-?[\d.]+$/.test(this.example) ? this.example : quote(this.example);
    this.note = `${column} ${shown} is ${reason}, so it counts as missing`;
  }
}

/** The notes of the batch being read, and what the whole pass has set aside. */
export class Notes {
  private rows: string[] = [];
  private readonly tallies = new Map<string, Map<string, SetAside>>();

  /** Gives the new batch's notes, which fill as it is read. */
  startBatch(length: number): readonly string[] {
    this.rows = new Array<string>(length).fill('');
    return this.rows;
  }

  add(row: number, note: string): void {
    const earlier = this.rows[row];
    this.rows[row] = earlier ? `${earlier}; ${note}` : note;
  }

  reject(row: number, { column, reason, example, note }: Rejection): void {
    // A column can be read twice, as a field and as a direct value.
    if (this.rows[row]?.includes(note)) return;
    this.add(row, note);
    const byReason = this.tallies.get(column) ?? new Map<string, SetAside>();
    const tally = byReason.get(reason) ?? { column, reason, rows: 0, examples: [] };
    if (tally.rows++ === 0) this.tallies.set(column, byReason.set(reason, tally));
    if (tally.examples.length < MOST_EXAMPLES && !tally.examples.includes(example)) tally.examples.push(example);
  }

  setAside(): SetAside[] {
    return [...this.tallies.values()].flatMap((byReason) => [...byReason.values()]);
  }
}
