import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { loadContextDocument } from '../../src/documents/context.js';
import { loadDag, parseDag } from '../../src/documents/dag.js';
import { loadFieldSet, parseFieldSet } from '../../src/documents/field-set.js';
import { InputError } from '../../src/support/errors.js';
import { DAG, FIELDS, FIELDS_YAML, saved } from './samples.js';

const PIECES = [
  ...'{}[]:,"\'#&*!|>-?%@`\\\t\n\r\0“”',
  ': ',
  '- ',
  '&a ',
  '*a',
  '<<: ',
  '---\n',
  '```\n',
  '/*',
  '//',
  'null',
  '1e999',
  '',
];
const edits = fc.array(fc.tuple(fc.nat(2000), fc.nat(12), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 4 });
const damage = (text, list) =>
  list.reduce((result, [at, cut, piece]) => {
    const start = at % (result.length + 1);
    return result.slice(0, start) + piece + result.slice(start + cut);
  }, text);

async function expectValueOrInputError(load, content) {
  const path = saved(content, 'damaged.json');
  await load(path).catch((error) => {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(path);
  });
}

describe('damaged input', () => {
  it.each([
    ['YAML field set', FIELDS_YAML, loadFieldSet],
    ['JSON field set', JSON.stringify(FIELDS, null, 2), loadFieldSet],
    ['YAML DAG', stringify(DAG), loadDag],
    ['JSON DAG', JSON.stringify(DAG, null, 2), loadDag],
  ])('in a %s is read or refused by name', async (_kind, text, load) => {
    const property = fc.asyncProperty(edits, (list) => expectValueOrInputError(load, damage(text, list)));
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('of any bytes is read or refused by name', async () => {
    const loaders = fc.constantFrom(loadFieldSet, loadDag, loadContextDocument);
    await fc.assert(fc.asyncProperty(loaders, fc.uint8Array({ maxLength: 60 }), expectValueOrInputError), {
      seed: 5,
      numRuns: 300,
    });
  });

  it('in JSON that is cut short is always refused', async () => {
    const text = JSON.stringify(FIELDS);
    for (let end = 0; end < text.length; end++)
      await expect(loadFieldSet(saved(text.slice(0, end)))).rejects.toThrow(InputError);
  });

  it('of any value at any key is refused, or read in a way that is stable', () => {
    const samples = fc.constantFrom([FIELDS, parseFieldSet], [DAG, parseDag]);
    const property = fc.property(
      samples,
      fc.nat(35),
      fc.jsonValue({ maxDepth: 2 }),
      ([sample, parse], place, stranger) => {
        let seen = 0;
        const value = JSON.parse(JSON.stringify(sample), (_key, item) => (seen++ === place ? stranger : item));
        let parsed;
        try {
          parsed = parse(value);
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError);
        }
        expect(parse(parsed)).toEqual(parsed);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  const laughs = Array.from(
    { length: 12 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  it.each([
    ['deep JSON', '['.repeat(100_000) + ']'.repeat(100_000), /nested more than 64/],
    ['deep YAML', `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /nested more than 64/],
    ['aliases that multiply', `a0: &a0 [x]\n${laughs.join('\n')}`, /aliases repeat more than 16 MB/],
    ['an alias within itself', 'fields: &a [*a]', /line 1, .*anchor/],
    ['a huge file', ' '.repeat(32 * 1024 * 1024 + 1), /limit of 32 MB/],
  ])('past a limit is refused: %s', async (_kind, text, message) => {
    await expect(loadFieldSet(saved(text))).rejects.toThrow(message);
  });

  it('that is no file is refused', async () => {
    await expect(loadDag('no-such.json')).rejects.toThrow('Cannot read no-such.json: there is no such file.');
    await expect(loadDag('.')).rejects.toThrow('it is a folder');
  });
});
