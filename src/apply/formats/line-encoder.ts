import type { Column, Encoder, ResultBatch, Value } from '../columns.js';
import { ByteBuffer, toPiece, type Piece } from './byte-buffer.js';
import type { Dialect } from './dialects.js';
import { planLine, type Stretch } from './stretch.js';

const CHUNK_BYTES = 1 << 20;
const MOST_REMEMBERED_BYTES = 1 << 22;
/** Roughly what a Piece and its place in a Map take beyond their text. */
const PIECE_OVERHEAD = 256;

/** Writes a line as a few copies of prepared bytes, with the building's own values between them. */
export class LineEncoder implements Encoder {
  readonly #dialect: Dialect;
  readonly #columns: readonly Column[];
  readonly #stretches: readonly Stretch[];
  readonly #quote: Piece;
  readonly #empty: Piece;
  readonly #remembered = new Map<string, Piece>();
  #rememberedBytes = 0;
  /** One is filled while the other is being written. */
  #buffer = new ByteBuffer(2 * CHUNK_BYTES);
  #spare = new ByteBuffer(2 * CHUNK_BYTES);

  constructor(columns: readonly Column[], dialect: Dialect) {
    this.#dialect = dialect;
    this.#columns = columns;
    this.#stretches = planLine(columns, dialect);
    this.#quote = toPiece(dialect.quote);
    this.#empty = toPiece(dialect.spell(null));
    this.#buffer.text(dialect.header(columns));
  }

  *encode(batch: ResultBatch): Iterable<Uint8Array> {
    for (let row = 0; row < batch.length;) {
      row = this.#fill(batch, row);
      if (this.#buffer.length >= CHUNK_BYTES) yield this.#take();
    }
  }

  *finish(): Iterable<Uint8Array> {
    yield this.#take();
  }

  #take(): Uint8Array {
    [this.#buffer, this.#spare] = [this.#spare, this.#buffer];
    return this.#spare.take();
  }

  /** Writes rows until a chunk is full, and returns the first row not written. */
  #fill({ length, choices, stride, values }: ResultBatch, row: number): number {
    const buffer = this.#buffer;
    const stretches = this.#stretches;
    for (; row < length && buffer.length < CHUNK_BYTES; row++) {
      for (let at = 0; at < stretches.length; at++) {
        const stretch = stretches[at]!;
        const { column } = stretch;
        stretch.write(buffer, choices, stride, row);
        if (column !== undefined) this.#write(values[column]![row] as Value, column);
      }
    }
    return row;
  }

  #write(value: Value, column: number): void {
    if (typeof value === 'number') this.#buffer.decimal(value);
    else if (value === null) this.#buffer.piece(this.#empty);
    else if (this.#columns[column]!.unique) this.#writeText(value);
    else this.#writeRepeatedText(value);
  }

  #writeText(text: string): void {
    const buffer = this.#buffer;
    const start = buffer.length;
    buffer.piece(this.#quote);
    if (buffer.plainText(text)) return buffer.piece(this.#quote);
    buffer.length = start;
    buffer.text(this.#dialect.spell(text));
  }

  #writeRepeatedText(text: string): void {
    const known = this.#remembered.get(text);
    if (known !== undefined) return this.#buffer.piece(known);
    const spelt = this.#dialect.spell(text);
    this.#buffer.text(spelt);
    if (this.#rememberedBytes >= MOST_REMEMBERED_BYTES) return;
    this.#remembered.set(text, toPiece(spelt));
    this.#rememberedBytes += spelt.length + PIECE_OVERHEAD;
  }
}
