import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { Checkpoint, CheckpointDataSchema, Dagonizer, DAGSchema, ValidationError } from '../../src/dagonizer/index.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { readExample } from './toy-flow.js';

const published = (name) => JSON.parse(readFileSync(sharedPath('dagonizer', `${name}.schema.json`), 'utf8'));

/** Leaves out what cannot change a verdict. The placements' `@type`s differ, so `oneOf` and `anyOf` agree. */
function essence(schema) {
  if (Array.isArray(schema)) return schema.map(essence);
  if (schema === null || typeof schema !== 'object') return schema;
  const entries = Object.entries(schema)
    .filter(([key]) => key !== '$id' && key !== '$schema' && !(key === 'type' && 'enum' in schema))
    .map(([key, value]) => [key === 'oneOf' ? 'anyOf' : key, key === 'required' ? value.toSorted() : essence(value)]);
  return Object.fromEntries(entries);
}

const WRONG_VALUES = [null, '', 'x', 0, 2, 1.5, true, [], [''], {}, { 'a\nb': 1 }];

/** Every document that is one edit away: a value replaced, a key dropped or a key added. */
function* neighbours(value) {
  yield* WRONG_VALUES;
  if (value === null || typeof value !== 'object') return;
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) for (const edit of neighbours(item)) yield value.with(index, edit);
    return;
  }
  yield { ...value, extra: 'x' };
  for (const key of Object.keys(value)) {
    yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== key));
    for (const edit of neighbours(value[key])) yield { ...value, [key]: edit };
  }
}

function accepts(load, document) {
  try {
    load(document);
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}

describeShared("Our schemas, against Dagonizer's", () => {
  it('state the same rules', () => {
    expect(essence(DAGSchema)).toEqual(essence(published('dag')));
    expect(essence(CheckpointDataSchema)).toEqual(essence(published('checkpoint')));
  });

  it.each([
    ['dag', 'all-placements.jsonld', Dagonizer.fromValue],
    ['dag', 'generate-decision-dag.jsonld', Dagonizer.fromValue],
    ['checkpoint', 'checkpoint.json', (document) => Checkpoint.restore(document, () => null)],
  ])('give the %s schema’s verdict on every small edit of %s', (schema, example, load) => {
    const theirs = new Ajv2020({ strict: false }).compile(published(schema));
    // A null cursor fits the schema, but cannot be restored.
    const documents = [...neighbours(JSON.parse(readExample(example)))].filter((edit) => edit?.cursor !== null);

    expect(documents.filter((document) => accepts(load, document) !== theirs(document))).toEqual([]);
    expect(new Set(documents.map((document) => theirs(document)))).toEqual(new Set([true, false]));
  });
});
