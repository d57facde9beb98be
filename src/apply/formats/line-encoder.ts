import { isConstant, type Column, type Encoder, type ResultBatch, type Value } from '../columns.js';
import { ByteBuffer, toPiece, type Piece } from './byte-buffer.js';
import type { Dialect } from './dialects.js';

const CHUNK_BYTES = 1 << 20;
const MOST_REMEMBERED_BYTES = 1 << 22;
/** Roughly what a Piece and its place in a Map take beyond their text. */
const PIECE_OVERHEAD = 256;
const NONE = -1;

/** Adjacent columns that one block decides, with any constant ones among them, and the uncoded column that follows. */
interface Run {
  block: number;
  /** The run's text for each option of its block. */
  texts: string[];
  column: number;
}

function planRuns(columns: readonly Column[], dialect: Dialect): Run[] {
  const runs: Run[] = [];
  const begin = (): Run => runs[runs.push({ block: NONE, texts: [''], column: NONE }) - 1]!;
  let run = begin();
  const append = (text: (option: number) => string): void => {
    run.texts = run.texts.map((before, option) => before + text(option));
  };
  for (const [index, column] of columns.entries()) {
    const { coding } = column;
    append(() => dialect.lead(column, index));
    if (coding === undefined) {
      run.column = index;
      run = begin();
    } else if (isConstant(column)) {
      append(() => dialect.spell(coding.options[0]!));
    } else {
      if (run.block !== NONE && run.block !== coding.block) run = begin();
      if (run.block === NONE)
        Object.assign(run, { block: coding.block, texts: coding.options.map(() => run.texts[0]) });
      append((option) => dialect.spell(coding.options[option]!));
    }
  }
  append(() => dialect.lineEnd);
  return runs;
}

/** Writes a line as a few copies of prepared bytes, with the building's own values between them. */
export class LineEncoder implements Encoder {
  readonly #dialect: Dialect;
  readonly #runs: readonly { block: number; pieces: Piece[]; column: number; unique: boolean }[];
  readonly #quote: Piece;
  readonly #empty: Piece;
  readonly #remembered = new Map<string, Piece>();
  #rememberedBytes = 0;
  /** One is filled while the other is being written. */
  #buffer = new ByteBuffer(2 * CHUNK_BYTES);
  #spare = new ByteBuffer(2 * CHUNK_BYTES);

  constructor(columns: readonly Column[], dialect: Dialect) {
    this.#dialect = dialect;
    this.#runs = planRuns(columns, dialect).map(({ block, texts, column }) => ({
      block,
      pieces: texts.map(toPiece),
      column,
      unique: columns[column]?.unique ?? false,
    }));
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
    const runs = this.#runs;
    for (; row < length && buffer.length < CHUNK_BYTES; row++) {
      for (let at = 0; at < runs.length; at++) {
        const { block, pieces, column, unique } = runs[at]!;
        buffer.piece(pieces[block === NONE ? 0 : choices[row * stride + block]!]!);
        if (column !== NONE) this.#write(values[column]![row] as Value, unique);
      }
    }
    return row;
  }

  #write(value: Value, unique: boolean): void {
    if (typeof value === 'number') this.#buffer.decimal(value);
    else if (value === null) this.#buffer.piece(this.#empty);
    else if (unique) this.#writeText(value);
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
