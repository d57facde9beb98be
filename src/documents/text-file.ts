import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { MEGABYTE } from './typed.js';

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a Word, Excel or zip file'],
  ['\xD0\xCF\x11\xE0', 'a Word or Excel file'],
  ['{\\rtf', 'rich text (RTF)'],
  ['\x1F\x8B', 'a gzip file'],
];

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
  const text = decodeText(bytes, { source: path });
  if (text.includes('\0')) throw new InputError(`${path} holds binary data, not text. Save it as plain text.`);
  return text.replace(/^\uFEFF+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}
