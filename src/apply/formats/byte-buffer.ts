export const WORD = 8;

/** A text as UTF-8, ready to be copied eight bytes at a time. No eight bytes of UTF-8 read as a NaN, so none changes. */
export interface Piece {
  readonly words: Float64Array;
  readonly length: number;
}

export function toPiece(text: string): Piece {
  const length = Buffer.byteLength(text);
  const bytes = Buffer.alloc(Math.ceil(length / WORD) * WORD);
  bytes.write(text);
  const words = new Float64Array(bytes.length / WORD);
  for (let at = 0; at < words.length; at++) words[at] = bytes.readDoubleLE(at * WORD);
  return { words, length };
}

/** Bytes that need no escaping in CSV or JSON: 2 may also start a text, where 1 might start a formula. */
const PLAIN = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\w/.test(character) ? 2 : Number(/[-./:+#() ]/.test(character));
});

const ZERO = 0x30;
const POINT = 0x2e;

/** Grows as it is appended to. Its methods are the inner loop of `apply`, so the common cases make no strings. */
export class ByteBuffer {
  length = 0;
  #bytes: Buffer;
  #view: DataView;

  constructor(capacity: number) {
    this.#bytes = Buffer.alloc(capacity);
    this.#view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset, capacity);
  }

  /** Empties the buffer. The bytes stay as they are until it is next appended to. */
  take(): Uint8Array {
    const taken = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  piece({ words, length }: Piece): void {
    const view = this.reserve(length + WORD);
    const start = this.length;
    for (let at = 0; at * WORD < length; at++) view.setFloat64(start + at * WORD, words[at]!, true);
    this.length = start + length;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    this.length += this.#bytes.write(text, this.length);
  }

  /** Appends a text that no format needs to escape. For any other it returns false and appends nothing. */
  plainText(text: string): boolean {
    this.reserve(text.length);
    const bytes = this.#bytes;
    const start = this.length;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= PLAIN.length || PLAIN[code]! < (at === 0 ? 2 : 1)) return false;
      bytes[start + at] = code;
    }
    this.length = start + text.length;
    return true;
  }

  /** Appends what `String(value)` gives. */
  decimal(value: number): void {
    const hundredths = Math.round(value * 100);
    if (!(hundredths >= 0 && hundredths < 1e9 && hundredths / 100 === value)) return this.text(String(value));
    this.reserve(16);
    const bytes = this.#bytes;
    const whole = (hundredths / 100) | 0;
    const fraction = (hundredths | 0) - whole * 100;
    let end = this.length + 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
    for (let at = end - 1, rest = whole; at >= this.length; at--, rest = (rest / 10) | 0)
      bytes[at] = ZERO + (rest % 10);
    if (fraction !== 0) {
      bytes[end++] = POINT;
      bytes[end++] = ZERO + ((fraction / 10) | 0);
      if (fraction % 10 !== 0) bytes[end++] = ZERO + (fraction % 10);
    }
    this.length = end;
  }

  /** Appends a text as Parquet stores it: its length in four bytes, then its UTF-8. */
  sizedText(text: string): void {
    this.reserve(4);
    const start = (this.length += 4);
    if (!this.plainText(text)) this.text(text);
    this.#view.setUint32(start - 4, this.length - start, true);
  }

  /** Makes room for so many more bytes, and gives a view in which to write them. */
  reserve(bytes: number): DataView {
    if (this.length + bytes > this.#bytes.length) this.#grow(2 * (this.length + bytes));
    return this.#view;
  }

  #grow(capacity: number): void {
    const grown = Buffer.alloc(capacity);
    this.#bytes.copy(grown, 0, 0, this.length);
    this.#bytes = grown;
    this.#view = new DataView(grown.buffer, grown.byteOffset, capacity);
  }
}
