import type { DecimalMark, FieldSet } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import type { TableOptions } from '../table/table.js';

export type ReadingOptions = TableOptions & { decimal?: DecimalMark };

type Reading = NonNullable<FieldSet['reading']>;

/** The reading options among `options` and, for those not given, the field set's. */
export function resolveReading(options: ReadingOptions, stored: Reading = {}): ReadingOptions {
  const decimal = options.decimal ?? stored.decimal;
  if (decimal !== undefined && decimal !== '.' && decimal !== ',') {
    throw new InputError(`The decimal mark ${quote(decimal)} is neither "." nor ",".`);
  }
  return {
    format: options.format ?? stored.format,
    sheet: options.sheet ?? stored.sheet,
    layer: options.layer ?? stored.layer,
    encoding: options.encoding ?? stored.encoding,
    delimiter: options.delimiter ?? stored.delimiter,
    headerRow: options.headerRow ?? stored.header_row,
    crs: options.crs ?? stored.crs,
    decimal,
  };
}

/** The given reading options as a field set stores them; undefined if there are none. */
export function storedReading(options: ReadingOptions): Reading | undefined {
  const { headerRow, ...others } = resolveReading(options);
  const given = Object.entries({ ...others, header_row: headerRow }).filter(([, value]) => value !== undefined);
  return given.length === 0 ? undefined : Object.fromEntries(given);
}
