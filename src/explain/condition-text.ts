import type { Condition, Operator } from '../decision/format.js';
import { DRAW_PREFIX, isDraw } from '../decision/graph.js';
import { valueText } from './labels.js';
import type { Decision } from './route.js';

const LISTED = 4;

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
  return isDraw(field) ? `Draw for ${field.slice(DRAW_PREFIX.length).replaceAll('_', ' ')}` : field;
}

/** A condition without its field: "< 1950", "is “Oil” or “Gas”". A list longer than `most` is cut short. */
export function testText({ operator, value }: Condition, most = Infinity): string {
  if (operator === 'is_missing' || operator === 'is_not_missing') return WORDS[operator];
  const isList = Array.isArray(value) && value.length > 0 && (operator === 'in' || operator === 'not_in');
  const values: unknown[] = isList ? value : [value ?? null];
  const shown = values.slice(0, most).map(literalText);
  if (values.length > most) shown.push(`${values.length - most} more`);
  const last = shown.pop();
  return `${WORDS[operator]} ${shown.length === 0 ? last : `${shown.join(', ')} or ${last}`}`;
}

export function conditionText(condition: Condition, most?: number): string {
  return `${fieldLabel(condition.field)} ${testText(condition, most)}`;
}

/** "year is 1900: the branch < 1950". */
export function decisionText({ condition, values }: Decision): string {
  const facts = Object.entries(values).map(([field, value]) => `${fieldLabel(field)} is ${factText(field, value)}`);
  if (condition === null) return `${facts.join('; ') || 'There is no test'}: the default branch`;
  const isSelfEvident = ['eq', 'in', 'is_missing', 'is_not_missing'].includes(condition.operator);
  if (facts.length > 1) return `${facts.join('; ')}: the branch ${conditionText(condition, LISTED)}`;
  return isSelfEvident ? facts.join() : `${facts.join()}: the branch ${testText(condition, LISTED)}`;
}

function factText(field: string, value: unknown): string {
  if (value === null) return isDraw(field) ? 'off' : 'missing';
  // Cut, not rounded, so that a draw never seems to be on the other side of a threshold.
  return isDraw(field) && typeof value === 'number' ? String(Math.floor(value * 1e4) / 1e4) : literalText(value);
}

function literalText(value: unknown): string {
  return typeof value === 'string' ? `“${value}”` : valueText(value);
}
