import { extname } from 'node:path';
import { InputError } from '../../support/errors.js';
import type { Column, Encoder } from '../columns.js';
import { CSV, JSON_LINES } from './dialects.js';
import { LineEncoder } from './line-encoder.js';

export type MakeEncoder = (columns: readonly Column[]) => Encoder;

/** The format that a file's extension names. */
export async function encoderFor(path: string): Promise<MakeEncoder> {
  switch (extname(path).toLowerCase()) {
    case '.csv':
      return (columns) => new LineEncoder(columns, CSV);
    case '.jsonl':
    case '.ndjson':
      return (columns) => new LineEncoder(columns, JSON_LINES);
    case '.parquet':
    case '.pq': {
      const { ParquetEncoder } = await import('./parquet-encoder.js');
      return (columns) => new ParquetEncoder(columns);
    }
    default:
      throw new InputError(`Cannot tell which format ${path} should have. End its name in .csv, .jsonl or .parquet.`);
  }
}
