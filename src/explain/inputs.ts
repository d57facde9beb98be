import type { Building } from '../apply/building.js';
import { resolveReading } from '../inventory/reading-options.js';
import { findColumn } from '../inventory/spelling.js';
import { openTable } from '../table/open-table.js';
import type { Cell, Footprint, Table } from '../table/table.js';
import { columnEntries, readCell } from './direct-inputs.js';
import type { OpenRun } from './open-run.js';

/** One cell of a building's row, and what was made of it. */
export interface Input {
  column: string;
  /** The key of `direct` that reads it. Absent for a field that the DAG tests. */
  direct?: string;
  /** As the file holds it. */
  cell: Cell;
  /** Null when it is missing or was set aside. A direct value is in m, m2, fractions or degrees. */
  value: unknown;
}

/** The inputs of some buildings of an inventory, by row number. */
export async function readInputs(
  { fieldSet, reading }: OpenRun,
  path: string,
  buildings: ReadonlyMap<number, Building>,
): Promise<Map<number, Input[]>> {
  const options = resolveReading(reading, fieldSet.reading);
  const table = await openTable(path, options);
  const entries = columnEntries(table, fieldSet, options.decimal);
  const fields = Object.keys([...buildings.values()][0]?.fields ?? {});
  const columnOf = (name: string): string => findColumn(table, name) ?? name;
  const columns = [...fields.map(columnOf), ...[...entries.values()].flatMap((source) => source.column ?? [])];
  const footprints = table.hasFootprints && !fieldSet.direct?.footprint?.ignore;
  const rows = await readRows(table, [...new Set(columns)], footprints, [...buildings.keys()]);

  const inputs = new Map<number, Input[]>();
  for (const [row, building] of buildings) {
    const cellOf = (column: string): Cell => rows.get(row)?.cells.get(column) ?? null;
    const own = fields.map((name): Input => ({
      column: name,
      cell: cellOf(columnOf(name)),
      value: building.fields[name],
    }));
    for (const [direct, source] of entries) {
      const { column = direct } = source;
      own.push({ column, direct, cell: cellOf(column), value: await readCell(source, cellOf(column)) });
    }
    inputs.set(row, footprints ? [...own, footprintInput(rows.get(row)?.footprint)] : own);
  }
  return inputs;
}

/** An outline has no cell; its value is its area. */
function footprintInput(footprint: Footprint | null | undefined): Input {
  const value = footprint ? Math.round(footprint.area * 100) / 100 : null;
  return { column: 'the footprint', direct: 'footprint', cell: value, value };
}

interface RawRow {
  cells: Map<string, Cell>;
  footprint?: Footprint | null;
}

async function readRows(
  table: Table,
  columns: string[],
  footprints: boolean,
  wanted: number[],
): Promise<Map<number, RawRow>> {
  const rows = new Map<number, RawRow>();
  let rowsBefore = 0;
  for await (const batch of table.read(columns, { footprints })) {
    for (const row of wanted.filter((each) => each > rowsBefore && each <= rowsBefore + batch.length)) {
      const index = row - rowsBefore - 1;
      const cells = new Map(columns.map((name, at) => [name, batch.columns[at]?.[index] ?? null]));
      rows.set(row, { cells, footprint: batch.footprints?.[index] });
    }
    if (rows.size === wanted.length) break;
    rowsBefore += batch.length;
  }
  return rows;
}
