import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ArchetypeIndex } from '../../src/apply/archetype-index.js';
import { buildingAt, resolveBuilding } from '../../src/apply/building.js';
import { JSON_LINES } from '../../src/apply/formats/dialects.js';
import { LineEncoder } from '../../src/apply/formats/line-encoder.js';
import { Resolver } from '../../src/apply/resolver.js';
import { getTarget } from '../../src/target/targets.js';
import { conditions, dags } from '../support/random-dags.js';
import { assign, GEOMETRY, soundValues, WEATHER } from '../support/small-stock.js';

const { constantFrom: oneOf } = fc;
const ROWS = 12;
const column = (...values) => fc.array(oneOf(...values), { minLength: ROWS, maxLength: ROWS });

const condition = fc.oneof(
  conditions(fc.constant('year'), oneOf(1900, 1940, 2000)),
  conditions(fc.constant('wall'), oneOf('brick', 'wood', 'ri'), ['contains']),
  conditions(fc.constant('wall'), oneOf('brick', 'wood'), []),
  conditions(oneOf('draw:a', 'draw:b'), oneOf(0.2, 0.5, 0.9)),
);
const someValues = fc.oneof(
  fc.record({ InfiltrationACH: oneOf(0.2, 1, -1, 'high', null) }),
  fc.record({ FacadeStructuralSystem: oneOf('woodframe', 'deep_woodframe', 'cmu', 'straw. "Bale"') }),
  fc.record({ FacadeCavityInsulationRValue: oneOf(0, 2, 3) }),
  fc.record({ FacadeExteriorInsulationRValue: oneOf(1, 50), FacadeInteriorInsulationRValue: oneOf(0, 50) }),
  fc.record({ VentProvider: oneOf('Natural', 'Mechanical') }),
  fc.record({ VentHRV: oneOf('NoHRV', 'Sensible'), HeatingFuel: oneOf('FuelOil', 'Propane') }),
  fc.record({ NFloors: oneOf(1, 3, 2.5), WWR: oneOf(0.2, 15), Unheard: fc.constant(1) }),
  fc.record({ EPWURI: oneOf('https://example.org/dag.zip', 'boston.epw') }),
);
const base = oneOf({}, soundValues(), { ...soundValues(), ...GEOMETRY }, { ...soundValues(), ...GEOMETRY });
const anyDag = fc.tuple(dags(condition, someValues), base).map(([dag, values]) => ({
  ...dag,
  nodes: [...dag.nodes, assign('base', values)],
  entry_node_ids: ['base', ...dag.entry_node_ids],
}));
const anyInventory = fc.record({
  fieldNames: fc.constant(['year', 'wall']),
  directNames: oneOf([], ['NFloors'], ['NFloors', 'Width']),
  constants: oneOf({}, { WWR: 0.3, Rotation: -12.345 }),
});
const anyBatch = fc.record({
  length: fc.constant(ROWS),
  ids: fc.array(fc.string({ unit: 'grapheme' }), { minLength: ROWS, maxLength: ROWS }),
  fields: fc.tuple(column(null, 1899, 1940, 1999.5), column(null, 'brick', 'wood', 'red brick', 'stone')),
  direct: fc.tuple(column(null, 1, 4), column(null, 12.5, 7.07, 5, 1e21)),
  floorAreas: fc.option(column(null, 20, 80, 300), { nil: undefined }),
  notes: column('', '', 'year "x" set aside'),
});
const anyOptions = fc.record({
  weather: oneOf(undefined, WEATHER),
  seed: oneOf(undefined, 'other'),
  draws: oneOf(true, true, false),
  cacheSize: oneOf(undefined, 0, 40),
  statistics: fc.constant(true),
});

describe('the batch path', () => {
  it('writes what the plain definition gives each building, and counts its visits, at any cache size', () => {
    const statuses = { ok: 0, invalid: 0 };
    const batches = fc.array(anyBatch, { minLength: 2, maxLength: 2 });
    const property = fc.property(anyDag, anyInventory, batches, anyOptions, (dag, inventory, sample, options) => {
      const resolver = new Resolver(dag, getTarget(), inventory, options);
      const encoder = new LineEncoder(resolver.columns, JSON_LINES);
      const chunks = sample.flatMap((batch) => [...encoder.encode(resolver.resolve(batch))]);
      const expected = sample.flatMap((batch) =>
        batch.ids.map((_, row) => resolveBuilding(dag, buildingAt(inventory, batch, row), options)),
      );
      const lines = expected.map(({ id, values, status, notes }) => JSON.stringify({ id, ...values, status, notes }));
      expect(Buffer.concat([...chunks, ...encoder.finish()]).toString()).toBe(`${lines.join('\n')}\n`);

      const visited = expected.flatMap(({ visits }) => visits.map(({ node }) => node.id));
      const counts = resolver.counter.statistics(getTarget()).nodes.map(({ buildings }) => buildings);
      expect(counts).toEqual(dag.nodes.map((node) => visited.filter((id) => id === node.id).length));
      for (const { status } of expected) statuses[status]++;
    });
    fc.assert(property, { seed: 11, numRuns: 250 });
    expect(Math.min(statuses.ok, statuses.invalid)).toBeGreaterThan(500);
  });
});

describe('the index of archetypes', () => {
  const sizes = new Map([0, 1, 2, 3].map((block) => [block, 1000]));
  const choicesOf = (i) => Int32Array.of(i % 7, 999, (i >> 3) % 1000, i % 1000);
  const numbersFrom = (index) => Array.from({ length: 5000 }, (_, i) => index.numberOf(choicesOf(i), 0));

  it('gives a combination the same number after it has grown', () => {
    const index = new ArchetypeIndex(sizes);
    const first = numbersFrom(index);
    expect(first).toEqual(first.map((_, i) => i + 1));
    expect(numbersFrom(index)).toEqual(first);
  });

  it('never gives two combinations one number when it is full', () => {
    const index = new ArchetypeIndex(sizes, 1);
    numbersFrom(index);
    expect(index.isFull).toBe(true);
    expect(numbersFrom(index).filter((number, i) => number !== i + 1 && number <= 5000)).toEqual([]);
  });
});
