import type { Condition } from './format.js';

/** The kinds of value that a field can hold. Each text that a condition names is a kind of its own, from LITERAL up. */
export const KIND = { missing: 0, number: 1, otherText: 2, other: 3, literal: 4 } as const;

/** The values that a condition names. */
export function literalsOf({ value }: Condition): unknown[] {
  return Array.isArray(value) ? value : [value];
}

/** Holds one field of the row in hand, sorted into a kind once, however many nodes go on to test it. */
export class FieldSlot {
  kind: number = KIND.missing;
  /** The value, when `kind` is `number`. */
  number = NaN;
  /** The value, when it is neither missing nor a number. */
  value: unknown = undefined;
  readonly #kinds = new Map<string, number>();

  constructor(readonly name: string) {}

  expect(condition: Condition): void {
    for (const text of literalsOf(condition)) {
      if (typeof text === 'string' && !this.#kinds.has(text)) this.#kinds.set(text, KIND.literal + this.#kinds.size);
    }
  }

  set(value: unknown): void {
    if (typeof value === 'number') {
      this.kind = Number.isNaN(value) ? KIND.missing : KIND.number;
      this.number = value;
    } else if (value === null || value === undefined) {
      this.kind = KIND.missing;
    } else {
      this.kind = typeof value === 'string' ? (this.#kinds.get(value) ?? KIND.otherText) : KIND.other;
      this.value = value;
    }
  }
}
