import type { Cell } from './table.js';

const MILLISECONDS_A_DAY = 86_400_000;

/** A number where that is exact, and otherwise its digits. */
export function integerCell(value: bigint): Cell {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value.toString();
}

/** The day alone when the time is midnight; null for a time that no calendar has. */
export function dateCell(milliseconds: number): Cell {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) return null;
  return date.toISOString().replace(milliseconds % MILLISECONDS_A_DAY === 0 ? /T.*/ : /(\.000)?Z/, '');
}

export const hexOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('hex');

function plainValue(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return integerCell(value);
  return value instanceof Uint8Array ? hexOf(value) : value;
}

/** A value from a typed format. Bytes become hexadecimal, and lists and maps JSON text. */
export function toCell(value: unknown): Cell {
  if (typeof value === 'string') return value === '' ? null : value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return integerCell(value);
  if (value === null || value === undefined) return null;
  return value instanceof Uint8Array ? hexOf(value) || null : JSON.stringify(value, plainValue);
}
