import type { DecimalMark } from '../fields/format.js';
import { unitFactor, type Dimension } from '../fields/units.js';
import type { Cell } from '../table/table.js';
import { parseYearText, yearOfNumber } from '../vocabulary/years.js';
import { parseNumber, splitUnit } from './numbers.js';
import { parseStoreysText } from './storeys.js';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** What a column of numbers measures. */
export interface Quantity {
  readonly noun: string;
  /** No building lies outside this; in m2 or m where there is a dimension. */
  readonly possible: Range;
  /** Where nearly all buildings lie, in any usual unit. It tells 1.234 from 1,234. */
  readonly usual: Range;
  readonly dimension?: Dimension;
}

const range = (min: number, max: number): Range => ({ min, max });
const ANY = range(-Number.MAX_VALUE, Number.MAX_VALUE);

/** Registers list buildings that are permitted but not yet finished. */
const LATEST_YEAR = new Date().getUTCFullYear() + 5;

/** The upper limits are a little above the world's records. Years before 1200 are nearly always fillers or slips. */
export const QUANTITIES = {
  number: { noun: 'a number', possible: ANY, usual: ANY },
  year: { noun: 'a year', possible: range(1200, LATEST_YEAR), usual: range(1200, LATEST_YEAR) },
  floors: { noun: 'a number of floors', possible: range(0.5, 170), usual: range(0.5, 170) },
  area: { noun: 'an area', possible: range(1, 2_000_000), usual: range(10, 20_000_000), dimension: 'area' },
  height: { noun: 'a height', possible: range(1.5, 850), usual: range(1.5, 850), dimension: 'length' },
  storeyHeight: { noun: 'a height', possible: range(1.5, 50), usual: range(1.5, 50), dimension: 'length' },
  side: { noun: 'a length', possible: range(0.5, 5000), usual: range(1, 1000), dimension: 'length' },
  share: { noun: 'a share', possible: range(0, 1), usual: range(0, 100), dimension: 'share' },
  angle: { noun: 'an angle', possible: ANY, usual: range(-360, 360), dimension: 'angle' },
} as const satisfies Record<string, Quantity>;

const BY_ROLE = new Map<string | undefined, Quantity>([
  ['year_built', QUANTITIES.year],
  ['year_renovated', QUANTITIES.year],
  ['floors', QUANTITIES.floors],
  ['floor_area', QUANTITIES.area],
  ['footprint_area', QUANTITIES.area],
  ['height', QUANTITIES.height],
]);

export function quantityOfRole(role: string | undefined): Quantity {
  return BY_ROLE.get(role) ?? QUANTITIES.number;
}

export function within({ min, max }: Range, value: number): boolean {
  return value >= min && value <= max;
}

export function overlap(a: Range, b: Range): Range {
  return range(Math.max(a.min, b.min), Math.min(a.max, b.max));
}

/** How many base units (m2, m) make one of the given unit; undefined if either is unknown. */
export function factorOf({ dimension }: Quantity, unit: string | undefined): number | undefined {
  return dimension === undefined || unit === undefined ? undefined : unitFactor(dimension, unit);
}

/** A cell as a number in the column's unit; NaN if it is none. */
export function parseQuantity(cell: Cell, quantity: Quantity, mark: DecimalMark, columnUnit?: string): number {
  if (cell === null || typeof cell === 'boolean') return NaN;
  const value = typeof cell === 'number' ? cell : parseMeasure(cell, quantity, mark, columnUnit);
  if (quantity === QUANTITIES.year) return Number.isNaN(value) ? parseYearText(String(cell)) : yearOfNumber(value);
  if (quantity === QUANTITIES.floors && Number.isNaN(value)) return parseStoreysText(String(cell));
  return value;
}

function parseMeasure(text: string, quantity: Quantity, mark: DecimalMark, columnUnit?: string): number {
  const { unit } = splitUnit(text);
  const value = parseNumber(text, mark);
  if (unit === undefined || unit === columnUnit) return value;
  const factor = factorOf(quantity, unit) ?? NaN;
  // With no unit of its own, a column of shares holds fractions; a column of sizes takes the unit of its cells.
  const unstated = quantity.dimension === 'share' ? 1 : factor;
  return value * (factor / (factorOf(quantity, columnUnit) ?? unstated));
}
