import type { Cell } from '../table.js';
import { hasFigures, isBlank, isFigure, type SampleRow } from './header.js';

const UNIT =
  /^(?:[[(].*[\])]|[-–%°#$€£]|°[cf]|(?:m|ft|km|sq\.? ?(?:ft|m)\.?|sf|feet|met(?:re|er)s?|yr|years?|yyyy|[kmg]wh|[kmg]j|kbtu|therms?|kg|count|text|date)\^?[23²³]?(?:\/.{1,12})?)$/i;
const TOTAL =
  /^\s*(?:(?:grand |sub-?)?totals?|totaux|totale?s?|totaal|sum|summe|gesamt|insgesamt)(?: g[ée]n[ée]ral)?[\s:]*$/i;
const REMARK =
  /^\s*(?:# |\*+ |©|```|\(\d+ rows|(?:sources?|notes?|quelle|bron|fuente)\s*:|(?:generated|exported|printed) )/i;

const filledCells = (row: SampleRow): Cell[] => row.cells.filter((cell) => !isBlank(cell));

/** Whether the row gives the units of the figures in the rows below it. */
export function isUnitsRow(row: SampleRow, below: readonly SampleRow[]): boolean {
  const isUnit = (cell: Cell): boolean => UNIT.test(String(cell).trim());
  return !hasFigures(row) && filledCells(row).every(isUnit) && below.some(hasFigures);
}

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** As most ids do, with a digit or with a letter and a digit, which no total or remark does. */
function startsLikeCode(text: string): boolean {
  const first = text.charCodeAt(0);
  return isDigit(first) || (first >= 0x41 && first <= 0x7a && text.length > 1 && isDigit(text.charCodeAt(1)));
}

/** A quick test of a row's first cell, so that few rows need `isFooter`. */
export const mayOpenFooter = (cell: Cell): boolean =>
  typeof cell === 'string' && !startsLikeCode(cell) && (TOTAL.test(cell) || REMARK.test(cell));

/** Whether the row is a total or a remark, should no building follow it. */
export function isFooter(row: SampleRow): boolean {
  const [label, ...others] = filledCells(row);
  return TOTAL.test(String(label)) ? others.every(isFigure) : REMARK.test(String(label)) && !others.some(isFigure);
}
