import type { Variable } from '../check/symbolic/row-space.js';
import { MISSING, OTHER_TEXT } from '../check/symbolic/value-classes.js';
import type { Condition } from '../decision/format.js';

/** Tests to try in order, each with where it leads, and where to go when none passes. */
export interface Switch<T> {
  readonly cases: { condition: Condition; outcome: T }[];
  readonly otherwise: T;
}

type Cases<T> = Switch<T>['cases'];

/** One test for each run of neighbouring classes, in rising order. */
function intervalCases<T>(
  { field, ends = [] }: Variable,
  outcomes: readonly (T | undefined)[],
  otherwise: T,
): Cases<T> {
  const runs: { outcome: T; last: number }[] = [];
  outcomes.forEach((outcome, valueClass) => {
    if (valueClass === MISSING || outcome === undefined) return;
    if (runs.at(-1)?.outcome === outcome) runs.pop();
    runs.push({ outcome, last: valueClass });
  });
  const cases = runs.map(({ outcome, last }, index) => {
    const below = ends[runs[index - 1]?.last ?? -1];
    const rest = below
      ? ({ operator: below.operator === 'lt' ? 'gte' : 'gt', value: below.value } as const)
      : { operator: 'is_not_missing' as const };
    return { condition: { field: field.name, ...(index < runs.length - 1 ? ends[last]! : rest) }, outcome };
  });
  return cases.at(-1)?.outcome === otherwise ? cases.slice(0, -1) : cases;
}

/** One test for each outcome, naming the values that have it. */
function listCases<T>({ field, samples }: Variable, outcomes: readonly (T | undefined)[], otherwise: T): Cases<T> {
  const isText = field.field_type === 'plaintext';
  const unlisted = (isText ? outcomes[OTHER_TEXT] : undefined) ?? otherwise;
  const lists = new Map<T, unknown[]>();
  outcomes.forEach((outcome, valueClass) => {
    if (valueClass === MISSING || outcome === undefined || outcome === unlisted) return;
    lists.set(outcome, [...(lists.get(outcome) ?? []), samples[valueClass]]);
  });
  const cases = [...lists].map(([outcome, values]): Cases<T>[number] => ({
    condition:
      values.length === 1
        ? { field: field.name, operator: 'eq', value: values[0] }
        : { field: field.name, operator: 'in', value: values },
    outcome,
  }));
  return unlisted === otherwise
    ? cases
    : [...cases, { condition: { field: field.name, operator: 'is_not_missing' }, outcome: unlisted }];
}

/** Tests that send each class of a variable to its outcome. An undefined outcome may go anywhere. */
export function switchOn<T>(variable: Variable, outcomes: readonly (T | undefined)[]): Switch<T> {
  const { field, needle } = variable;
  const otherwise = outcomes[MISSING] ?? outcomes.findLast((outcome) => outcome !== undefined)!;
  if (needle !== undefined) {
    return {
      cases: [{ condition: { field: field.name, operator: 'contains', value: needle }, outcome: outcomes[1]! }],
      otherwise,
    };
  }
  const casesOf = field.field_type === 'numeric' ? intervalCases : listCases;
  return { cases: casesOf(variable, outcomes, otherwise), otherwise };
}
