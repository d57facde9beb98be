import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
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
  readonly #isUsed: Uint8Array;
  readonly #pages = new Map<string, Page>();

  constructor(codes: Int32Array, optionCount: number) {
    this.#codes = codes;
    this.#isUsed = new Uint8Array(optionCount);
    markUsed(codes, this.#isUsed);
  }

  /** Packed indexes have little left to compress, so these pages are stored as they are. */
  chunk(type: Column['type'], options: readonly Value[]): Chunk {
    const used = new Set(options.filter((_, option) => this.#isUsed[option]));
    const hasNulls = used.delete(null);
    const distinct = [...used];
    const places = new Map(distinct.map((value, index) => [value, index]));
    const indexes = Int32Array.from(options, (value, option) =>
      this.#isUsed[option] ? (places.get(value) ?? NULL) : 0,
    );
    const key = indexes.join();
    if (!this.#pages.has(key)) this.#pages.set(key, indexPage(this.#codes, indexes, distinct.length, hasNulls));
    const dictionary = page(
      { type: 'DICTIONARY_PAGE', dictionary_page_header: { num_values: distinct.length, encoding: 'PLAIN' } },
      bytesOf((writer) => writePlain(writer, distinct, PHYSICAL_TYPES[type], undefined)),
    );
    return { dictionary, data: this.#pages.get(key)!, codec: 'UNCOMPRESSED' };
  }
}

// The long loops have functions of their own with nothing after them. V8 optimises such a loop while it first runs, and
// would throw that work away at every call on meeting code that it had not yet seen.

function markUsed(codes: Int32Array, isUsed: Uint8Array): void {
  for (let row = 0; row < codes.length; row++) isUsed[codes[row]!] = 1;
}

/** Takes four values a step while they fit one word together, then one. */
function packBits(codes: Int32Array, meanings: Int32Array, bitWidth: number, into: DataView): void {
  const rowsInFours = bitWidth <= 6 ? codes.length - 3 : 0;
  let waiting = 0;
  for (let row = 0, bit = 0; row < codes.length; row++) {
    let values = meanings[codes[row]!]!;
    let bits = (bit & 7) + bitWidth;
    if (row < rowsInFours) {
      values |= meanings[codes[++row]!]! << bitWidth;
      values |= meanings[codes[++row]!]! << (2 * bitWidth);
      values |= meanings[codes[++row]!]! << (3 * bitWidth);
      bits += 3 * bitWidth;
    }
    waiting |= values << (bit & 7);
    into.setInt32(bit >> 3, waiting, true);
    waiting >>>= bits & ~7;
    bit = (bit & ~7) + bits;
  }
}

/** Which rows have a value, then each value's place in the dictionary. */
function indexPage(codes: Int32Array, indexes: Int32Array, dictionarySize: number, hasNulls: boolean): Page {
  const isMixed = hasNulls && dictionarySize > 0;
  const isPresent = indexes.map((index) => Number(index !== NULL));
  const levels = isMixed ? packed(codes, isPresent, 1) : repeated(Number(!hasNulls), codes.length);
  const present = isMixed ? codes.filter((code) => isPresent[code]) : codes;
  const bitWidth = dictionarySize > 1 ? 32 - Math.clz32(dictionarySize - 1) : 1;
  const body = bytesOf((writer) => {
    writer.appendUint32(levels.length);
    writer.appendBytes(levels);
    writer.appendUint8(bitWidth);
    if (dictionarySize === 1) writer.appendBytes(repeated(0, present.length));
    if (dictionarySize > 1) writer.appendBytes(packed(present, indexes, bitWidth));
  });
  return dataPage(codes.length, 'RLE_DICTIONARY', body);
}

/** One bit, so many times, in Parquet's run-length encoding. */
function repeated(bit: number, times: number): Uint8Array {
  return bytesOf((writer) => {
    writer.appendVarInt(times << 1);
    writer.appendUint8(bit);
  });
}

/** What each code stands for, in Parquet's bit-packed encoding: groups of eight values, low bits first. */
function packed(codes: Int32Array, meanings: Int32Array, bitWidth: number): Uint8Array {
  const groups = Math.ceil(codes.length / 8);
  const header = bytesOf((writer) => writer.appendVarInt((groups << 1) | 1));
  const size = header.length + groups * bitWidth;
  const bytes = new Uint8Array(size + 4);
  bytes.set(header);
  packBits(codes, meanings, bitWidth, new DataView(bytes.buffer, header.length));
  return bytes.subarray(0, size);
}
