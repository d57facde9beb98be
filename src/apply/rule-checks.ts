import type { Assignments } from '../decision/format.js';
import { rulebookOf } from '../target/rulebook.js';
import type { Parameter, Target } from '../target/types.js';
import type { Choices } from './columns.js';
import { findFaults, type Fault } from './faults.js';
import type { Verdicts } from './verdicts.js';

/** Where a parameter's value comes from: the option that a row has for a block. */
export interface Source {
  readonly parameter: Parameter;
  readonly block: number;
  readonly options: readonly unknown[];
}

/** Up to this many combinations, a byte for each marks those found sound, which is quicker to ask than a Map. */
const MOST_MARKED = 1 << 20;

/** Judges parameters that depend on the same few blocks, once for each combination of those blocks' options. */
export class RuleCheck {
  readonly #target: Target;
  readonly #sources: readonly Source[];
  readonly #blocks: readonly number[];
  readonly #sizes: readonly number[];
  readonly #sound: Uint8Array;
  readonly #known = new Map<number, readonly Fault[]>();
  readonly #cacheSize: number;

  constructor(target: Target, sources: readonly Source[], cacheSize: number) {
    const sizes = new Map(sources.map(({ block, options }) => [block, options.length]));
    this.#target = target;
    this.#sources = sources;
    this.#blocks = [...sizes.keys()];
    this.#sizes = [...sizes.values()];
    const combinations = this.#sizes.reduce((product, size) => product * size, 1);
    this.#sound = new Uint8Array(combinations <= MOST_MARKED ? combinations : 0);
    this.#cacheSize = Number.isSafeInteger(combinations) ? cacheSize : 0;
  }

  /** Adds each row's faults to its verdict. */
  check({ length, choices, stride }: Choices, verdicts: Verdicts): void {
    const blocks = this.#blocks;
    const sizes = this.#sizes;
    const sound = this.#sound;
    for (let row = 0; row < length; row++) {
      let key = choices[blocks[0]! * stride + row]!;
      for (let at = 1; at < blocks.length; at++) key = key * sizes[at]! + choices[blocks[at]! * stride + row]!;
      if (key < sound.length && sound[key] === 1) continue;
      verdicts.add(row, this.#known.get(key) ?? this.#judge(key, choices, stride, row));
    }
  }

  #judge(key: number, choices: Int32Array, stride: number, row: number): readonly Fault[] {
    const values: Assignments = {};
    for (const { parameter, block, options } of this.#sources) {
      const value = options[choices[block * stride + row]!];
      if (value !== undefined) values[parameter.name] = value;
    }
    const parameters = this.#sources.map((source) => source.parameter);
    const faults = findFaults(this.#target, parameters, values);
    if (faults.length === 0 && key < this.#sound.length) this.#sound[key] = 1;
    else if (this.#known.size < this.#cacheSize) this.#known.set(key, faults);
    return faults;
  }
}

/** Finer than the ties of drafting, which heed advice too, but with rules that only absurd values can break. */
function tiedByRaisingRules(target: Target): string[][] {
  let sets = target.parameters.map(({ name }) => [name]);
  for (const { effect, reads } of rulebookOf(target).rules) {
    if (effect !== 'raises') continue;
    const touched = sets.filter((names) => names.some((name) => reads.includes(name)));
    sets = [...sets.filter((names) => !touched.includes(names)), touched.flat()];
  }
  return sets;
}

/** Checks that cover these sources. Parameters that a rule ties together are judged together. */
export function ruleChecks(target: Target, sources: readonly Source[], cacheSize: number): RuleCheck[] {
  const byBlocks = new Map<string, Source[]>();
  for (const names of tiedByRaisingRules(target)) {
    const tied = sources.filter((source) => names.includes(source.parameter.name));
    const key = [...new Set(tied.map((source) => source.block))].sort().join();
    if (tied.length > 0) byBlocks.set(key, [...(byBlocks.get(key) ?? []), ...tied]);
  }
  return Array.from(byBlocks.values(), (tied) => new RuleCheck(target, tied, cacheSize));
}
