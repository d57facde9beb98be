import type { Cell, Footprint, Table } from '../table/table.js';

const MOST_ROWS = 5000;
const MOST_CELLS = 1_000_000;

/** The first rows of a table, in memory, for the tests that compare one column with another. */
export interface Sample {
  readonly rows: number;
  /** The table has no more rows than these. */
  readonly isWhole: boolean;
  readonly cells: ReadonlyMap<string, readonly Cell[]>;
  readonly footprints: readonly (Footprint | null)[];
}

export async function readSample(table: Table): Promise<Sample> {
  const wanted = Math.min(MOST_ROWS, Math.ceil(MOST_CELLS / table.columns.length));
  const cells = new Map(table.columns.map((column) => [column, [] as Cell[]]));
  const footprints: (Footprint | null)[] = [];
  let rows = 0;
  for await (const batch of table.read(table.columns, { footprints: table.hasFootprints })) {
    const taken = Math.min(batch.length, wanted - rows);
    table.columns.forEach((column, index) => cells.get(column)?.push(...(batch.columns[index] ?? []).slice(0, taken)));
    footprints.push(...(batch.footprints ?? []).slice(0, taken));
    rows += taken;
    if (taken < batch.length) return { rows, isWhole: false, cells, footprints };
  }
  return { rows, isWhole: true, cells, footprints };
}
