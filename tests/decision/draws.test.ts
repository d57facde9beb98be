import { describe, expect, it } from 'vitest';
import { drawValue } from '../../src/decision/draws.js';

const ROWS = 100_000;
const sample = (seed, name, idOf = String) =>
  Array.from({ length: ROWS }, (_, i) => drawValue(seed, name, idOf(i + 1)));

/** Of pairs on a 10 by 10 grid: 99 degrees of freedom, so it lies between 53 and 166 all but once in 15,000 times. */
function expectIndependentAndUniform(xs, ys) {
  const cells = new Array(100).fill(0);
  ys.forEach((y, i) => cells[Math.floor(xs[i] * 10) * 10 + Math.floor(y * 10)]++);
  const expected = ys.length / 100;
  const chiSquared = cells.reduce((sum, seen) => sum + (seen - expected) ** 2 / expected, 0);
  expect(cells).toHaveLength(100);
  expect(chiSquared).toBeGreaterThan(53);
  expect(chiSquared).toBeLessThan(166);
}

describe('a draw', () => {
  it('never changes, because stored results depend on it', () => {
    const words = [
      ['0', 'draw:fuel', '1'],
      ['0', 'draw:fuel', '2'],
      ['0', 'draw:wall', '1'],
      ['2030', 'draw:fuel', '1'],
      ['', 'draw:é', 'Straße 🏠'],
    ].map((texts) => drawValue(...texts) * 2 ** 32);
    expect(words).toEqual([481159567, 2978288250, 3250056042, 1150654417, 2544261726]);
  });

  it.each([
    ['ordinals', String],
    ['padded parcel numbers', (i) => `025-017-${String(i).padStart(8, '0')}`],
    ['ids that differ only at the start', (i) => `${i}-0000-0000-0000`],
  ])('is uniform and independent across names, seeds and neighbours on %s', (_, idOf) => {
    const fuel = sample('0', 'draw:a', idOf);
    expectIndependentAndUniform(fuel, sample('0', 'draw:b', idOf));
    expectIndependentAndUniform(fuel, sample('1', 'draw:a', idOf));
    expectIndependentAndUniform(fuel, fuel.slice(1));
  });

  it('tells apart texts that would be the same if they were joined', () => {
    expect(drawValue('1', '2draw:a', '3')).not.toBe(drawValue('12', 'draw:a', '3'));
    expect(drawValue('1', 'draw:a', '23')).not.toBe(drawValue('1', 'draw:a2', '3'));
  });
});
