import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import type { Column, Value } from '../columns.js';

export const PHYSICAL_TYPES = { text: 'BYTE_ARRAY', number: 'DOUBLE', integer: 'INT32' } as const;

type PageHeader = Parameters<typeof writePageHeader>[1];

const NULL = -1;

/** One column's pages in one row group. */
export interface Chunk {
  readonly dictionary?: Page;
  readonly data: Page;
  readonly codec: 'SNAPPY' | 'UNCOMPRESSED';
}

export interface Page {
  readonly header: Uint8Array;
  readonly body: Uint8Array;
  readonly uncompressedSize: number;
}

function bytesOf(write: (writer: ByteWriter) => void): Uint8Array {
  const writer = new ByteWriter();
  write(writer);
  return writer.getBytes();
}

function page(kind: Pick<PageHeader, 'type'> & Partial<PageHeader>, raw: Uint8Array, body = raw): Page {
  const sizes = { uncompressed_page_size: raw.length, compressed_page_size: body.length };
  const header = bytesOf((writer) => writePageHeader(writer, { ...kind, ...sizes }));
  return { header, body, uncompressedSize: header.length + raw.length };
}

function dataPage(rows: number, encoding: 'PLAIN' | 'RLE_DICTIONARY', raw: Uint8Array, body = raw): Page {
  const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
  return page({ type: 'DATA_PAGE', data_page_header: { num_values: rows, encoding, ...levels } }, raw, body);
}

/** A required column of texts that do not repeat, each already behind its length. */
export function plainChunk(rows: number, texts: Uint8Array): Chunk {
  return { data: dataPage(rows, 'PLAIN', texts, snappyCompress(texts)), codec: 'SNAPPY' };
}

/**
 * The rows of one group as numbers that stand for options. Columns of one block mostly tell the same options apart, and
 * then share a data page: only their dictionaries differ.
 */
export class CodedRows {
  readonly #codes: Int32Array;
  readonly #pages = new Map<string, Page>();

  constructor(codes: Int32Array) {
    this.#codes = codes;
  }

  /** Packed indexes have little left to compress, so these pages are stored as they are. */
  chunk(type: Column['type'], options: readonly Value[]): Chunk {
    const distinct = [...new Set(options)].filter((value) => value !== null);
    const places = new Map<Value, number>(distinct.map((value, index) => [value, index]));
    const indexes = Int32Array.from(options, (value) => places.get(value) ?? NULL);
    const key = indexes.join();
    if (!this.#pages.has(key)) this.#pages.set(key, indexPage(this.#codes, indexes, distinct.length));
    const dictionary = page(
      { type: 'DICTIONARY_PAGE', dictionary_page_header: { num_values: distinct.length, encoding: 'PLAIN' } },
      bytesOf((writer) => writePlain(writer, distinct, PHYSICAL_TYPES[type], undefined)),
    );
    return { dictionary, data: this.#pages.get(key)!, codec: 'UNCOMPRESSED' };
  }
}

const scratch = { isPresent: new Int32Array(0), present: new Int32Array(0) };

/** Which rows have a value, then each value's place in the dictionary. */
function indexPage(codes: Int32Array, indexes: Int32Array, dictionarySize: number): Page {
  const rows = codes.length;
  if (scratch.present.length < rows) {
    Object.assign(scratch, { isPresent: new Int32Array(rows), present: new Int32Array(rows) });
  }
  const { isPresent, present } = scratch;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const index = indexes[codes[row]!]!;
    present[count] = index;
    count += isPresent[row] = Number(index !== NULL);
  }
  const levels = bytesOf((writer) => writeRleBitPackedHybrid(writer, isPresent.subarray(0, rows), 1));
  const bitWidth = Math.max(1, 32 - Math.clz32(Math.max(0, dictionarySize - 1)));
  const body = bytesOf((writer) => {
    writer.appendUint32(levels.length);
    writer.appendBytes(levels);
    writer.appendUint8(bitWidth);
    writeRleBitPackedHybrid(writer, present.subarray(0, count), bitWidth);
  });
  return dataPage(rows, 'RLE_DICTIONARY', body);
}
