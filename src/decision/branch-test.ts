import { holds, readsText } from './conditions.js';
import { KIND, type FieldSlot } from './field-slot.js';
import type { Condition } from './format.js';
import { rangeOf, rangeStarts } from './ranges.js';

export const NO_BRANCH = -1;

/**
 * Consecutive branches of a node that test one field. It asks `holds` once for each class of value, and from then on
 * looks the answer up, so what an operator means is defined in one place.
 */
export class BranchTest {
  /** The node's later branches, tried when none of these matches. */
  otherwise: BranchTest | undefined = undefined;
  readonly #slot: FieldSlot;
  readonly #conditions: readonly Condition[];
  readonly #firstBranch: number;
  readonly #readsText: boolean;
  readonly #byKind: (number | undefined)[] = [];
  /** Numbers from `starts[i]` up to the next start take `byRange[i]`. */
  readonly #starts: Float64Array;
  readonly #byRange: Int32Array;

  constructor(slot: FieldSlot, conditions: readonly Condition[], firstBranch: number) {
    this.#slot = slot;
    this.#conditions = conditions;
    this.#firstBranch = firstBranch;
    this.#readsText = conditions.some(readsText);
    for (const condition of conditions) slot.expect(condition);

    const ranges = Array.from(rangeStarts(conditions), (start) => ({ start, branch: this.#evaluate(start) })).filter(
      (range, index, all) => range.branch !== all[index - 1]?.branch,
    );
    this.#starts = Float64Array.from(ranges, (range) => range.start);
    this.#byRange = Int32Array.from(ranges, (range) => range.branch);
  }

  /** The index of the node's first true branch for the row in hand, or NO_BRANCH. */
  choose(): number {
    let branch = this.#match();
    for (let test = this.otherwise; branch === NO_BRANCH && test !== undefined; test = test.otherwise) {
      branch = test.#match();
    }
    return branch;
  }

  #match(): number {
    const { kind } = this.#slot;
    if (kind === KIND.number) return this.#byRange[rangeOf(this.#starts, this.#slot.number)]!;
    return this.#byKind[kind] ?? this.#learn();
  }

  #learn(): number {
    const { kind, value } = this.#slot;
    const branch = this.#evaluate(kind === KIND.missing ? null : value);
    const variesWithinKind = kind === KIND.other || (kind === KIND.otherText && this.#readsText);
    if (!variesWithinKind) this.#byKind[kind] = branch;
    return branch;
  }

  #evaluate(value: unknown): number {
    const index = this.#conditions.findIndex((condition) => holds(condition, value));
    return index < 0 ? NO_BRANCH : this.#firstBranch + index;
  }
}
