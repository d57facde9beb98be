import { DIRECT_MEASURES, type DirectSource, type Field, type FieldSet } from '../fields/format.js';
import { unitNames } from '../fields/units.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { Cell, Table } from '../table/table.js';
import { getTarget } from '../target/targets.js';
import type { ParameterValue } from '../target/types.js';
import { valueProblem } from '../target/violations.js';
import type { DecimalMarks } from './decimal-marks.js';
import { rangeOf } from './field-column.js';
import type { Notes } from './notes.js';
import { NumberColumn } from './number-column.js';
import { factorOf, overlap, QUANTITIES, within, type Quantity } from './quantities.js';
import { findColumn, fold, requireColumn } from './spelling.js';
import { TextColumn } from './text-column.js';

/** One entry of `direct`, ready to read. Its numbers are in m2, m, fractions and degrees. */
export interface Source<Value extends ParameterValue> {
  readonly column?: string;
  /** For every row, or for those whose cell is missing. */
  readonly value?: Value;
  read(cells: readonly Cell[], notes: Notes): Promise<(Value | null)[]>;
}

const NUMERIC_KEYS = {
  WWR: QUANTITIES.share,
  F2FHeight: QUANTITIES.storeyHeight,
  NFloors: QUANTITIES.floors,
  Width: QUANTITIES.side,
  Depth: QUANTITIES.side,
  Rotation: QUANTITIES.angle,
  floor_area: QUANTITIES.area,
  footprint_area: QUANTITIES.area,
  height: QUANTITIES.height,
};

export type NumericKey = keyof typeof NUMERIC_KEYS;

export interface DirectSources {
  readonly numbers: ReadonlyMap<NumericKey, Source<number>>;
  readonly weather?: Source<string>;
  readonly useFootprints: boolean;
}

const KEYS = [...new Set([...Object.keys(NUMERIC_KEYS), 'EPWURI', ...DIRECT_MEASURES])];

/** The columns that are named as direct parameters, as entries of `direct`. */
export function columnsNamedAsParameters(table: Table): Record<string, DirectSource> {
  const found = (names: string[]): [string, DirectSource][] =>
    names.flatMap((name) => {
      const column = findColumn(table, name);
      return column === undefined ? [] : [[name, { column }]];
    });
  const distinctive = found(['WWR', 'F2FHeight', 'NFloors', 'EPWURI']);
  const sides = found(['Width', 'Depth']);
  // In an assessor's file, a "depth" or "width" is more often the lot's, in feet.
  const isMeant = (entries: [string, DirectSource][]): boolean =>
    distinctive.length > 0 || entries.every(([name, { column }]) => name === column);
  const rotation = found(['Rotation']);
  return Object.fromEntries([
    ...distinctive,
    ...(sides.length === 2 && isMeant(sides) ? sides : []),
    ...(isMeant(rotation) ? rotation : []),
  ]);
}

export function directSources(table: Table, fieldSet: FieldSet, marks: DecimalMarks): DirectSources {
  const direct = { ...columnsNamedAsParameters(table), ...fieldSet.direct };
  const numbers = new Map<NumericKey, Source<number>>();
  let weather: Source<string> | undefined;
  for (const [key, entry] of Object.entries(direct)) {
    checkEntry(key, entry);
    if (entry.ignore || key === 'footprint') continue;
    const column = entry.column === undefined ? undefined : requireColumn(table, entry.column, `direct.${key} names`);
    if (key === 'EPWURI') weather = weatherSource({ ...entry, column });
    else numbers.set(key as NumericKey, numberSource(key as NumericKey, { ...entry, column }, fieldSet, marks));
  }
  return { numbers, weather, useFootprints: table.hasFootprints && !direct.footprint?.ignore };
}

function checkEntry(key: string, { column, value, ignore }: DirectSource): void {
  if (!KEYS.includes(key)) {
    const hint = didYouMean(key, KEYS) || ` It takes ${KEYS.join(', ')}.`;
    throw new InputError(`The field set's direct has no key ${quote(key)}.${hint}`);
  }
  const hasSource = column !== undefined || value !== undefined;
  if (key === 'footprint' && hasSource) {
    throw new InputError('direct.footprint takes only "ignore". For a column of areas, use direct.footprint_area.');
  }
  if (key !== 'footprint' && !hasSource && !ignore) throw new InputError(`direct.${key} needs a column or a value.`);
}

function weatherSource({ column, value, missing_values }: DirectSource): Source<string> {
  const fallback = value === undefined ? undefined : checkedValue('EPWURI', String(value));
  const reader = new TextColumn(column ?? 'EPWURI', { field_type: 'plaintext', missing_values });
  return {
    column,
    value: fallback,
    read: async (cells, notes) => reader.read(cells, notes).map((text) => text ?? fallback ?? null),
  };
}

/** What the user should hear about `direct`: columns used unasked, and units that are left open or contradicted. */
export function directNotices(table: Table, fieldSet: FieldSet): string[] {
  const { direct = {} } = fieldSet;
  const unasked = Object.keys(columnsNamedAsParameters(table)).filter((name) => !Object.hasOwn(direct, name));
  const notices = Object.entries(NUMERIC_KEYS).flatMap(([key, quantity]) => unitNotice(key, quantity, fieldSet) ?? []);
  if (unasked.length === 0) return notices;
  const used = `The inventory's own ${unasked.join(', ')} ${unasked.length === 1 ? 'is' : 'are'} used`;
  return [...notices, `${used}, with lengths in metres. To change that, list them under "direct" in the field set.`];
}

function unitNotice(key: string, quantity: Quantity, fieldSet: FieldSet): string | undefined {
  const { column, unit } = fieldSet.direct?.[key] ?? {};
  if (column === undefined) return undefined;
  const fieldUnit = fieldOn(column, fieldSet)?.unit;
  if (quantity.dimension === 'area' && (unit ?? fieldUnit) === undefined) {
    return `direct.${key} has no unit, so ${quote(column)} is read as m2. For square feet, add "unit: ft2".`;
  }
  if (unit === undefined || fieldUnit === undefined) return undefined;
  if (factorOf(quantity, unit) === factorOf(quantity, fieldUnit)) return undefined;
  return `${quote(column)} is read as ${unit}, as direct.${key} says, though its field says ${fieldUnit}. Make them agree.`;
}

function fieldOn(column: string | undefined, { fields }: FieldSet): Field | undefined {
  if (column === undefined) return undefined;
  return fields.find(({ name }) => name === column) ?? fields.find(({ name }) => fold(name) === fold(column));
}

/** A field on the same column lends its unit, range and missing markers. */
function numberSource(key: NumericKey, entry: DirectSource, fieldSet: FieldSet, marks: DecimalMarks): Source<number> {
  const quantity: Quantity = NUMERIC_KEYS[key];
  const { column } = entry;
  const field = fieldOn(column, fieldSet);
  const unit = entry.unit ?? field?.unit;
  const factor = checkedFactor(key, quantity, unit);
  const value = entry.value === undefined ? undefined : checkedNumber(key, Number(entry.value) * factor, entry.value);
  const inColumnUnit = (limit: number): number => (factor === 1 ? limit : Number((limit / factor).toPrecision(2)));
  const possible = { min: inColumnUnit(quantity.possible.min), max: inColumnUnit(quantity.possible.max) };
  const missing = [...(entry.missing_values ?? []), ...(field?.missing_values ?? [])];
  const decimal = entry.decimal ?? field?.decimal;
  const range = overlap(possible, rangeOf(field));
  const reader = new NumberColumn({ column: column ?? key, quantity, range, unit, missing, decimal }, marks);
  return {
    column,
    value,
    async read(cells, notes) {
      const values = await reader.read(cells, notes);
      if (factor === 1 && value === undefined) return values;
      for (let row = 0; row < values.length; row++) {
        const cell = values[row] ?? null;
        values[row] = cell === null ? (value ?? null) : converted(cell * factor);
      }
      return values;
    },
  };
}

/** Drops the binary noise of a unit conversion: 10 ft is 3.048 m. */
function converted(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

function checkedFactor(key: string, quantity: Quantity, unit: string | undefined): number {
  if (quantity.dimension === undefined || unit === undefined) return 1;
  const factor = factorOf(quantity, unit);
  if (factor !== undefined) return factor;
  throw new InputError(`direct.${key} has the unit ${quote(unit)}. Use ${unitNames(quantity.dimension).join(' or ')}.`);
}

function checkedNumber(key: NumericKey, value: number, written: ParameterValue): number {
  const { noun, possible } = NUMERIC_KEYS[key];
  if (Number.isNaN(value)) throw new InputError(`direct.${key} has the value ${quote(written)}, which is not ${noun}.`);
  checkedValue(key, converted(value));
  if (within(possible, value)) return converted(value);
  throw new InputError(`direct.${key} has the value ${quote(written)}, outside ${possible.min} to ${possible.max}.`);
}

function checkedValue<Value extends ParameterValue>(key: string, value: Value): Value {
  const parameter = getTarget().parameters.find(({ name }) => name === key);
  const problem = parameter && valueProblem(parameter, value);
  if (problem !== undefined) throw new InputError(`The value of direct.${key} does not fit: ${problem}`);
  return value;
}
