import type { Parameter } from '../target/types.js';

export type Value = string | number | null;

export interface Column {
  readonly name: string;
  readonly type: 'text' | 'number' | 'integer';
  /** For a column whose value in a row is one of a few: the one at that row's choice for the block. */
  readonly coding?: { readonly block: number; readonly options: readonly Value[] };
  /** Its values do not repeat, so nothing is gained by remembering them. */
  readonly unique?: boolean;
}

export interface Choices {
  readonly length: number;
  /** Block by block, the option chosen for each row: that of row `r` in block `b` is at `b * stride + r`. */
  readonly choices: Int32Array;
  readonly stride: number;
}

/** Consecutive rows of a table of results. It is valid until the next batch is made. */
export interface ResultBatch extends Choices {
  /** By column, the values of those that have no coding. */
  readonly values: readonly (readonly Value[] | undefined)[];
}

/** Turns batches into the bytes of a file. A chunk may be overwritten once the one after it has been taken. */
export interface Encoder {
  encode(batch: ResultBatch): Iterable<Uint8Array>;
  finish(): Iterable<Uint8Array>;
}

export function choicesIn({ length, choices, stride }: Choices, block: number): Int32Array {
  return choices.subarray(block * stride, block * stride + length);
}

export function columnType({ type }: Parameter): Column['type'] {
  return type === 'number' || type === 'integer' ? type : 'text';
}

/** A value of the wrong type is left out, so that every format holds the same table. The row's notes quote it. */
export function storable(type: Column['type'], value: unknown): Value {
  if (type === 'text') return typeof value === 'string' ? value : null;
  if (typeof value !== 'number' || !Number.isFinite(value) || (type === 'integer' && value !== (value | 0)))
    return null;
  // Text formats cannot tell -0 from 0.
  return value + 0;
}

export function isConstant({ coding }: Column): boolean {
  return coding !== undefined && coding.options.every((option) => option === coding.options[0]);
}
