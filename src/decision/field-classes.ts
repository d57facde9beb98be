import type { CompiledNode } from './compiled-dag.js';
import { readsText } from './conditions.js';
import { literalsOf } from './field-slot.js';
import type { Condition } from './format.js';
import { rangeOf, rangeStarts } from './ranges.js';

const MISSING = 0;
const UNNAMED = 1;
const FIRST_RANGE = 2;

/** Sorts a field's values into the few classes that some conditions can tell apart. */
export class FieldClasses {
  /** A value from each class. */
  readonly examples: readonly unknown[];
  /** How many classes there are; infinite when the conditions look inside texts that they do not name. */
  readonly count: number;
  readonly #starts: Float64Array;
  readonly #named: ReadonlyMap<unknown, number>;

  constructor(conditions: readonly Condition[]) {
    const literals = [...new Set(conditions.flatMap(literalsOf))];
    const named = literals.filter((value) => !['number', 'object', 'undefined'].includes(typeof value));
    this.#starts = rangeStarts(conditions);
    this.#named = new Map(named.map((value, index) => [value, FIRST_RANGE + this.#starts.length + index]));
    this.examples = [null, Symbol('unnamed'), ...this.#starts, ...named];
    this.count = conditions.some(readsText) ? Infinity : this.examples.length;
  }

  classOf(value: unknown): number {
    if (typeof value === 'number') return Number.isNaN(value) ? MISSING : FIRST_RANGE + rangeOf(this.#starts, value);
    return value === null || value === undefined ? MISSING : (this.#named.get(value) ?? UNNAMED);
  }
}

/** The classes of each field that these nodes test, in order of first use. */
export function classesByField(nodes: readonly CompiledNode[]): Map<string, FieldClasses> {
  const byField = new Map<string, Condition[]>();
  for (const { source } of nodes) {
    for (const { condition } of source.node_type === 'condition' ? source.branches : []) {
      if (!byField.has(condition.field)) byField.set(condition.field, []);
      byField.get(condition.field)!.push(condition);
    }
  }
  return new Map(Array.from(byField, ([field, conditions]) => [field, new FieldClasses(conditions)]));
}
