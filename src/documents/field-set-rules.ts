import { DIRECT_MEASURES, type DirectSource, type Field, type FieldSet } from '../fields/format.js';
import { ROLES } from '../fields/roles.js';
import type { Path } from '../schema/json-schema.js';
import { didYouMean, quote } from '../support/text.js';
import { getTarget, TARGET_IDS } from '../target/targets.js';
import { valueProblem } from '../target/violations.js';
import { numberOf } from './scalars.js';
import { isNearMiss, type Problem } from './typed.js';

const PARAMETERS = TARGET_IDS.flatMap((id) => getTarget(id).parameters);
export const PARAMETER_NAMES = [...new Set(PARAMETERS.map(({ name }) => name))];
export const DIRECT_KEYS = [
  ...new Set(PARAMETERS.filter(({ direct }) => direct).map(({ name }) => name)),
  ...DIRECT_MEASURES,
];
/** Published shares are rounded, so their sum can pass 1 a little. */
const GREATEST_SUM_OF_SHARES = 1.02;

function* repeats(names: readonly string[], pathOf: (index: number) => Path): Generator<Problem> {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(name)) yield { path: pathOf(index), message: `repeats ${quote(name)}. Keep one.` };
    seen.add(name);
  }
}

function* rangeProblems({ name, min_value, max_value }: Field): Generator<Problem> {
  const message = `is missing. The numeric field ${quote(name)} needs min_value and max_value.`;
  if (min_value === undefined) yield { path: ['min_value'], message };
  else if (max_value === undefined) yield { path: ['max_value'], message };
  else if (min_value > max_value) {
    yield { path: ['min_value'], message: `is ${min_value}, above max_value ${max_value}. Swap them.` };
  }
}

function* categoryProblems({ name, categories = [], upgrade_order = [], aliases = {} }: Field): Generator<Problem> {
  if (categories.length === 0) {
    yield { path: ['categories'], message: `is missing or empty. List the categories of ${quote(name)}.` };
    return;
  }
  yield* repeats(upgrade_order, (index) => ['upgrade_order', index]);
  const known = new Set(categories);
  const mentions = [
    ...upgrade_order.map((category, index) => ({ category, path: ['upgrade_order', index] })),
    ...Object.keys(aliases).map((category) => ({ category, path: ['aliases', category] })),
  ];
  const stranger = mentions.find(({ category }) => !known.has(category));
  if (stranger !== undefined) {
    const fix = didYouMean(stranger.category, categories) || ' Add it to the categories, or remove it here.';
    yield { path: stranger.path, message: `names ${quote(stranger.category)}, no category of ${quote(name)}.${fix}` };
  }
  const owners = new Map(categories.map((category) => [category, category]));
  for (const [category, spellings] of Object.entries(aliases)) {
    for (const [index, spelling] of spellings.entries()) {
      const owner = owners.get(spelling) ?? category;
      const message = `is ${quote(spelling)}, which already stands for ${quote(owner)}. Keep one.`;
      if (owner !== category) yield { path: ['aliases', category, index], message };
      owners.set(spelling, owner);
    }
  }
}

function* roleProblems({ role }: Field): Generator<Problem> {
  if (role === undefined || ROLES.some((known) => known === role)) return;
  const meant = ROLES.find((known) => isNearMiss(role, known));
  if (meant !== undefined) yield { path: ['role'], message: `is ${quote(role)}. Did you mean ${quote(meant)}?` };
}

function* fieldProblems(field: Field): Generator<Problem> {
  yield* roleProblems(field);
  if (field.name.startsWith('draw:')) {
    yield { path: ['name'], message: `is ${quote(field.name)}, but "draw:" is kept for draws. Rename the field.` };
  }
  if (field.field_type === 'numeric') yield* rangeProblems(field);
  if (field.field_type === 'categorical') yield* categoryProblems(field);
  else if (field.upgrade_order?.length) {
    yield { path: ['upgrade_order'], message: `needs a categorical field, but this one is ${field.field_type}.` };
  }
}

/** A number in another unit, or beside a column that may lend it one, is judged when the inventory is opened. */
function fixedValueProblem(key: string, { value, unit, column }: DirectSource): string | undefined {
  const parameter = PARAMETERS.find(({ name }) => name === key);
  if (parameter === undefined || value === undefined) return undefined;
  if (parameter.type === 'string') return valueProblem(parameter, value);
  return (unit ?? column) === undefined ? valueProblem(parameter, numberOf(value) ?? value) : undefined;
}

function* directProblems({ direct = {} }: FieldSet): Generator<Problem> {
  for (const [key, source] of Object.entries(direct)) {
    const { column, value, ignore } = source;
    const misfit = fixedValueProblem(key, source);
    const path = ['direct', key];
    if (!DIRECT_KEYS.includes(key)) {
      yield { path, message: `is not one of ${DIRECT_KEYS.join(', ')}.${didYouMean(key, DIRECT_KEYS)}` };
    } else if (column === undefined && value === undefined && ignore === undefined) {
      yield { path, message: 'has no source. Give a column, a value, or "ignore: true".' };
    } else if (misfit !== undefined) {
      yield { path: [...path, 'value'], message: `does not fit: ${misfit}` };
    }
  }
}

function* shareProblems({ expected_shares = {} }: FieldSet): Generator<Problem> {
  for (const [name, shares] of Object.entries(expected_shares)) {
    const path = ['expected_shares', name];
    if (!PARAMETER_NAMES.includes(name))
      yield { path, message: `is no parameter.${didYouMean(name, PARAMETER_NAMES)}` };
    const values = new Set(PARAMETERS.flatMap((parameter) => (parameter.name === name && parameter.values) || []));
    for (const value of Object.keys(shares).filter((key) => values.size > 0 && !values.has(key))) {
      yield { path: [...path, value], message: `is not one of ${[...values].join(', ')}.${didYouMean(value, values)}` };
    }
    const sum = Object.values(shares).reduce((total, share) => total + share, 0);
    if (sum > GREATEST_SUM_OF_SHARES + Number.EPSILON * 4) {
      yield { path, message: `adds up to ${Number(sum.toFixed(3))}. Shares of one parameter add up to 1 at most.` };
    }
  }
}

/** What is wrong with a field set that has the right shape. */
export function fieldSetProblems(fieldSet: FieldSet): Problem[] {
  const names = fieldSet.fields.map(({ name }) => name);
  return [
    ...repeats(names, (index) => ['fields', index, 'name']),
    ...fieldSet.fields.flatMap((field, index) =>
      [...fieldProblems(field)].map(({ path, message }) => ({ path: ['fields', index, ...path], message })),
    ),
    ...directProblems(fieldSet),
    ...shareProblems(fieldSet),
  ];
}
