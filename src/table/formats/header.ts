import type { Cell } from '../table.js';

/** A row that is not blank, among the first of a sheet or a text file. */
export interface SampleRow {
  /** Counted from 1, as the user's editor shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

const MOST_TITLE_ROWS = 100;

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === null || cell === undefined;
  // Old tools pad a file with zero bytes, or end it with Ctrl-Z.
  return cell.charCodeAt(0) <= 0x20 || cell.charCodeAt(0) > 0x7e ? /^[\s\p{Cc}]*$/u.test(cell) : cell === '';
}

export const isFigure = (cell: Cell): boolean =>
  !isBlank(cell) && /^[\s\d.,:/%+-]*$/.test(String(cell)) && /\d/.test(String(cell));
const filled = (row: SampleRow): number => row.cells.filter((cell) => !isBlank(cell)).length;
const reach = (row: SampleRow): number => row.cells.findLastIndex((cell) => !isBlank(cell));
const isComment = (row: SampleRow): boolean => /^\s*(#|\/\/)/.test(String(row.cells[0]));

/** A sentence that its commas have split. */
const isProse = (row: SampleRow): boolean =>
  row.cells.slice(1, reach(row) + 1).every((cell) => String(cell).startsWith(' '));

export const hasFigures = (row: SampleRow): boolean => row.cells.some(isFigure);
export const looksLikeData = (row: SampleRow): boolean => row.cells.filter(isFigure).length >= filled(row) / 2;

/** The positions that the body of the table fills, judged from the later half of the sample. */
function usedColumns(rows: readonly SampleRow[]): number[] {
  const body = rows.slice(rows.length >> 1);
  const counts: number[] = [];
  for (const { cells } of body) cells.forEach((cell, at) => (counts[at] = (counts[at] ?? 0) + Number(!isBlank(cell))));
  return counts.flatMap((amount, at) => (amount > body.length / 4 ? [at] : []));
}

/** Words with figures only further down are better evidence of a header than anything above them. */
function opensWithHeader([first, ...rest]: readonly SampleRow[]): boolean {
  return first !== undefined && !hasFigures(first) && rest.filter(hasFigures).length > 0.9 * rest.length;
}

/** Whether the row stands above the table, rather than naming its columns. */
function isTitle(row: SampleRow, below: readonly SampleRow[], used: readonly number[]): boolean {
  const [next, afterNext] = below;
  const lastUsed = used.at(-1);
  if (next === undefined || lastUsed === undefined) return false;
  const named = used.filter((at) => !isBlank(row.cells[at])).length;
  const spansTable = (other: SampleRow): boolean => reach(other) >= lastUsed;
  // A header may itself open with #, as in "#,Name" or "# id,year".
  if (isComment(row)) return isComment(next) || opensWithHeader(below) || named < used.length - 1 || !spansTable(row);
  if (filled(row) === 1 && used.length > 1) return used.length > 2 || !spansTable(row);
  if (named <= used.length / 2) return !looksLikeData(next) || filled(next) <= used.length / 2;
  if (!spansTable(row)) return opensWithHeader(below.slice(below.findIndex(spansTable)));
  const isSetApart = next.number > row.number + 1 && afterNext?.number === next.number + 1;
  return opensWithHeader(below) && (isSetApart || hasFigures(row) || (isProse(row) && !isProse(next)));
}

/** The position in `rows` of the one that names the columns. */
export function findHeader(rows: readonly SampleRow[]): number {
  const used = usedColumns(rows);
  const limit = Math.min(rows.length, MOST_TITLE_ROWS);
  for (let at = 0; at < limit; at++) if (!isTitle(rows[at]!, rows.slice(at + 1), used)) return at;
  return 0;
}
