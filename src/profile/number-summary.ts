import type { DecimalMark } from '../fields/format.js';
import { saysNone, saysUnknown } from '../inventory/missing.js';
import { plainNumber } from '../inventory/numbers.js';
import { parseQuantity, QUANTITIES, within, type Quantity } from '../inventory/quantities.js';
import type { Cell } from '../table/table.js';
import { commonestFirst, totalRows, type Counted } from './tally.js';

/** A column read as one quantity. Its rows are all in one of these lists, or empty. */
export interface NumberSummary {
  /** The usable values, in rising order. */
  readonly values: readonly Counted<number>[];
  /** What stands for a missing value, such as NULL, 0 or 9999. */
  readonly markers: readonly Counted<string | number>[];
  readonly impossible: readonly Counted<number>[];
  readonly unreadable: readonly Counted<string>[];
}

/** The unit is not known yet, and a square metre is 10.8 square feet. */
const WIDEST_UNIT_RATIO = 11;

export function summarizeNumbers(
  entries: readonly Counted<Cell>[],
  quantity: Quantity,
  mark: DecimalMark,
): NumberSummary {
  const numbers: Counted<number>[] = [];
  const texts: Counted<string>[] = [];
  for (const [cell, rows] of entries) {
    const text = String(cell ?? '').trim();
    if (text === '') continue;
    const plain = typeof cell === 'string' ? plainNumber(text, mark) : NaN;
    const value = parseQuantity(Number.isNaN(plain) ? cell : plain, quantity, mark);
    if (Number.isFinite(value)) numbers.push([value, rows]);
    else texts.push([text, rows]);
  }
  const rising = commonestFirst(numbers).sort(([a], [b]) => a - b);
  const { min, max } = quantity.possible;
  const possible = { min, max: quantity.dimension === undefined ? max : max * WIDEST_UNIT_RATIO };
  const fillers = new Set(rising.filter(([value]) => isFiller(value, rising, quantity)).map(([value]) => value));
  const others = rising.filter(([value]) => !fillers.has(value));
  const isMarker = ([text]: Counted<string>): boolean => saysUnknown(text) || saysNone(text);
  return {
    values: others.filter(([value]) => within(possible, value)),
    markers: commonestFirst<string | number>([
      ...texts.filter(isMarker),
      ...rising.filter(([value]) => fillers.has(value)),
    ]),
    impossible: commonestFirst(others.filter(([value]) => !within(possible, value))),
    unreadable: commonestFirst(texts.filter((entry) => !isMarker(entry))),
  };
}

/** 0 where nothing measures 0, and -1 or a row of nines where it stands apart from the other values. */
function isFiller(value: number, rising: readonly Counted<number>[], quantity: Quantity): boolean {
  if (value === 0) return quantity !== QUANTITIES.number;
  if (value < 0) return /^-([12]|9+)$/.test(String(value)) && rising.every(([other]) => other === value || other >= 0);
  if (!/^9{3,}$/.test(String(value))) return false;
  return (
    value > quantity.possible.max ||
    (rising.length > 1 && rising.every(([other]) => other === value || other < value / 3))
  );
}

export function quantile(values: readonly Counted<number>[], share: number): number {
  let remaining = totalRows(values) * share;
  return (values.find(([, rows]) => (remaining -= rows) <= 0) ?? values.at(-1))?.[0] ?? NaN;
}

/** Of the rows that hold something other than a missing marker, the share that are usable. */
export function usableShare({ values, impossible, unreadable }: NumberSummary): number {
  const usable = totalRows(values);
  return usable === 0 ? 0 : usable / (usable + totalRows(impossible) + totalRows(unreadable));
}
