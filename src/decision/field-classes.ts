import { readsText } from './conditions.js';
import { literalsOf } from './field-slot.js';
import type { Condition } from './format.js';
import { rangeOf, rangeStarts } from './ranges.js';

const MISSING = 0;
const OTHER_TEXT = 1;
const FIRST_RANGE = 2;

/** Sorts a field's values into the few classes that some conditions can tell apart. */
export class FieldClasses {
  /** A value from each class. */
  readonly examples: readonly (string | number | null)[];
  /** False when the conditions look inside texts, so that those which they do not name are no single class. */
  readonly isExact: boolean;
  readonly #starts: Float64Array;
  readonly #texts: ReadonlyMap<string, number>;

  constructor(conditions: readonly Condition[]) {
    const texts = [...new Set(conditions.flatMap(literalsOf))].filter((value) => typeof value === 'string');
    const longerThanAny = `${texts.join('')}?`;
    this.#starts = rangeStarts(conditions);
    this.#texts = new Map(texts.map((text, index) => [text, FIRST_RANGE + this.#starts.length + index]));
    this.examples = [null, longerThanAny, ...this.#starts, ...texts];
    this.isExact = !conditions.some(readsText);
  }

  classOf(value: string | number | null): number {
    if (value === null) return MISSING;
    return typeof value === 'string' ? (this.#texts.get(value) ?? OTHER_TEXT) : this.classOfNumber(value);
  }

  classOfNumber(value: number): number {
    return FIRST_RANGE + rangeOf(this.#starts, value);
  }
}
