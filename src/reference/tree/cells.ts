import type { Condition } from '../../decision/format.js';
import type { Field } from '../../fields/format.js';
import { ABOVE_ZERO, type Value } from './path.js';

/** A part of a field's domain: missing, one category, or the numbers from `value` up to but not including `below`. */
export interface Cell {
  readonly value: Value;
  readonly below?: number;
}

/** The values of a field that lead to one target. */
export interface Arm<T> {
  readonly cells: readonly Cell[];
  readonly target: T;
}

export interface Branching<T> {
  readonly branches: readonly { condition: Condition; target: T }[];
  readonly otherwise: T;
}

export function domainOf(field: Field): Cell[] {
  const present =
    field.field_type === 'numeric'
      ? [{ value: field.min_value ?? -Infinity, below: Infinity }]
      : [...new Set(field.categories)].map((value) => ({ value }));
  return [...present, { value: undefined }];
}

export function cutCells(cells: readonly Cell[], cuts: readonly number[], highest = Infinity): Cell[] {
  return cells.flatMap((cell) => {
    const { value: from, below } = cell;
    if (typeof from !== 'number' || below === undefined) return [cell];
    const inside = [...new Set(cuts)].filter((cut) => cut > from && cut < below && cut <= highest);
    const starts = [from, ...inside.sort((a, b) => a - b)];
    return starts.map((value, index) => ({ value, below: starts[index + 1] ?? below }));
  });
}

/** The fewest branches that send each arm's cells to its target. Missing values take the default. */
export function branchingOf<T>(field: string, arms: readonly Arm<T>[]): Branching<T> {
  const fallback = arms.find((arm) => arm.cells.some((cell) => cell.value === undefined)) ?? arms.at(-1);
  if (fallback === undefined) throw new Error(`No value of ${field} leads anywhere.`);
  const isNumeric = arms.some((arm) => arm.cells.some((cell) => cell.below !== undefined));
  const others = arms.filter((arm) => arm !== fallback);
  const branches = isNumeric
    ? rangeBranches(field, arms, fallback.target)
    : others.map(({ cells, target }) => ({ condition: categoryCondition(field, cells), target }));
  return { branches, otherwise: fallback.target };
}

function categoryCondition(field: string, cells: readonly Cell[]): Condition {
  const categories = cells.map((cell) => String(cell.value)).sort();
  return categories.length === 1
    ? { field, operator: 'eq', value: categories[0] }
    : { field, operator: 'in', value: categories };
}

function rangeBranches<T>(field: string, arms: readonly Arm<T>[], otherwise: T): Branching<T>['branches'] {
  const ranges = arms
    .flatMap(({ cells, target }) => cells.flatMap(({ below }) => (below === undefined ? [] : [{ below, target }])))
    .sort((a, b) => a.below - b.below)
    .filter((range, index, all) => range.target !== all[index + 1]?.target);
  return ranges.flatMap(({ below, target }, index) => {
    // A range of the default needs a branch only to shield it from a later "less than".
    if (target === otherwise && index >= ranges.length - 2) return [];
    const condition = index < ranges.length - 1 ? lessThan(field, below) : atLeast(field, ranges[index - 1]?.below);
    return [{ condition, target }];
  });
}

function lessThan(field: string, cut: number): Condition {
  return cut === ABOVE_ZERO ? { field, operator: 'lte', value: 0 } : { field, operator: 'lt', value: cut };
}

function atLeast(field: string, cut: number | undefined): Condition {
  if (cut === undefined) return { field, operator: 'is_not_missing' };
  return cut === ABOVE_ZERO ? { field, operator: 'gt', value: 0 } : { field, operator: 'gte', value: cut };
}
