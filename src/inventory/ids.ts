import type { FieldSet } from '../fields/format.js';
import type { Cell, Table } from '../table/table.js';
import type { Notes } from './notes.js';
import { fold, requireColumn } from './spelling.js';

/** The columns that `id_column` names or, without it, one that is plainly the id. */
export function idColumns(table: Table, { id_column: named }: FieldSet): string[] {
  if (named !== undefined) return [named].flat().map((name) => requireColumn(table, name, 'id_column names'));
  return table.columns.filter(isPlainlyTheId).slice(0, 1);
}

export function isPlainlyTheId(column: string): boolean {
  return /^(building|bldg)?id$/.test(fold(column));
}

export function idText(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell.trim() : String(cell ?? '');
}

/** One id a row, from the cells of the id columns. `rowsBefore` counts the rows of earlier batches. */
export function readIds(
  parts: readonly (readonly Cell[])[],
  length: number,
  rowsBefore: number,
  notes: Notes,
): string[] {
  const ids = new Array<string>(length).fill('');
  for (const cells of parts) {
    for (let row = 0; row < length; row++) {
      const part = idText(cells[row]);
      if (part !== '') ids[row] = ids[row] === '' ? part : `${ids[row]}-${part}`;
    }
  }
  for (let row = 0; row < length; row++) {
    if (ids[row] !== '') continue;
    ids[row] = String(rowsBefore + row + 1);
    if (parts.length > 0) notes.add(row, 'the id is empty, so the row number stands in');
  }
  return ids;
}
