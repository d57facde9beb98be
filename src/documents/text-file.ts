import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { MEGABYTE, syntaxError } from './typed.js';

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a Word, Excel or zip file'],
  ['\xD0\xCF\x11\xE0', 'a Word or Excel file'],
  ['{\\rtf', 'rich text (RTF)'],
  ['\x1F\x8B', 'a gzip file'],
];

/** How Cyrillic, Chinese or Korean code pages, Shift JIS and damaged UTF-8 look when read as Windows-1252. */
const GARBLED = /(?!(.)\1\1)[\xA1-\xFF]{4}|(?:[ƒ‚].){2}|[ÂÃ][\xA0-\xBF]/;

/** A file's text, whatever its encoding, with line feeds for line ends. */
export async function readText(path: string, maxBytes: number): Promise<string> {
  // Reading one byte past the limit, rather than asking for the size, also serves pipes.
  const bytes = await buffer(createReadStream(path, { end: maxBytes, highWaterMark: MEGABYTE })).catch((error) => {
    throw fileError(error, 'read', path);
  });
  const opening = bytes.toString('latin1', 0, 8);
  const kind = SIGNATURES.find(([start]) => opening.startsWith(start))?.[1];
  if (kind !== undefined) throw new InputError(`${path} is ${kind}, not plain text. Save it as plain text.`);
  if (bytes.length > maxBytes) {
    throw new InputError(`${path} is over the limit of ${maxBytes / MEGABYTE} MB. Check that it is the right file.`);
  }
  let isGuessed = false;
  const decoded = decodeText(bytes, { source: path, onGuess: () => (isGuessed = true) });
  const text = decoded.replace(/^\uFEFF+/, '').replace(/\r\r\n|\r\n?/g, '\n');
  if (text.includes('\0')) throw new InputError(`${path} holds binary data, not text. Save it as plain text.`);
  const garbledAt = isGuessed ? text.search(GARBLED) : -1;
  if (garbledAt >= 0) {
    throw syntaxError(path, text, garbledAt, 'this is neither UTF-8 nor Windows-1252. Save the file as UTF-8.');
  }
  return text;
}
