import type { BuildingBatch, FieldValue } from './buildings.js';

/** Numbers with NaN for null, or codes into a dictionary. A thread hands these over far faster than arrays of strings. */
type PackedColumn = Float64Array | { codes: Int32Array; dictionary: FieldValue[] };

export interface PackedBatch extends Pick<BuildingBatch, 'length' | 'progress'> {
  ids: { joined: string; ends: Int32Array };
  fields: PackedColumn[];
  direct: PackedColumn[];
  floorAreas: PackedColumn | undefined;
  notes: PackedColumn;
}

export function packBatch({ length, progress, ids, fields, direct, floorAreas, notes }: BuildingBatch): PackedBatch {
  const pack = (values: readonly FieldValue[]): PackedColumn =>
    packNumbers(values, length) ?? packCodes(values, length);
  const ends = new Int32Array(length);
  for (let row = 0, end = 0; row < length; row++) ends[row] = end += ids[row]!.length;
  return {
    length,
    progress,
    ids: { joined: ids.join(''), ends },
    fields: fields.map(pack),
    direct: direct.map(pack),
    floorAreas: floorAreas && pack(floorAreas),
    notes: pack(notes),
  };
}

export function unpackBatch({ length, progress, ids, fields, direct, floorAreas, notes }: PackedBatch): BuildingBatch {
  return {
    length,
    progress,
    ids: unpackIds(ids),
    fields: fields.map(unpack),
    direct: direct.map(unpack),
    floorAreas: floorAreas && (unpack(floorAreas) as (number | null)[]),
    notes: unpack(notes) as string[],
  };
}

/** Undefined as soon as a value is text. */
function packNumbers(values: readonly FieldValue[], length: number): Float64Array | undefined {
  if (typeof values[0] === 'string') return undefined;
  const numbers = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (typeof value === 'string') return undefined;
    numbers[row] = value ?? NaN;
  }
  return numbers;
}

function packCodes(values: readonly FieldValue[], length: number): PackedColumn {
  const codes = new Int32Array(length);
  const known = new Map<FieldValue, number>();
  let code = 0;
  for (let row = 0; row < length; row++) {
    const value = values[row] ?? null;
    if (row === 0 || value !== values[row - 1]) {
      code = known.get(value) ?? known.size;
      if (code === known.size) known.set(value, code);
    }
    codes[row] = code;
  }
  return { codes, dictionary: [...known.keys()] };
}

function unpack(column: PackedColumn): FieldValue[] {
  return column instanceof Float64Array ? unpackNumbers(column) : unpackCodes(column.codes, column.dictionary);
}

function unpackNumbers(numbers: Float64Array): FieldValue[] {
  const values = new Array<FieldValue>(numbers.length).fill(null);
  for (let row = 0; row < numbers.length; row++) if (!Number.isNaN(numbers[row])) values[row] = numbers[row]!;
  return values;
}

function unpackCodes(codes: Int32Array, dictionary: readonly FieldValue[]): FieldValue[] {
  const values = new Array<FieldValue>(codes.length).fill(null);
  for (let row = 0; row < codes.length; row++) values[row] = dictionary[codes[row]!] as FieldValue;
  return values;
}

function unpackIds({ joined, ends }: PackedBatch['ids']): string[] {
  const ids = new Array<string>(ends.length).fill('');
  for (let row = 0, start = 0; row < ends.length; start = ends[row++]!) ids[row] = joined.slice(start, ends[row]);
  return ids;
}
