import { holds } from './conditions.js';
import { KIND, literalsOf, type FieldSlot } from './field-slot.js';
import type { Condition, Operator } from './format.js';

export const NO_BRANCH = -1;

/** These can tell apart two texts of which the DAG names neither. */
const READS_TEXT: ReadonlySet<Operator> = new Set(['contains', 'lt', 'lte', 'gt', 'gte']);

/** The least number above this one. */
function nextUp(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  if (number === Infinity) return number;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0]! += number > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0]!;
}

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
    this.#readsText = conditions.some(({ operator, value }) => READS_TEXT.has(operator) && typeof value === 'string');
    for (const condition of conditions) slot.expect(condition);

    const thresholds = conditions.flatMap(literalsOf).filter((value) => typeof value === 'number');
    const edges = thresholds.filter((value) => !Number.isNaN(value)).flatMap((value) => [value, nextUp(value)]);
    const ranges = Array.from(Float64Array.from([-Infinity, ...edges]).sort(), (start) => ({
      start,
      branch: this.#evaluate(start),
    })).filter((range, index, all) => range.branch !== all[index - 1]?.branch);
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
    return kind === KIND.number ? this.#matchNumber(this.#slot.number) : (this.#byKind[kind] ?? this.#learn());
  }

  #matchNumber(value: number): number {
    const starts = this.#starts;
    let range = 0;
    // A binary search without jumps, because a processor cannot predict a draw.
    for (let left = starts.length; left > 1; left -= left >> 1) {
      range += (left >> 1) & -Number(starts[range + (left >> 1)]! <= value);
    }
    return this.#byRange[range]!;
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
