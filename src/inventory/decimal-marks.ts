import type { DecimalMark } from '../fields/format.js';
import { quote } from '../support/text.js';
import type { Cell, Table } from '../table/table.js';
import { numberReadings, parseNumber, readsBothWays } from './numbers.js';
import { within, type Range } from './quantities.js';

const MOST_ROWS_SEARCHED = 100_000;
const MOST_CELLS_WEIGHED = 1000;

/** Decides, once for each column that needs it, whether "1,234" is a thousand or little more than one. */
export class DecimalMarks {
  /** A notice for each column that nothing in the file could settle. */
  readonly doubts = new Map<string, string>();
  private readonly settled = new Map<string, DecimalMark>();

  constructor(
    private readonly table: Table,
    private readonly given?: DecimalMark,
  ) {}

  async of(column: string, usual: Range, example: string): Promise<DecimalMark> {
    const mark =
      this.given ??
      this.settled.get(column) ??
      (await this.fromColumn(column, usual, example)) ??
      (await this.fromOtherColumns()) ??
      this.assumePoint(column, example);
    this.settled.set(column, mark);
    return mark;
  }

  private async fromColumn(column: string, usual: Range, example: string): Promise<DecimalMark | undefined> {
    const doubtful = [example];
    let rows = 0;
    for await (const { columns, length } of this.table.read([column])) {
      const cells = columns[0] ?? [];
      const shown = markShownBy(cells);
      if (shown !== undefined) return shown;
      if (doubtful.length < MOST_CELLS_WEIGHED)
        doubtful.push(...texts(cells).filter(readsBothWays).slice(0, MOST_CELLS_WEIGHED));
      if ((rows += length) >= MOST_ROWS_SEARCHED) break;
    }
    const [point = 0, comma = 0] = (['.', ','] as const).map(
      (mark) => doubtful.filter((text) => within(usual, parseNumber(text, mark))).length,
    );
    return Math.abs(point - comma) > doubtful.length / 10 ? winner(point, comma) : undefined;
  }

  private async fromOtherColumns(): Promise<DecimalMark | undefined> {
    for await (const { columns } of this.table.read(this.table.columns)) {
      const marks = new Set(columns.map((cells) => markShownBy(cells.slice(0, MOST_CELLS_WEIGHED))));
      return winner(Number(marks.has('.')), Number(marks.has(',')));
    }
    return undefined;
  }

  private assumePoint(column: string, example: string): DecimalMark {
    this.doubts.set(
      column,
      `Numbers in ${quote(column)} can be read two ways, and ${quote(example)} was read as ` +
        `${parseNumber(example, '.')}. If it is ${parseNumber(example, ',')}, pass --decimal ",".`,
    );
    return '.';
  }
}

function texts(cells: readonly Cell[]): string[] {
  return cells.filter((cell) => typeof cell === 'string');
}

/** The mark of most of the cells that read only one way, such as "2,5" or "1,234,567". */
function markShownBy(cells: readonly Cell[]): DecimalMark | undefined {
  const readings = texts(cells)
    .filter((text) => /[.,]/.test(text))
    .map(numberReadings);
  const readable = (mark: DecimalMark): number => readings.filter((reading) => !Number.isNaN(reading[mark])).length;
  return winner(readable('.'), readable(','));
}

function winner(point: number, comma: number): DecimalMark | undefined {
  if (point === comma) return undefined;
  return point > comma ? '.' : ',';
}
