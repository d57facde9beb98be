import { literalsOf } from '../decision/field-slot.js';
import type { Condition, DecisionDag, Operator } from '../decision/format.js';
import { isDraw } from '../decision/graph.js';
import type { Field, FieldSet } from '../fields/format.js';
import { didYouMean, quote } from '../support/text.js';

export interface Misfit {
  readonly code: 'unknown_field' | 'unfit_operator' | 'unfit_value' | 'unknown_category';
  readonly message: string;
}

const ORDERING: readonly Operator[] = ['lt', 'lte', 'gt', 'gte'];

/** Finds a field by name. Every draw is a numeric field. */
export function fieldFinder(fieldSet: FieldSet): (name: string) => Field | undefined {
  const fields = new Map(fieldSet.fields.map((field) => [field.name, field]));
  return (name) => (isDraw(name) ? { name, field_type: 'numeric', min_value: 0, max_value: 1 } : fields.get(name));
}

/** `year_built lt 1940` */
export function describeCondition({ field, operator, value }: Condition): string {
  return `${quote(field)} ${operator}${operator.endsWith('missing') ? '' : ` ${quote(value ?? null)}`}`;
}

function literalMisfit(field: Field, operator: Operator, literal: unknown): Misfit | undefined {
  const unfit = (message: string): Misfit => ({ code: 'unfit_value', message });
  if (field.field_type === 'numeric') {
    if (!Number.isFinite(literal)) return unfit(`the field is numeric, and ${quote(literal ?? null)} is not a number.`);
    const outside = isDraw(field.name) && (Number(literal) < 0 || Number(literal) > 1);
    return outside ? unfit('a draw lies between 0 and 1, so 65% is 0.65.') : undefined;
  }
  if (typeof literal !== 'string') {
    const fix =
      literal === undefined || literal === null ? 'Use is_missing to test for no value.' : 'Put it in quotes.';
    return unfit(`the field holds text, and ${quote(literal ?? null)} is not text. ${fix}`);
  }
  const { categories = [] } = field;
  if (field.field_type === 'plaintext' || operator === 'contains' || categories.includes(literal)) return undefined;
  const hint = didYouMean(literal, categories) || ` Its categories are ${quote(categories, 300)}.`;
  return { code: 'unknown_category', message: `the field has no category ${quote(literal)}.${hint}` };
}

/** Why a condition cannot be meant for its field, if it cannot. */
export function misfitOf(condition: Condition, field: Field): Misfit | undefined {
  const { operator, value } = condition;
  if (operator === 'is_missing' || operator === 'is_not_missing') return undefined;
  const numeric = field.field_type === 'numeric';
  if (numeric ? operator === 'contains' : ORDERING.includes(operator)) {
    const fix = numeric ? 'Compare it with lt, gte or eq.' : 'Use eq, in or contains.';
    return { code: 'unfit_operator', message: `${operator} does not apply to a ${field.field_type} field. ${fix}` };
  }
  const takesList = operator === 'in' || operator === 'not_in';
  if (takesList !== Array.isArray(value)) {
    return { code: 'unfit_value', message: `${operator} takes ${takesList ? 'a list' : 'one value, not a list'}.` };
  }
  for (const literal of literalsOf(condition)) {
    const misfit = literalMisfit(field, operator, literal);
    if (misfit !== undefined) return misfit;
  }
  return undefined;
}

/** The one kind of faulty test whose rows cannot be cut into classes: it sorts any text against another. */
export function ordersFreeText(dag: DecisionDag, { fields }: FieldSet): boolean {
  const freeText = new Set(fields.filter(({ field_type }) => field_type === 'plaintext').map(({ name }) => name));
  const isOrdering = ({ field, operator }: Condition): boolean => freeText.has(field) && ORDERING.includes(operator);
  return dag.nodes.some(
    (node) => node.node_type === 'condition' && node.branches.some(({ condition }) => isOrdering(condition)),
  );
}
