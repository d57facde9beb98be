import { InputError } from '../../support/errors.js';

import type { ReadContext } from '../reader.js';
import type { Cell } from '../table.js';
import { isUnitsRow } from './asides.js';
import { findHeader, isBlank, looksLikeData, type SampleRow } from './header.js';

/** A row of a sheet or a text file. */
export interface GridRow {
  readonly number: number;
  readonly width: number;
  cell(index: number): Cell;
}

/** Where the table lies in its grid. */
export interface Layout {
  readonly header: SampleRow;
  /** The number of the last row above the buildings: the header, or a row of units under it. */
  readonly lastHeading: number;
  readonly names: readonly string[];
  /** The place in the grid of each name. */
  readonly positions: readonly number[];
}

export const SAMPLE_ROWS = 400;

export function isBlankRow(row: GridRow): boolean {
  for (let at = 0; at < row.width; at++) if (!isBlank(row.cell(at))) return false;
  return true;
}

export function copyRow(row: GridRow): SampleRow {
  return { number: row.number, cells: Array.from({ length: row.width }, (_, at) => row.cell(at)) };
}

export function addToSample(sample: SampleRow[], row: GridRow): void {
  if (!isBlankRow(row)) sample.push(copyRow(row));
}

function chooseHeader(sample: readonly SampleRow[], place: string, { headerRow, notify }: ReadContext): SampleRow {
  if (headerRow !== undefined) {
    const header = sample.find((row) => row.number === headerRow);
    if (header) return header;
    throw new InputError(`${place} has no column names in row ${headerRow}. Check --header-row, which counts from 1.`);
  }
  const header = sample[findHeader(sample)];
  if (header === undefined)
    throw new InputError(`${place} is empty. It needs a row of column names, then the buildings.`);
  if (looksLikeData(header)) {
    notify(`Row ${header.number} is read as the column names, but looks like data. Add names, or give --header-row.`);
  } else if (header !== sample[0]) {
    notify(`The column names are read from row ${header.number}, skipping the rows above. If not, give --header-row.`);
  }
  return header;
}

export function findLayout(sample: readonly SampleRow[], place: string, context: ReadContext): Layout {
  const header = chooseHeader(sample, place, context);
  const rows = sample.filter((row) => row.number >= header.number);
  const positions = [...header.cells.keys()].filter((at) => rows.some((row) => !isBlank(row.cells[at])));
  const units = rows[1] && isUnitsRow(rows[1], rows.slice(2)) ? rows[1] : undefined;
  if (units)
    context.notify(`Row ${units.number} holds units, so it is not read as a building. State them in the field set.`);
  return {
    header,
    lastHeading: (units ?? header).number,
    positions,
    names: positions.map((at) => String(header.cells[at] ?? '')),
  };
}
