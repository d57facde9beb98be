import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DAGExecutor } from '../../src/decision/executor.js';
import { OPERATORS } from '../../src/decision/format.js';
import { createInterpreter, finalAssignments } from '../../src/decision/interpreter.js';
import { getTarget } from '../../src/target/targets.js';
import { conditions, dags, objects } from '../support/random-dags.js';

const field = fc.constantFrom('year', 'use', '__proto__', 'constructor', '1');
const number = fc.constantFrom(0, -0, 1, 1 + Number.EPSILON, -1, 1940, 1939.5, 5e-324, Infinity, -Infinity, NaN);
const text = fc.constantFrom('', 'a', 'ab', 'b', 'brick', 'red brick', '1940', '"); process.exit(1); ("');
const anything = fc.oneof(number, text, fc.constantFrom(null, undefined, true, false, ['a'], { a: 1 }));
const condition = fc.oneof(
  conditions(field, number),
  conditions(field, text, ['contains', 'lt', 'gte']),
  fc.record({ field, operator: fc.constantFrom(...OPERATORS), value: anything }),
);
const parameter = fc.constantFrom('WWR', 'Width', 'HeatingFuel', 'DHWFuel', '__proto__', 'toString', '7');
const anyDag = dags(condition, objects(parameter, anything));
const rows = fc.array(objects(field, fc.oneof(anything, fc.string(), fc.double()), 8), {
  minLength: 30,
  maxLength: 30,
});
const cacheSize = fc.constantFrom(0, 1, 7, 40, undefined);
const NAMES = getTarget().parameters.map(({ name }) => name);

function interpret(dag, row) {
  const visits = createInterpreter(dag)(row);
  const assignments = finalAssignments(visits);
  return {
    assignments,
    trace: {
      visited_node_ids: visits.map(({ node }) => node.id),
      applied_component_ids: visits.flatMap(({ node }) => node.component_id ?? []),
      unresolved_fields: NAMES.filter((name) => !Object.hasOwn(assignments, name)).sort(),
    },
  };
}

describe('the compiled executor', () => {
  it('equals the plain interpreter, traces included, whatever the size of its cache', () => {
    const property = fc.property(anyDag, rows, cacheSize, (dag, sample, size) => {
      const executor = new DAGExecutor(dag, { cacheSize: size });
      expect(sample.map((row) => executor.execute(row))).toStrictEqual(sample.map((row) => interpret(dag, row)));
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
