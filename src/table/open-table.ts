import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { openPath } from './bytes/files.js';
import { columnNames } from './column-names.js';
import { findOutlines, measureBatch, type Outlines } from './geometry/outlines.js';
import { checkColumnCount } from './limits.js';
import { openCollection, openSource } from './open-source.js';
import type { RawTable, ReadContext } from './reader.js';
import type { Table, TableBatch, TableOptions } from './table.js';

async function* readRows(
  raw: RawTable,
  columns: readonly number[],
  wantsFootprints: boolean,
  outlines: Outlines | undefined,
): AsyncGenerator<TableBatch> {
  const measured = wantsFootprints ? outlines : undefined;
  const request =
    measured?.column === undefined
      ? { columns, shapes: measured !== undefined }
      : { columns: [...columns, measured.column] };
  for await (const batch of raw.read(request)) {
    const { length, notes, progress } = batch;
    if (length === 0) continue;
    const footprints = measured
      ? measureBatch(batch, measured)
      : wantsFootprints
        ? Array<null>(length).fill(null)
        : undefined;
    yield { length, columns: batch.columns.slice(0, columns.length), footprints, notes, progress };
  }
}

function noteUnusedOptions(
  format: string,
  hasFootprints: boolean,
  { sheet, headerRow, delimiter, crs, notify }: ReadContext,
): void {
  const unused = [
    sheet !== undefined && format !== 'xlsx' && '--sheet',
    headerRow !== undefined && format !== 'xlsx' && format !== 'csv' && '--header-row',
    delimiter !== undefined && format !== 'csv' && '--delimiter',
    crs !== undefined && !hasFootprints && '--crs',
  ];
  for (const option of unused) if (option) notify(`${option} has no effect on this ${format} file.`);
}

/** Opens an inventory in any supported format. Nothing is held open, so a table needs no closing. */
export async function openTable(path: string, options: TableOptions = {}): Promise<Table> {
  const notices: string[] = [];
  const notify = (notice: string): void => {
    if (!notices.includes(notice)) notices.push(notice);
  };
  const context = { ...options, notify };
  const opened = await openPath(path);
  const raw = await (Array.isArray(opened) ? openCollection(path, opened, context, 0) : openSource(opened, context));
  checkColumnCount(raw.names.length, path);
  const outlines = await findOutlines(raw, path, context);
  noteUnusedOptions(raw.format, outlines !== undefined, context);
  const named = columnNames(raw.names, notify).map((name, at) => [name, at] as const);
  const positions = new Map(named.filter(([, at]) => at !== outlines?.column));
  const positionOf = (name: string): number => {
    const position = positions.get(name);
    if (position !== undefined) return position;
    throw new InputError(`${path} has no column ${quote(name)}.${didYouMean(name, positions.keys())}`);
  };
  return {
    path,
    format: raw.format,
    columns: [...positions.keys()],
    hasFootprints: outlines !== undefined,
    notices,
    read: (columns, { footprints = false } = {}) => readRows(raw, columns.map(positionOf), footprints, outlines),
  };
}
