import { damaged } from '../bytes/source.js';
import { toCell } from '../cells.js';
import { checkColumnCount } from '../limits.js';
import type { Cell } from '../table.js';
import type { GridRow } from './grid.js';
import { RichText, type Sheet, type Workbook } from './xlsx-workbook.js';
import { streamXml, type Attributes, type XmlHandler } from './xml.js';

type RowListener = (row: GridRow, note?: string) => void;

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 0x40; at++) column = column * 26 + (reference.charCodeAt(at) & 0x1f);
  return Math.max(0, column - 1);
}

class SheetParser implements XmlHandler, GridRow {
  number = 0;
  private cells: Cell[] = [];
  private column = -1;
  private attributes: Attributes = {};
  private hasFormula = false;
  private note: string | undefined;
  private readonly content = new RichText();

  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: Sheet,
    private readonly onRow: RowListener,
  ) {}

  get width(): number {
    return this.cells.length;
  }

  cell(index: number): Cell {
    return this.cells[index] ?? null;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
      checkColumnCount(this.column + 1, this.sheet.source.name);
      this.attributes = attributes;
      this.hasFormula = false;
    } else if (name === 'row') {
      this.number = Number(attributes.r) || this.number + 1;
      [this.cells, this.column, this.note] = [[], -1, undefined];
    }
    this.hasFormula ||= name === 'f';
    this.content.open(name);
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === 'row') this.onRow(this, this.note);
    if (name !== 'c') return;
    const value = this.cellFrom(this.content.take());
    if (value !== null) this.cells[this.column] = value;
  }

  private cellFrom(text: string): Cell {
    const { t: type = 'n', s: style } = this.attributes;
    if (text === '') {
      if (this.hasFormula && type === 'n')
        this.note = `row ${this.number} has a formula that was never calculated; open and save the workbook`;
      return null;
    }
    if (type === 's') {
      const shared = this.workbook.strings[Number(text)];
      if (shared === undefined)
        throw damaged(this.sheet.source.name, `row ${this.number} refers to text that is not there`);
      return toCell(shared);
    }
    if (type === 'b') return text === '1' || text === 'true';
    // An error, such as #N/A.
    if (type === 'e') return null;
    if (type === 'd') return text.replace(/T00:00:00(\.0+)?Z?$/, '');
    if (type !== 'n' || !Number.isFinite(Number(text))) return text;
    if (/^\d{16,}$/.test(text)) return toCell(BigInt(text));
    // Excel keeps 15 digits, and writes the binary noise beyond them: 0.30000000000000004.
    const value = text.length > 16 ? Number(Number(text).toPrecision(15)) : Number(text);
    return this.workbook.styles[Number(style)]?.(value) ?? value;
  }
}

/** Hands each row to the listener, and gives the progress after each chunk. */
export function streamSheet(workbook: Workbook, sheet: Sheet, onRow: RowListener): AsyncGenerator<number> {
  return streamXml(sheet.source, new SheetParser(workbook, sheet, onRow));
}
