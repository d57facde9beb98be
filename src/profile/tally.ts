import { parseNumber, plainNumber } from '../inventory/numbers.js';
import type { Cell, Table } from '../table/table.js';

const MOST_DISTINCT = 5000;
const MOST_SAMPLED = 2000;
const LONGEST_CELL = 200;

export type Counted<Value> = readonly [value: Value, rows: number];

/**
 * How often each cell occurs in a column, in bounded memory. The first distinct cells are counted exactly; an even
 * sample stands for the others, together with their least and greatest numbers.
 */
export class Tally {
  rows = 0;
  private readonly counts = new Map<Cell, { rows: number }>();
  private surplus = 0;
  private sampled: Cell[] = [];
  private stride = 1;
  private readonly extremes = (['.', ','] as const).flatMap((mark) =>
    [1, -1].map((sign) => ({ mark, sign, reach: -Infinity, cell: null as Cell })),
  );

  add(cells: readonly Cell[]): this {
    this.rows += cells.length;
    for (const whole of cells) {
      const cell = typeof whole === 'string' && whole.length > LONGEST_CELL ? whole.slice(0, LONGEST_CELL) : whole;
      const counted = this.counts.get(cell);
      if (counted !== undefined) counted.rows++;
      else if (this.counts.size < MOST_DISTINCT) this.counts.set(cell, { rows: 1 });
      else this.addSurplus(cell);
    }
    return this;
  }

  /** Rows are estimates for the cells that only the sample saw, and 0 for the extremes among them. */
  entries(): Counted<Cell>[] {
    const weight = this.surplus / this.sampled.length;
    return [
      ...[...this.counts].map(([cell, { rows }]) => [cell, rows] as const),
      ...this.sampled.map((cell) => [cell, weight] as const),
      ...this.extremes.filter(({ cell }) => cell !== null).map(({ cell }) => [cell, 0] as const),
    ];
  }

  private addSurplus(cell: Cell): void {
    if (this.surplus++ % this.stride === 0) this.sampled.push(cell);
    if (this.sampled.length === MOST_SAMPLED) {
      this.sampled = this.sampled.filter((_, index) => index % 2 === 0);
      this.stride *= 2;
    }
    const plain = typeof cell === 'string' ? plainNumber(cell) : Number(cell);
    for (const extreme of this.extremes) {
      const reach = extreme.sign * (Number.isNaN(plain) ? parseNumber(String(cell), extreme.mark) : plain);
      if (reach > extreme.reach) Object.assign(extreme, { reach, cell });
    }
  }
}

/** One pass over the whole table. */
export async function tallyColumns(
  table: Table,
  columns: readonly string[],
): Promise<{ rows: number; tallies: Map<string, Tally> }> {
  const tallies = new Map(columns.map((column) => [column, new Tally()]));
  let rows = 0;
  for await (const batch of table.read(columns)) {
    columns.forEach((column, index) => tallies.get(column)?.add(batch.columns[index] ?? []));
    rows += batch.length;
  }
  return { rows, tallies };
}

export function totalRows(entries: readonly Counted<unknown>[]): number {
  return entries.reduce((total, [, rows]) => total + rows, 0);
}

/** Equal values added together, the commonest first; ties go by value, so that the order of rows does not matter. */
export function commonestFirst<Value extends string | number>(entries: readonly Counted<Value>[]): Counted<Value>[] {
  const totals = new Map<Value, number>();
  for (const [value, rows] of entries) totals.set(value, (totals.get(value) ?? 0) + rows);
  return [...totals].sort(([a, aRows], [b, bRows]) => bRows - aRows || (a < b ? -1 : 1));
}
