import { isAscii, isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from './errors.js';
import { quote } from './text.js';

export interface DecodeOptions {
  /** A byte-order mark wins over it. */
  encoding?: string;
  /** Names the bytes in messages. */
  source: string;
  /** Hears of the first word that was not UTF-8, and was therefore read as Windows-1252. */
  onGuess?: (word: string) => void;
}

/** Decodes a stream whose pieces may end in the middle of a character. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

const LINE_FEED = 0x0a;
const LONGEST_CHARACTER = 4;
const LONGEST_HELD_LINE = 32 * 1024;
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

// Not TextDecoder: in Node 20 it reads Windows-1252 as Latin-1, and it lacks the DOS code pages of dBASE files.
let iconvModule: typeof Iconv | undefined;
const iconv = (): typeof Iconv => (iconvModule ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv);

export const isUtf8Name = (name: string): boolean => /^utf[-_ ]?8([-_ ]?(sig|bom))?$/i.test(name);

export function isKnownEncoding(name: string): boolean {
  return isUtf8Name(name) || (!/^(base64|hex)$/i.test(name) && iconv().encodingExists(name));
}

/** The encoding shown by a byte-order mark, or by the zero bytes that UTF-16 puts beside each Latin letter. */
function evidentEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const pairs = Math.min(head.length, 2048) >> 1;
  let [evenZeros, oddZeros] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    if (head[2 * pair] === 0) evenZeros++;
    if (head[2 * pair + 1] === 0) oddZeros++;
  }
  if (oddZeros > pairs / 5 && evenZeros < oddZeros / 5) return 'utf-16le';
  if (evenZeros > pairs / 5 && oddZeros < evenZeros / 5) return 'utf-16be';
  return undefined;
}

function firstForeignWord(text: string): string {
  const at = text.search(/[^\0-\x7f]/);
  return /[\p{L}\d]*[^\0-\x7f][\p{L}\d]*/u.exec(text.slice(Math.max(0, at - 30), at + 30))?.[0] ?? '';
}

/** Windows-1252, but for the pairs such as "Ã©" that are only ever the UTF-8 of a Western letter or mark. */
function decodeLegacyLine(line: Buffer): string {
  const pieces = line.toString('latin1').split(/([\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf])/);
  if (pieces.length === 1) return iconv().decode(line, 'windows-1252');
  return pieces
    .map((piece, at) => iconv().decode(Buffer.from(piece, 'latin1'), at % 2 ? 'utf-8' : 'windows-1252'))
    .join('');
}

/** Line by line, because files that were joined or edited by hand mix the two encodings. */
function decodeMixedLines(bytes: Buffer, onLegacyLine: (line: string) => void): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const line = bytes.subarray(start, bytes.indexOf(LINE_FEED, start) + 1 || bytes.length);
    const isLegacy = !isUtf8(line);
    const text = isLegacy ? decodeLegacyLine(line) : line.toString('utf8');
    if (isLegacy) onLegacyLine(text);
    lines.push(text);
    start += line.length;
  }
  return lines.join('');
}

/** Gives a decoder of whole pieces of text: in the named encoding, or else in UTF-8 or Windows-1252 as each fits. */
export function pieceDecoder({ encoding, source, onGuess }: DecodeOptions): (bytes: Buffer) => string {
  if (encoding !== undefined && !isUtf8Name(encoding)) {
    const name = codecName(encoding);
    return (bytes) => iconv().decode(bytes, name);
  }
  let hasGuessed = false;
  const onLegacyLine = (line: string): void => {
    if (encoding !== undefined) {
      const word = quote(firstForeignWord(line));
      throw new InputError(`${source} is not UTF-8 at ${word}. Leave out --encoding, or try --encoding windows-1252.`);
    }
    if (!hasGuessed) onGuess?.(firstForeignWord(line));
    hasGuessed = true;
  };
  return (bytes) => {
    if (isAscii(bytes)) return bytes.toString('latin1');
    return isUtf8(bytes) ? bytes.toString('utf8') : decodeMixedLines(bytes, onLegacyLine);
  };
}

function codecName(encoding: string): string {
  // Files that claim Latin-1 are written by Windows, which puts quotation marks and the euro sign in its gaps.
  if (/^(ansi|latin[-_]?1|iso[-_]?8859[-_]?1)$/i.test(encoding)) return 'windows-1252';
  if (isKnownEncoding(encoding)) return encoding;
  throw new InputError(`The encoding ${quote(encoding)} is unknown. Give one such as utf-8, windows-1252 or cp850.`);
}

/** Where a piece of UTF-8 can be cut: after its last line or, in a very long line, before its last character. */
function safeCut(bytes: Buffer): number {
  const afterLine = bytes.lastIndexOf(LINE_FEED) + 1;
  if (afterLine > 0 || bytes.length < LONGEST_HELD_LINE) return afterLine;
  const tail = Math.max(0, bytes.length - LONGEST_CHARACTER);
  const lead = bytes.subarray(tail).findLastIndex((byte) => byte >= 0xc0);
  return lead < 0 ? bytes.length : tail + lead;
}

function utf8Decoder(options: DecodeOptions): Decoder {
  const decode = pieceDecoder(options);
  let held: Buffer = Buffer.alloc(0);
  let isFirst = true;
  return {
    write(piece) {
      const isMarked = isFirst && evidentEncoding(piece) === 'utf-8';
      const bytes = Buffer.concat([held, isMarked ? piece.subarray(3) : piece]);
      const cut = safeCut(bytes);
      [held, isFirst] = [bytes.subarray(cut), false];
      return decode(bytes.subarray(0, cut));
    },
    end: () => decode(held),
  };
}

/** `head` is the first piece of the stream, which is still to be written. */
export function createDecoder(head: Buffer, options: DecodeOptions): Decoder {
  const named =
    options.encoding === undefined || isUtf8Name(options.encoding) ? undefined : codecName(options.encoding);
  const encoding = evidentEncoding(head) ?? named ?? 'utf-8';
  if (encoding === 'utf-8') return utf8Decoder(named === undefined ? options : { ...options, encoding: undefined });
  const decoder = iconv().getDecoder(encoding as Iconv.Encoding);
  return { write: (bytes) => decoder.write(bytes), end: () => decoder.end() ?? '' };
}

/** The text of a whole file, without its byte-order mark: UTF-8, UTF-16, UTF-32, or else Windows-1252. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const decoder = createDecoder(buffer, options);
  return decoder.write(buffer) + decoder.end();
}
