import { literalsOf } from './field-slot.js';
import type { Condition } from './format.js';

/** The least number above this one. */
function nextUp(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  if (number === Infinity) return number;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0]! += number > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0]!;
}

/** The numbers at which a condition's answer may differ from its answer just below. */
function edgesOf(condition: Condition): number[] {
  const { operator } = condition;
  return literalsOf(condition).flatMap((value) => {
    if (typeof value !== 'number' || Number.isNaN(value)) return [];
    if (operator === 'lt' || operator === 'gte') return value;
    return operator === 'lte' || operator === 'gt' ? nextUp(value) : [value, nextUp(value)];
  });
}

/** Cuts the numbers into ranges that none of these conditions splits, and gives the least number of each, in order. */
export function rangeStarts(conditions: readonly Condition[]): Float64Array {
  return Float64Array.from(new Set([-Infinity, ...conditions.flatMap(edgesOf)])).sort();
}

/** A binary search without jumps, because a processor cannot predict a draw. */
export function rangeOf(starts: Float64Array, value: number): number {
  let range = 0;
  for (let left = starts.length; left > 1; left -= left >> 1) {
    range += (left >> 1) & -Number(starts[range + (left >> 1)]! <= value);
  }
  return range;
}
