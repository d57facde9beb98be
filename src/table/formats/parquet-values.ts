import { isUtf8 } from 'node:buffer';
import type { ParquetParsers, SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { dateCell, hexOf, integerCell, toCell } from '../cells.js';
import type { Cell } from '../table.js';

/** Text where the bytes are text. WKB opens with a 0 or a 1, and stays bytes even if it happens to be valid UTF-8. */
function textOrHex(bytes: Uint8Array | undefined): string | undefined {
  if (bytes === undefined) return undefined;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return buffer[0]! > 1 && isUtf8(buffer) ? buffer.toString('utf8') : hexOf(bytes);
}

export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (milliseconds) => dateCell(Number(milliseconds)),
  timestampFromMicroseconds: (microseconds) => dateCell(Number(microseconds / 1000n)),
  timestampFromNanoseconds: (nanoseconds) => dateCell(Number(nanoseconds / 1_000_000n)),
  dateFromDays: (days) => dateCell(days * 86_400_000),
  stringFromBytes: textOrHex,
  jsonFromBytes: textOrHex,
  geometryFromBytes: textOrHex,
  geographyFromBytes: textOrHex,
};

function decimalCell(value: unknown, scale: number): Cell {
  const unscaled = value instanceof Uint8Array ? BigInt.asIntN(value.length * 8, BigInt(`0x0${hexOf(value)}`)) : value;
  if (typeof unscaled !== 'bigint' && typeof unscaled !== 'number') return null;
  return scale === 0 ? integerCell(BigInt(unscaled)) : toCell(Number(`${unscaled}e${-scale}`));
}

/** The 2.7 that was stored, not the 2.700000047683716 that it widens to. */
function floatCell(value: unknown): Cell {
  if (typeof value !== 'number') return null;
  const short = Number(value.toPrecision(7));
  return toCell(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

/** The element as the decoder should see it, and how to finish its values. */
interface ValueReading {
  readonly element: SchemaElement;
  readonly utf8: boolean;
  readonly finish: (value: unknown) => Cell;
}

export function valueReading(element: SchemaElement): ValueReading {
  const { logical_type: logical, converted_type: converted } = element;
  const plain = { ...element, logical_type: undefined, converted_type: undefined };
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    // The decoder would round long ids to doubles.
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    return { element: plain, utf8: false, finish: (value) => decimalCell(value, scale) };
  }
  if (converted === 'INTERVAL' || converted === 'BSON') return { element: plain, utf8: false, finish: toCell };
  if (logical?.type === 'DATE') return { element: { ...plain, converted_type: 'DATE' }, utf8: true, finish: toCell };
  return { element, utf8: true, finish: element.type === 'FLOAT' ? floatCell : toCell };
}
