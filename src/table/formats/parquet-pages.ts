import { brotliDecompressSync, crc32, gunzipSync } from 'node:zlib';
import type { ColumnMetaData, Compressors, SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { LIMITS } from '../limits.js';

type PageHeader = ReturnType<typeof parquetHeader>;

interface Cursor {
  readonly view: DataView;
  offset: number;
}

/** A page with its values unpacked, and a header that says so. */
export interface Page {
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
}

const MOST_PAGE_VALUES = 2 ** 24;
/** Writers round a bit-packed run up to a block. */
const RUN_PADDING = 1024;

export const CODECS: Compressors = {
  ...compressors,
  // Undefined selects hyparquet's own Snappy, which checks its bounds. Node's zlib is faster and stops at the length.
  SNAPPY: undefined,
  GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length || 1 }),
  BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length || 1 }),
};

export const cursorOn = (bytes: Uint8Array): Cursor => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength),
  offset: 0,
});
const bitWidth = (largest: number): number => 32 - Math.clz32(largest);

function check(isSound: boolean, fault: string): void {
  if (!isSound) throw new Error(fault);
}

/** Walks run-length encoded values as the decoder will. */
function checkRuns(cursor: Cursor, width: number, values: number, end: number): void {
  for (let seen = 0; seen < values && cursor.offset < end;) {
    const header = readVarInt(cursor) >>> 0;
    const length = header & 1 ? (header >>> 1) * 8 : header >>> 1;
    check(length <= values + RUN_PADDING, 'a run of values is longer than its page');
    cursor.offset += header & 1 ? (length / 8) * width : Math.ceil(width / 8);
    seen += length;
  }
}

/** The decoder believes a run's length, so one damaged byte could have it fill the memory. */
function checkDataPage({ header, bytes }: Page, column: ColumnMetaData, path: SchemaTree[]): void {
  const v2 = header.data_page_header_v2;
  const { num_values: values = -1, encoding = '' } = header.data_page_header ?? v2 ?? {};
  check(values >= 0 && values <= Math.min(MOST_PAGE_VALUES, Number(column.num_values)), 'a page has too many values');
  check((v2?.num_nulls ?? 0) >= 0, 'a page has too many values');
  const cursor = cursorOn(bytes);
  const levels = [
    { largest: getMaxRepetitionLevel(path), length: v2?.repetition_levels_byte_length },
    { largest: getMaxDefinitionLevel(path), length: v2?.definition_levels_byte_length },
  ];
  for (const { largest, length } of levels) {
    const stated = length ?? (largest === 0 ? 0 : cursor.view.getUint32((cursor.offset += 4) - 4, true));
    const end = cursor.offset + stated;
    if (largest > 0) checkRuns(cursor, bitWidth(largest), values, bytes.length);
    cursor.offset = end;
  }
  if (!/^RLE$|DICTIONARY/.test(encoding) || cursor.offset >= bytes.length) return;
  const isBoolean = column.type === 'BOOLEAN';
  const width = isBoolean ? 1 : cursor.view.getUint8(cursor.offset++);
  if (isBoolean) cursor.offset += 4;
  checkRuns(cursor, width, values, bytes.length);
}

function unpack(header: PageHeader, packed: Uint8Array, { codec }: ColumnMetaData): Uint8Array {
  // The LZ4 decoder rejects the empty dictionary of a column with no values.
  if (header.uncompressed_page_size === 0) return new Uint8Array(0);
  const v2 = header.data_page_header_v2;
  if (v2 === undefined) return decompressPage(packed, header.uncompressed_page_size, codec, CODECS);
  // Version 2 leaves the levels unpacked, ahead of the values.
  const levels = v2.repetition_levels_byte_length + v2.definition_levels_byte_length;
  const size = header.uncompressed_page_size - levels;
  if (v2.is_compressed === false || size === 0) return packed;
  return Buffer.concat([packed.subarray(0, levels), decompressPage(packed.subarray(levels), size, codec, CODECS)]);
}

/** The pages of a column chunk, each checked before the decoder allocates anything on its word. */
export function* checkedPages(chunk: Uint8Array, column: ColumnMetaData, path: SchemaTree[]): Generator<Page> {
  for (const cursor = cursorOn(chunk); cursor.offset < chunk.length - 1;) {
    const header = parquetHeader(cursor);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    check(packedSize >= 0 && cursor.offset + packedSize <= chunk.length, 'a page runs past the end of its column');
    check(
      size >= 0 && size <= Math.min(LIMITS.heldInMemory, Number(column.total_uncompressed_size) + packedSize + 2 ** 24),
      'a page is larger than its column',
    );
    const packed = chunk.subarray(cursor.offset, (cursor.offset += packedSize));
    check(header.crc === undefined || header.crc >>> 0 === crc32(packed), 'the checksum of a page is wrong');
    const bytes = unpack(header, packed, column);
    const page = { header: { ...header, compressed_page_size: bytes.length }, bytes };
    if (header.type === 'DICTIONARY_PAGE')
      check((header.dictionary_page_header?.num_values ?? 0) <= 8 * size, 'a dictionary has too many values');
    else checkDataPage(page, column, path);
    yield page;
  }
}
