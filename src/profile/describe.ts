import type { Field } from '../fields/format.js';
import { QUANTITIES, type Quantity } from '../inventory/quantities.js';
import { count, percent, quote } from '../support/text.js';
import { MOST_CATEGORIES } from './candidates.js';
import type { Column } from './column.js';
import { quantile, type NumberSummary } from './number-summary.js';
import { isContactDetail, mayBeNames } from './personal.js';
import { commonestFirst, totalRows, type Counted } from './tally.js';

/** What a field is, before its column has been measured. */
export type FieldHeading = Required<Pick<Field, 'role' | 'description'>> & Pick<Field, 'unit'>;

const MOST_SHARES = 8;
const MOST_EXAMPLES = 4;

export function categoricalField(column: Column, { role, description }: FieldHeading): Field {
  const { categories, markers } = column.categories(role);
  const listed = categories.slice(0, MOST_CATEGORIES);
  const filled = listed.reduce((total, { rows }) => total + rows, 0);
  const aliases = listed.filter((category) => category.aliases.length > 0).map(({ name, aliases }) => [name, aliases]);
  const shares = listed.slice(0, MOST_SHARES).map(({ name, rows }) => `${name} ${percent(rows / filled)}`);
  const quality = [
    `${filledRows(filled, column)}; of those: ${shares.join(', ')}.`,
    markers.length > 0 && `Read as missing: ${listRows(markers)}.`,
    listed.length < categories.length &&
      `Only the ${listed.length} commonest values are listed; others count as missing.`,
  ];
  return {
    name: column.name,
    field_type: 'categorical',
    role,
    description,
    data_quality_description: quality.filter(Boolean).join(' '),
    categories: listed.map(({ name }) => name),
    ...(aliases.length > 0 && { aliases: Object.fromEntries(aliases) }),
    ...(markers.length > 0 && { missing_values: markers.map(([text]) => text) }),
  };
}

export function numericField(column: Column, quantity: Quantity, { role, description, unit }: FieldHeading): Field {
  const summary = column.numbers(quantity);
  const markers = missingMarkers(column, summary);
  const [min_value, max_value] = roomyRange(summary, quantity);
  return {
    name: column.name,
    field_type: 'numeric',
    role,
    description,
    data_quality_description: numberQuality(column, quantity, markers),
    min_value,
    max_value,
    ...(unit !== undefined && { unit }),
    ...(markers.length > 0 && { missing_values: markers.map(([marker]) => marker) }),
  };
}

/** The usual markers, and words that stand in for a number so often that they must be meant. */
export function missingMarkers(column: Column, { markers, unreadable }: NumberSummary): Counted<string | number>[] {
  const habitual = unreadable.filter(
    ([text, rows]) => rows >= Math.max(3, column.rows / 100) && !isContactDetail(text) && !mayBeNames([text]),
  );
  return [...markers, ...habitual];
}

function numberQuality(column: Column, quantity: Quantity, markers: readonly Counted<string | number>[]): string {
  const { values, impossible, unreadable } = column.numbers(quantity);
  const filled = totalRows(values);
  const [least, low, median, high, most] = [0, 0.1, 0.5, 0.9, 1].map((share) =>
    rounded(share === 1 ? (values.at(-1)?.[0] ?? NaN) : quantile(values, share)),
  );
  const [commonest, rows] = commonestFirst(values)[0] ?? [NaN, 0];
  const isHeaped = values.length > 20 && rows / filled >= 0.1;
  const garbled = totalRows(unreadable.filter((entry) => !markers.includes(entry)));
  return [
    `${filledRows(filled, column)}, from ${least} to ${most}; the median is ${median} and 80% lie from ${low} to ${high}.`,
    isHeaped &&
      `${percent(rows / filled)} are exactly ${commonest}${quantity === QUANTITIES.year ? ', which may be a default' : ''}.`,
    markers.length > 0 && `Read as missing: ${listRows(markers)}.`,
    impossible.length > 0 && `Impossible, so missing: ${listRows(impossible)}.`,
    garbled > 0 && `Not ${quantity.noun}, so missing: ${count(Math.round(garbled), 'row')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Wide enough for next year's file, and still a guide to the size of the values. */
function roomyRange({ values }: NumberSummary, quantity: Quantity): [number, number] {
  const [least = 0] = values[0] ?? [];
  const [most = 0] = values.at(-1) ?? [];
  const { min, max } = quantity.possible;
  if (quantity === QUANTITIES.year) return [least < 1600 ? min : 1600, max];
  if (quantity === QUANTITIES.floors) return [min, max];
  const beyond = (size: number): number => 10 ** Math.ceil(Math.log10(Math.min(Math.max(size, 1), 1e300) * 3));
  return [least < 0 ? -beyond(-least) : Math.max(0, min), beyond(most)];
}

function filledRows(filled: number, { rows }: Column): string {
  if (Math.round(filled) === rows) return 'Every row has a value';
  return `${Math.round(filled).toLocaleString('en-US')} of ${count(rows, 'row')} (${percent(filled / rows)}) have a value`;
}

function listRows(entries: readonly Counted<string | number>[]): string {
  const listed = entries
    .slice(0, MOST_EXAMPLES)
    .map(([value, rows]) => `${quote(value)} (${count(Math.round(rows), 'row')})`);
  return listed.join(', ') + (entries.length > MOST_EXAMPLES ? ' and others' : '');
}

function rounded(value: number): number {
  return Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3));
}
