import type { DecimalMark } from '../fields/format.js';
import type { Cell } from '../table/table.js';
import { CellCache } from './cell-cache.js';
import type { DecimalMarks } from './decimal-marks.js';
import { saysNone, saysUnknown } from './missing.js';
import { Rejection, type Notes } from './notes.js';
import { plainNumber, readsBothWays } from './numbers.js';
import { overlap, parseQuantity, QUANTITIES, within, type Quantity, type Range } from './quantities.js';
import { fold } from './spelling.js';

export interface NumberRules {
  column: string;
  quantity: Quantity;
  /** In the column's own unit. */
  range: Range;
  unit?: string;
  missing: readonly (string | number)[];
  decimal?: DecimalMark;
}

/** Reads a column's cells as numbers within a range, or null. */
export class NumberColumn {
  readonly column: string;
  private readonly cache = new CellCache<number | null | Rejection>();
  private readonly missingTexts: ReadonlySet<string>;
  private readonly missingNumbers: readonly number[];
  private mark: DecimalMark | undefined;

  constructor(
    private readonly rules: NumberRules,
    private readonly marks: DecimalMarks,
  ) {
    this.column = rules.column;
    this.mark = rules.decimal;
    this.missingTexts = new Set(rules.missing.map((marker) => fold(String(marker))));
    this.missingNumbers = [...this.missingTexts].map(Number).filter(Number.isFinite);
  }

  /** Whether the cells are read as a known quantity, with its units and text forms, and not as bare numbers. */
  get isMeasure(): boolean {
    return this.rules.quantity !== QUANTITIES.number;
  }

  async read(cells: readonly Cell[], notes: Notes): Promise<(number | null)[]> {
    const values = new Array<number | null>(cells.length).fill(null);
    for (const row of this.readPlain(cells, values)) {
      const cell = cells[row] ?? null;
      let reading = this.cache.get(cell);
      if (reading === undefined) {
        if (this.mark === undefined && typeof cell === 'string' && readsBothWays(cell)) {
          this.mark = await this.marks.of(this.column, overlap(this.rules.range, this.rules.quantity.usual), cell);
        }
        reading = this.cache.remember(cell, this.interpret(cell));
      }
      if (reading instanceof Rejection) notes.reject(row, reading);
      else values[row] = reading;
    }
    return values;
  }

  /** The hot loop. It fills in the ordinary numbers and gives the rows that need a closer look. */
  private readPlain(cells: readonly Cell[], values: (number | null)[]): number[] {
    const { mark } = this;
    const { min, max } = this.rules.range;
    const markers = this.missingNumbers.filter((marker) => marker >= min && marker <= max);
    const isYear = this.rules.quantity === QUANTITIES.year;
    const others: number[] = [];
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      if (cell === '' || cell === null) continue;
      const value = typeof cell === 'string' ? plainNumber(cell, mark) : typeof cell === 'number' ? cell : NaN;
      const isOrdinary =
        value >= min &&
        value <= max &&
        (!isYear || (value < 10_000 && Number.isInteger(value))) &&
        (markers.length === 0 || !markers.includes(value));
      if (isOrdinary) values[row] = value;
      else others.push(row);
    }
    return others;
  }

  private interpret(cell: Cell): number | null | Rejection {
    const { column, quantity, range, unit } = this.rules;
    const text = String(cell);
    if (this.missingTexts.size > 0 && this.missingTexts.has(fold(text))) return null;
    const value = parseQuantity(cell, quantity, this.mark ?? '.', unit);
    if (Number.isNaN(value)) {
      return saysUnknown(text) || saysNone(text) ? null : new Rejection(column, cell, `not ${quantity.noun}`);
    }
    if (this.missingNumbers.includes(value)) return null;
    if (within(range, value)) return value;
    return new Rejection(column, cell, value < range.min ? `below ${range.min}` : `above ${range.max}`);
  }
}
