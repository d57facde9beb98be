import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { choicesIn, type Column, type Encoder, type ResultBatch, type Value } from '../columns.js';
import { ByteBuffer } from './byte-buffer.js';
import { CodedRows, PHYSICAL_TYPES, plainChunk, type Chunk } from './parquet-pages.js';

// The writer has its own version of hyparquet, whose types may differ from ours.
type Metadata = Parameters<typeof writeMetadata>[1];
type SchemaElement = Metadata['schema'][number];
type RowGroup = Metadata['row_groups'][number];
type ColumnChunk = RowGroup['columns'][number];

const MAGIC = Buffer.from('PAR1');
const RECENT_SLOTS = 1 << 12;
const GROUP_ROWS = 1 << 17;
/** A group ends early once its texts come to this much, so that long ones cannot exhaust the memory. */
const GROUP_TEXT_BYTES = 1 << 24;

/** Gathers one column of the row group in hand. */
interface Collector {
  /** Takes the batch's rows `from` up to `to`, as the group's rows from `at` on. Returns the bytes of text it kept. */
  add(batch: ResultBatch, from: number, to: number, at: number): number;
  /** Ends the group. */
  take(rows: number): Chunk;
}

function uniqueTexts(column: number): Collector {
  const bytes = new ByteBuffer(1 << 16);
  return {
    add({ values }, from, to) {
      const before = bytes.length;
      for (let row = from; row < to; row++) bytes.sizedText(values[column]![row] as string);
      return bytes.length - before;
    },
    take: (rows) => plainChunk(rows, bytes.take()),
  };
}

function repeatedValues(column: number, type: Column['type']): Collector {
  const codes = new Int32Array(GROUP_ROWS);
  const known = new Map<Value, number>();
  // A Map is slow to hash fractions, so recent lengths are also kept by their hundredths.
  const recentNumbers = new Float64Array(RECENT_SLOTS).fill(NaN);
  const recentCodes = new Int32Array(RECENT_SLOTS);
  return {
    add({ values }, from, to, at) {
      const cells = values[column]!;
      let kept = 0;
      for (let row = from; row < to; row++) {
        const value = cells[row] as Value;
        const slot = typeof value === 'number' ? (value * 100 + 0.5) & (RECENT_SLOTS - 1) : -1;
        if (slot >= 0 && recentNumbers[slot] === value) {
          codes[at++] = recentCodes[slot]!;
          continue;
        }
        let code = row > from && value === cells[row - 1] ? codes[at - 1] : known.get(value);
        if (code === undefined) {
          known.set(value, (code = known.size));
          if (typeof value === 'string') kept += value.length;
        }
        if (slot >= 0) {
          recentNumbers[slot] = value as number;
          recentCodes[slot] = code;
        }
        codes[at++] = code;
      }
      return kept;
    },
    take(rows) {
      const options = [...known.keys()];
      known.clear();
      recentNumbers.fill(NaN);
      return new CodedRows(codes.subarray(0, rows), options.length).chunk(type, options);
    },
  };
}

/** The choices of one block, which all its columns share. */
class BlockChoices {
  readonly #block: number;
  readonly #codes = new Int32Array(GROUP_ROWS);
  #rows: CodedRows | undefined;

  constructor(block: number) {
    this.#block = block;
  }

  add(batch: ResultBatch, from: number, to: number, at: number): void {
    this.#codes.set(choicesIn(batch, this.#block).subarray(from, to), at);
    this.#rows = undefined;
  }

  collector(type: Column['type'], options: readonly Value[]): Collector {
    return {
      add: () => 0,
      take: (rows) =>
        (this.#rows ??= new CodedRows(this.#codes.subarray(0, rows), options.length)).chunk(type, options),
    };
  }
}

/** Writes dictionary pages straight from the rows' choices, so that no parameter's value is handled row by row. */
export class ParquetEncoder implements Encoder {
  readonly #columns: readonly Column[];
  readonly #blocks = new Map<number, BlockChoices>();
  readonly #collectors: readonly Collector[];
  readonly #groups: RowGroup[] = [];
  /** What is ready to be written, and where in the file it ends. */
  #ready: Uint8Array[] = [MAGIC];
  #offset = MAGIC.length;
  #rows = 0;
  #textBytes = 0;

  constructor(columns: readonly Column[]) {
    this.#columns = columns;
    this.#collectors = columns.map((column, index) => {
      const { type, coding } = column;
      if (coding === undefined) return isUniqueText(column) ? uniqueTexts(index) : repeatedValues(index, type);
      if (!this.#blocks.has(coding.block)) this.#blocks.set(coding.block, new BlockChoices(coding.block));
      return this.#blocks.get(coding.block)!.collector(type, coding.options);
    });
  }

  *encode(batch: ResultBatch): Iterable<Uint8Array> {
    for (let from = 0; from < batch.length;) {
      const to = Math.min(batch.length, from + GROUP_ROWS - this.#rows);
      for (const block of this.#blocks.values()) block.add(batch, from, to, this.#rows);
      for (const collector of this.#collectors) this.#textBytes += collector.add(batch, from, to, this.#rows);
      this.#rows += to - from;
      from = to;
      if (this.#rows < GROUP_ROWS && this.#textBytes < GROUP_TEXT_BYTES) continue;
      this.#endGroup();
      yield Buffer.concat(this.#ready.splice(0));
    }
  }

  *finish(): Iterable<Uint8Array> {
    if (this.#rows > 0) this.#endGroup();
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 1,
      created_by: 'decision-dag',
      schema: [{ name: 'schema', num_children: this.#columns.length }, ...this.#columns.map(schemaElement)],
      num_rows: this.#groups.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.#groups,
      metadata_length: 0,
    });
    yield Buffer.concat([...this.#ready, footer.getBytes(), MAGIC]);
  }

  #endGroup(): void {
    const columns = this.#collectors.map((collector, index) =>
      this.#place(this.#columns[index]!, collector.take(this.#rows)),
    );
    const size = columns.reduce((sum, column) => sum + column.meta_data!.total_uncompressed_size, 0n);
    this.#groups.push({ columns, num_rows: BigInt(this.#rows), total_byte_size: size });
    this.#rows = this.#textBytes = 0;
  }

  /** Queues a chunk's pages, and says where they will be. */
  #place({ name, type }: Column, { dictionary, data, codec }: Chunk): ColumnChunk {
    const start = BigInt(this.#offset);
    for (const { header, body } of dictionary === undefined ? [data] : [dictionary, data]) {
      this.#ready.push(header, body);
      this.#offset += header.length + body.length;
    }
    return {
      file_offset: start,
      meta_data: {
        type: PHYSICAL_TYPES[type],
        encodings: dictionary === undefined ? ['PLAIN'] : ['PLAIN', 'RLE', 'RLE_DICTIONARY'],
        path_in_schema: [name],
        codec,
        num_values: BigInt(this.#rows),
        total_uncompressed_size: BigInt(data.uncompressedSize + (dictionary?.uncompressedSize ?? 0)),
        total_compressed_size: BigInt(this.#offset) - start,
        dictionary_page_offset: dictionary === undefined ? undefined : start,
        data_page_offset: BigInt(this.#offset - data.header.length - data.body.length),
      },
    };
  }
}

function isUniqueText({ type, unique }: Column): boolean {
  return type === 'text' && unique === true;
}

function schemaElement(column: Column): SchemaElement {
  return {
    name: column.name,
    type: PHYSICAL_TYPES[column.type],
    repetition_type: isUniqueText(column) ? 'REQUIRED' : 'OPTIONAL',
    ...(column.type === 'text' && { converted_type: 'UTF8', logical_type: { type: 'STRING' } }),
  };
}
