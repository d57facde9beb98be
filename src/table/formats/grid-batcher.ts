import { count, quote } from '../../support/text.js';
import type { RawBatch, ReadContext } from '../reader.js';
import type { Cell } from '../table.js';
import { isFooter, mayOpenFooter } from './asides.js';
import { copyRow, isBlankRow, type GridRow, type Layout } from './grid.js';
import { isBlank, type SampleRow } from './header.js';

const MOST_FOOTER_ROWS = 20;

const tidy = (cell: Cell | undefined): string =>
  String(cell ?? '')
    .replace(/^[\s"]+|"$/g, '')
    .trim();

/** Gathers the wanted cells of the rows below the header, leaving out blank rows, repeated headers and a footer. */
export class GridBatcher {
  private readonly wanted: number[];
  private readonly unnamed: number[];
  private readonly lastPosition: number;
  private readonly firstPosition: number;
  private readonly firstName: string;
  private columns: Cell[][];
  private notes = new Map<number, string>();
  private length = 0;
  /** Rows that are a footer unless a building follows. */
  private readonly held: SampleRow[] = [];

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
    if (row.number <= this.layout.lastHeading) return;
    const first = row.cell(this.firstPosition);
    const opensBlank = isBlank(first);
    if (opensBlank ? isBlankRow(row) : this.repeatsHeader(first, row)) return;
    if (mayOpenFooter(opensBlank ? row.cell(this.firstPosition + 1) : first) && this.hold(copyRow(row))) return;
    if (this.held.length > 0) this.releaseHeld();
    this.keep(row, note);
  }

  /** Tells of the footer, once every row has been added. */
  finish({ notify }: ReadContext): void {
    const [first] = this.held;
    if (first === undefined) return;
    const label = quote(
      first.cells.find((cell) => !isBlank(cell)),
      40,
    );
    notify(
      `The table ends above row ${first.number} (${label}), which is read as a total or a remark, not a building.`,
    );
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

  private keep(row: GridRow, note: string | undefined): void {
    const { wanted, columns } = this;
    for (let at = 0; at < wanted.length; at++) columns[at]!.push(row.cell(wanted[at]!));
    const isRegular = row.width === this.lastPosition + 1 && this.unnamed.length === 0;
    const oddity = (isRegular ? undefined : this.describeOddity(row)) ?? note;
    if (oddity !== undefined) this.notes.set(this.length, oddity);
    this.length++;
  }

  private hold(row: SampleRow): boolean {
    const canHold = this.layout.names.length > 1 && this.held.length < MOST_FOOTER_ROWS && isFooter(row);
    if (canHold) this.held.push(row);
    return canHold;
  }

  private releaseHeld(): void {
    for (const { number, cells } of this.held.splice(0)) {
      const row = { number, width: cells.length, cell: (at: number) => cells[at] ?? null };
      this.keep(row, `row ${number} may be a total or a remark, not a building`);
    }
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
