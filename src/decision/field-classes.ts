import type { CompiledNode } from './compiled-dag.js';
import { holds, readsText } from './conditions.js';
import { literalsOf } from './field-slot.js';
import type { Condition } from './format.js';
import { rangeOf, rangeStarts } from './ranges.js';

const MISSING = 0;
/** Beyond this many answers, finding the values that are alike costs more than it saves. */
const MOST_ANSWERS = 1 << 14;

/** Sorts a field's values into the few classes that some conditions can tell apart. Missing values are in class 0. */
export class FieldClasses {
  /** A value from each class. */
  readonly examples: unknown[] = [];
  /** How many classes there are; infinite when the conditions look inside texts that they do not name. */
  readonly count: number;
  readonly #starts: Float64Array;
  readonly #ofRange: Int32Array;
  readonly #ofNamed: ReadonlyMap<unknown, number>;
  readonly #ofUnnamed: number;

  constructor(conditions: readonly Condition[]) {
    const literals = [...new Set(conditions.flatMap(literalsOf))];
    const named = literals.filter((value) => !['number', 'object', 'undefined'].includes(typeof value));
    this.#starts = rangeStarts(conditions);
    const isSmall = (named.length + this.#starts.length) * conditions.length <= MOST_ANSWERS;
    const byAnswers = new Map<unknown, number>();
    const place = (value: unknown): number => {
      const answers = isSmall ? conditions.reduce((all, each) => all + Number(holds(each, value)), '') : value;
      if (!byAnswers.has(answers)) byAnswers.set(answers, this.examples.push(value) - 1);
      return byAnswers.get(answers)!;
    };
    place(null);
    this.#ofUnnamed = place(Symbol('unnamed'));
    this.#ofRange = Int32Array.from(this.#starts, place);
    this.#ofNamed = new Map(named.map((value) => [value, place(value)]));
    this.count = conditions.some(readsText) ? Infinity : this.examples.length;
  }

  classOf(value: unknown): number {
    if (typeof value === 'number') return Number.isNaN(value) ? MISSING : this.#ofRange[rangeOf(this.#starts, value)]!;
    return value === null || value === undefined ? MISSING : (this.#ofNamed.get(value) ?? this.#ofUnnamed);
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
