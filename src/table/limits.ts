import { InputError } from '../support/errors.js';
import { count } from '../support/text.js';

const MIB = 2 ** 20;

/** Far above what published inventories need. Streamed formats have no limit on rows or on file size. */
export const LIMITS = {
  /** As many as a worksheet can have. */
  columns: 16_384,
  /** In one cell, row, JSON record or shape. */
  recordLength: 16 * MIB,
  /** Levels of JSON, XML or geometry collections. */
  nesting: 64,
  /** Archives inside archives. */
  packing: 3,
  archiveEntries: 10_000,
  /** Unpacked bytes for each packed byte, once past `freelyUnpacked`. */
  unpackRatio: 500,
  freelyUnpacked: 64 * MIB,
  /** What cannot be streamed: a workbook's shared text, a zip in a zip, the wanted columns of a Parquet row group. */
  heldInMemory: 1024 * MIB,
} as const;

const mebibytes = (bytes: number): string => `${Math.round(bytes / MIB).toLocaleString('en-US')} MiB`;

export function checkColumnCount(columns: number, place: string): void {
  if (columns <= LIMITS.columns) return;
  throw new InputError(`${place} has more than the limit of ${count(LIMITS.columns, 'column')}. Keep fewer columns.`);
}

export function recordTooLong(place: string, fix: string): InputError {
  return new InputError(`${place}: a record is longer than the limit of ${mebibytes(LIMITS.recordLength)}. ${fix}`);
}

export function nestedTooDeep(place: string): InputError {
  return new InputError(`${place} is nested deeper than the limit of ${LIMITS.nesting} levels. Export a flat table.`);
}

export function checkUnpackedSize(name: string, unpacked: number, packed: number): void {
  if (unpacked <= LIMITS.freelyUnpacked || unpacked <= packed * LIMITS.unpackRatio) return;
  throw new InputError(
    `${name} unpacks to more than the limit of ${LIMITS.unpackRatio} times its size. If you trust it, unpack it first.`,
  );
}

export function checkHeldSize(what: string, bytes: number, fix: string): void {
  if (bytes <= LIMITS.heldInMemory) return;
  throw new InputError(`${what} is larger than the limit of ${mebibytes(LIMITS.heldInMemory)}. ${fix}`);
}
