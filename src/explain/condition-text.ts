import type { Condition, Operator } from '../decision/format.js';
import { DRAW_PREFIX, isDraw } from '../decision/graph.js';
import { valueText } from './labels.js';

const WORDS: Readonly<Record<Operator, string>> = {
  eq: 'is',
  neq: 'is not',
  lt: '<',
  lte: '≤',
  gt: '>',
  gte: '≥',
  in: 'is',
  not_in: 'is none of',
  contains: 'contains',
  is_missing: 'is missing',
  is_not_missing: 'is known',
};

export function fieldLabel(field: string): string {
  return isDraw(field) ? `Draw for ${field.slice(DRAW_PREFIX.length)}` : field;
}

/** A condition without its field: "< 1950", "is “Oil” or “Gas”". A list longer than `most` is cut short. */
export function testText({ operator, value }: Condition, most = Infinity): string {
  if (operator === 'is_missing' || operator === 'is_not_missing') return WORDS[operator];
  const isList = Array.isArray(value) && value.length > 0 && (operator === 'in' || operator === 'not_in');
  const values: unknown[] = isList ? value : [value ?? null];
  const shown = values.slice(0, most).map((each) => (typeof each === 'string' ? `“${each}”` : valueText(each)));
  if (values.length > most) shown.push(`${values.length - most} more`);
  const last = shown.pop();
  return `${WORDS[operator]} ${shown.length === 0 ? last : `${shown.join(', ')} or ${last}`}`;
}

export function conditionText(condition: Condition, most?: number): string {
  return `${fieldLabel(condition.field)} ${testText(condition, most)}`;
}
