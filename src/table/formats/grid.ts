import { InputError } from '../../support/errors.js';
import { count, quote } from '../../support/text.js';
import type { RawBatch, ReadContext } from '../reader.js';
import type { Cell } from '../table.js';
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
  readonly names: readonly string[];
  /** The place in the grid of each name. */
  readonly positions: readonly number[];
}

export const SAMPLE_ROWS = 400;

function isBlankRow(row: GridRow): boolean {
  for (let at = 0; at < row.width; at++) if (!isBlank(row.cell(at))) return false;
  return true;
}

/** Adds the row to the sample unless it is blank. */
export function addToSample(sample: SampleRow[], row: GridRow): void {
  if (isBlankRow(row)) return;
  sample.push({ number: row.number, cells: Array.from({ length: row.width }, (_, at) => row.cell(at)) });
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
  return { header, positions, names: positions.map((at) => String(header.cells[at] ?? '')) };
}

const tidy = (cell: Cell | undefined): string =>
  String(cell ?? '')
    .replace(/^[\s"]+|"$/g, '')
    .trim();

/** Gathers the wanted cells of the rows below the header, leaving out blank rows and repeats of the header. */
export class GridBatcher {
  private readonly wanted: number[];
  private readonly unnamed: number[];
  private readonly lastPosition: number;
  private readonly firstPosition: number;
  private readonly firstName: string;
  private columns: Cell[][];
  private notes = new Map<number, string>();
  private length = 0;

  /** `hasFixedWidth`: every row should have all its cells, as in CSV but not in a sheet. */
  constructor(
    private readonly layout: Layout,
    columns: readonly number[],
    private readonly hasFixedWidth: boolean,
  ) {
    const listed = new Set(layout.positions);
    this.wanted = columns.map((column) => layout.positions[column]!);
    this.columns = columns.map(() => []);
    this.lastPosition = layout.positions.at(-1)!;
    this.unnamed = [...layout.header.cells.keys()].filter((at) => at < this.lastPosition && !listed.has(at));
    this.firstPosition = layout.header.cells.findIndex((cell) => !isBlank(cell));
    this.firstName = tidy(layout.header.cells[this.firstPosition]);
  }

  add(row: GridRow, note?: string): void {
    if (row.number <= this.layout.header.number) return;
    const first = row.cell(this.firstPosition);
    if (isBlank(first) ? isBlankRow(row) : this.repeatsHeader(first, row)) return;
    const { wanted, columns } = this;
    for (let at = 0; at < wanted.length; at++) columns[at]!.push(row.cell(wanted[at]!));
    const isRegular = row.width === this.lastPosition + 1 && this.unnamed.length === 0;
    const oddity = (isRegular ? undefined : this.describeOddity(row)) ?? note;
    if (oddity !== undefined) this.notes.set(this.length, oddity);
    this.length++;
  }

  /** The rows added since the last call. */
  take(progress: number): RawBatch {
    const batch = {
      length: this.length,
      columns: this.columns,
      notes: this.notes.size ? this.notes : undefined,
      progress,
    };
    [this.columns, this.notes, this.length] = [this.wanted.map(() => []), new Map(), 0];
    return batch;
  }

  private repeatsHeader(first: Cell, row: GridRow): boolean {
    if (typeof first !== 'string' || !first.includes(this.firstName) || this.layout.names.length === 1) return false;
    return this.layout.header.cells.every((name, at) => tidy(name) === tidy(row.cell(at)));
  }

  private describeOddity(row: GridRow): string | undefined {
    const expected = this.lastPosition + 1;
    if (this.hasFixedWidth && row.width < expected) {
      return `line ${row.number} has ${count(row.width, 'cell')} where the header has ${expected}`;
    }
    let stray = this.unnamed.find((at) => !isBlank(row.cell(at)));
    for (let at = expected; stray === undefined && at < row.width; at++) if (!isBlank(row.cell(at))) stray = at;
    if (stray === undefined) return undefined;
    const value = quote(row.cell(stray), 40);
    if (!this.hasFixedWidth) return `row ${row.number} has ${value} under no column name`;
    return `line ${row.number} has surplus cells, from ${value}, so its values may be in the wrong columns`;
  }
}
