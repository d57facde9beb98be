import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { openPath } from './bytes/files.js';
import { columnNames } from './column-names.js';
import { openCsv } from './formats/csv.js';
import type { Table, TableOptions } from './table.js';

export async function openTable(path: string, options: TableOptions = {}): Promise<Table> {
  const notices: string[] = [];
  const notify = (notice: string): void => void (notices.includes(notice) || notices.push(notice));
  const source = await openPath(path);
  if (Array.isArray(source)) throw new InputError(`Cannot read ${path}: it is a folder.`);
  const raw = await openCsv(source, { ...options, notify });
  const columns = columnNames(raw.names, notify);
  const positionOf = (name: string): number => {
    if (columns.includes(name)) return columns.indexOf(name);
    throw new InputError(`${path} has no column ${quote(name)}.${didYouMean(name, columns)}`);
  };
  return {
    path,
    format: raw.format,
    columns,
    hasFootprints: false,
    notices,
    async *read(names) {
      for await (const batch of raw.read({ columns: names.map(positionOf) })) if (batch.length > 0) yield batch;
    },
  };
}
