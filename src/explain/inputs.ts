import type { Building } from '../apply/building.js';
import { resolveReading } from '../inventory/reading-options.js';
import { findColumn } from '../inventory/spelling.js';
import { openTable } from '../table/open-table.js';
import type { Cell, Table } from '../table/table.js';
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
  const rows = await readRows(table, [...new Set(columns)], [...buildings.keys()]);

  const inputs = new Map<number, Input[]>();
  for (const [row, building] of buildings) {
    const cellOf = (column: string): Cell => rows.get(row)?.get(column) ?? null;
    const own = fields.map((name): Input => ({
      column: name,
      cell: cellOf(columnOf(name)),
      value: building.fields[name],
    }));
    for (const [direct, source] of entries) {
      const { column = direct } = source;
      own.push({ column, direct, cell: cellOf(column), value: await readCell(source, cellOf(column)) });
    }
    inputs.set(row, own);
  }
  return inputs;
}

async function readRows(table: Table, columns: string[], wanted: number[]): Promise<Map<number, Map<string, Cell>>> {
  const rows = new Map<number, Map<string, Cell>>();
  let rowsBefore = 0;
  for await (const batch of table.read(columns)) {
    for (const row of wanted.filter((each) => each > rowsBefore && each <= rowsBefore + batch.length)) {
      rows.set(row, new Map(columns.map((name, at) => [name, batch.columns[at]?.[row - rowsBefore - 1] ?? null])));
    }
    if (rows.size === wanted.length) break;
    rowsBefore += batch.length;
  }
  return rows;
}
