import { describe, expect, it } from 'vitest';
import { formatPath } from '../../src/schema/json-schema.js';
import { schemaProblems } from '../../src/schema/validate.js';

const variant = (kind, properties) => ({
  type: 'object',
  properties: { kind: { type: 'string', const: kind }, ...properties },
  required: ['kind', ...Object.keys(properties)],
  additionalProperties: false,
});
const SCHEMA = {
  type: 'array',
  $defs: {
    fuel: { type: 'string', enum: ['NaturalGas', 'FuelOil'] },
    wall: variant('wall', { depth: { anyOf: [{ type: 'number', minimum: 0 }, { type: 'null' }] } }),
  },
  items: { anyOf: [variant('boiler', { fuel: { $ref: '#/$defs/fuel' } }), { $ref: '#/$defs/wall' }] },
};
const sentences = (schema, value) =>
  schemaProblems(schema, value).map(({ path, message }) => `${formatPath(path)} ${message}`);

describe('schemaProblems', () => {
  it.each([
    [{ kind: 'wall', depth: null }, []],
    [
      { kind: 'boiler', fuel: 'natural gas' },
      ['[0].fuel must be one of "NaturalGas", "FuelOil", not "natural gas". Did you mean "NaturalGas"?'],
    ],
    [{ kind: 'boiler', fuel: 3 }, ['[0].fuel must be one of "NaturalGas", "FuelOil", not 3.']],
    [{ kind: 'wall', depth: 'thick' }, ['[0].depth must be a number or null, not "thick".']],
    [{ kind: 'wall', depth: -1 }, ['[0].depth must be >= 0, but is -1.']],
    [
      { kind: 'wall', dept: 1 },
      ['[0].depth is missing. Add it.', '[0].dept is not a known key. Did you mean "depth"?'],
    ],
    [{ depth: 1 }, ['[0].kind is missing. It must be one of "boiler", "wall".']],
    [7, ['[0] must be a set of keys and values, not 7.']],
  ])('speaks only of the variant that %j meant', (item, expected) => {
    expect(sentences(SCHEMA, [item])).toEqual(expected);
  });

  it('reports every faulty item', () => {
    const items = Array(12).fill({ kind: 'wall', depth: 'thick' });
    expect(schemaProblems(SCHEMA, items).map(({ path }) => path)).toEqual(items.map((_, index) => [index, 'depth']));
  });

  it('checks keys of any spelling', () => {
    const record = { type: 'object', patternProperties: { '^.*$': { type: 'number' } } };
    const value = JSON.parse('{"__proto__": "x", "a/b~": "x", "two\\nlines": "x"}');
    expect(schemaProblems(record, value).map(({ path }) => path[0])).toEqual(Object.keys(value));
  });
});
