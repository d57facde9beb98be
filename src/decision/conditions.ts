import type { Condition, Row } from './format.js';

/** A row's value for a field. What every object inherits, such as `constructor`, is no value. */
export function fieldValue(row: Row, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(row, name) ? undefined : row[name];
}

/** Whether a field's value meets a condition. Values of different types are never equal and never ordered. */
export function holds({ operator, value: wanted }: Condition, value: unknown): boolean {
  if (value === undefined || value === null || Number.isNaN(value)) return operator === 'is_missing';
  // A list or an object equals nothing, so that no answer depends on whether two of them are the same one.
  const isScalar = typeof value !== 'object';
  switch (operator) {
    case 'is_missing':
      return false;
    case 'is_not_missing':
      return true;
    case 'eq':
      return isScalar && value === wanted;
    case 'neq':
      return !isScalar || value !== wanted;
    case 'in':
      return Array.isArray(wanted) && isScalar && wanted.includes(value);
    case 'not_in':
      return Array.isArray(wanted) && !(isScalar && wanted.includes(value));
    case 'contains':
      return typeof value === 'string' && typeof wanted === 'string' && value.includes(wanted);
    case 'lt':
      return compare(value, wanted) < 0;
    case 'lte':
      return compare(value, wanted) <= 0;
    case 'gt':
      return compare(value, wanted) > 0;
    case 'gte':
      return compare(value, wanted) >= 0;
  }
}

/** Whether it can tell apart two texts that it does not name. */
export function readsText({ operator, value }: Condition): boolean {
  return typeof value === 'string' && ['contains', 'lt', 'lte', 'gt', 'gte'].includes(operator);
}

function compare(left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return left === right ? 0 : left - right;
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  return NaN;
}
