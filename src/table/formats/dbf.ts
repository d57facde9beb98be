import { isKnownEncoding } from '../../support/decode.js';
import { damaged, readHead, type Source } from '../bytes/source.js';
import { dateCell, integerCell } from '../cells.js';
import type { Cell } from '../table.js';

interface DbfField {
  readonly rawName: Buffer;
  readonly type: string;
  readonly offset: number;
  readonly length: number;
}

export interface DbfHeader {
  readonly records: number;
  readonly headerLength: number;
  readonly recordLength: number;
  readonly languageDriver: number;
  readonly fields: readonly DbfField[];
}

/** `fillsField`: the text may have been cut to fit. */
export type Decode = (bytes: Buffer, fillsField?: boolean) => string;

const DESCRIPTOR_LENGTH = 32;
const END_OF_FIELDS = 0x0d;
const LONGEST_HEADER = 0xffff;
const [SPACE, DELETED] = [0x20, 0x2a];
const JULIAN_DAY_OF_1970 = 2_440_588;

/** The code pages of the language driver byte. Those that mean Windows-1252 are left out: writers set them blindly. */
const DRIVER_CODE_PAGES = new Map([
  [0x01, 437],
  [0x02, 850],
  [0x13, 932],
  [0x26, 866],
  [0x4d, 936],
  [0x4e, 949],
  [0x4f, 950],
  [0x64, 852],
  [0x65, 866],
  [0x66, 865],
  [0x78, 950],
  [0x79, 949],
  [0x7a, 936],
  [0x7b, 932],
  [0x7c, 874],
  [0x7d, 1255],
  [0x7e, 1256],
  [0xc8, 1250],
  [0xc9, 1251],
  [0xca, 1254],
  [0xcb, 1253],
  [0xcc, 1257],
]);

/** The encoding that a .cpg file, or else the header, declares. A .cpg may say "UTF-8", "ANSI 1252" or "88591". */
export function declaredEncoding(cpg: string, { languageDriver }: DbfHeader): string | undefined {
  const name = cpg
    .trim()
    .replace(/^(ANSI|OEM|Windows|CP)[\s-]*(?=\d)/i, '')
    .replace(/^8859/, 'iso8859')
    .replace(/^65001$/, 'utf-8');
  if (name !== '' && isKnownEncoding(name)) return name;
  return DRIVER_CODE_PAGES.has(languageDriver) ? `cp${DRIVER_CODE_PAGES.get(languageDriver)}` : undefined;
}

export async function readDbfHeader(source: Source): Promise<DbfHeader> {
  const head = await readHead(source, LONGEST_HEADER);
  const headerLength = head.length < DESCRIPTOR_LENGTH ? Infinity : head.readUInt16LE(8);
  if (headerLength > head.length || headerLength < DESCRIPTOR_LENGTH)
    throw damaged(source.name, 'its header is incomplete');
  const fields: DbfField[] = [];
  let offset = 1;
  for (
    let at = DESCRIPTOR_LENGTH;
    at + DESCRIPTOR_LENGTH <= headerLength && head[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_LENGTH
  ) {
    const name = head.subarray(at, at + 11);
    const length = head[at + 16]!;
    fields.push({
      rawName: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name,
      type: String.fromCharCode(head[at + 11]!),
      offset,
      length,
    });
    offset += length;
  }
  const [records, recordLength] = [head.readUInt32LE(4), head.readUInt16LE(10)];
  // Some writers pad a record by a byte.
  if (recordLength < offset || recordLength > offset + 1)
    throw damaged(source.name, 'its fields do not add up to a record');
  if (headerLength + records * recordLength > (source.size ?? Infinity)) {
    throw damaged(source.name, `it is too short for its ${records} records`);
  }
  return { records, headerLength, recordLength, languageDriver: head[29]!, fields };
}

export const isDeleted = (records: Buffer, start: number): boolean => records[start] === DELETED;

function numberCell(text: string): Cell {
  // Asterisks stand for no value, or for one too wide for its field.
  if (text === '' || text.startsWith('*')) return null;
  const whole = text.length > 15 ? /^(-?\d+)(\.0*)?$/.exec(text)?.[1] : undefined;
  if (whole !== undefined) return integerCell(BigInt(whole));
  const value = Number(text.replace(',', '.'));
  return Number.isFinite(value) ? value : null;
}

function textOf(records: Buffer, start: number, length: number, decode: Decode): string {
  let end = start + length;
  while (end > start && (records[end - 1] === SPACE || records[end - 1] === 0)) end--;
  return end === start ? '' : decode(records.subarray(start, end), end === start + length);
}

/** The field's value in the record that begins at `recordStart`. */
export function dbfCell(
  records: Buffer,
  recordStart: number,
  { type, offset, length }: DbfField,
  decode: Decode,
): Cell {
  const start = recordStart + offset;
  // FoxPro's binary types.
  if (type === 'I' && length === 4) return records.readInt32LE(start);
  if (type === 'B' && length === 8) return numberCell(String(records.readDoubleLE(start)));
  if (type === 'T' && length === 8) {
    const day = records.readInt32LE(start);
    return day === 0 ? null : dateCell((day - JULIAN_DAY_OF_1970) * 86_400_000 + records.readInt32LE(start + 4));
  }
  // A memo field only points into another file.
  if (type === 'M') return null;
  const text = textOf(records, start, length, decode);
  if (type === 'N' || type === 'F') return numberCell(text.trim());
  if (type === 'L') return /[TY]/i.test(text) ? true : /[FN]/i.test(text) ? false : null;
  if (type === 'D') return /^[\s0]*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return text === '' ? null : text;
}
