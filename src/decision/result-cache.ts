import type { Blocks } from './blocks.js';
import { classTables, type ClassTable } from './class-tables.js';
import type { CompiledDag, Path } from './compiled-dag.js';
import { fieldValue } from './conditions.js';
import type { FieldClasses } from './field-classes.js';
import type { Row } from './format.js';

export const DEFAULT_CACHE_SIZE = 1 << 15;

/** Keeps the number of a pair exact, and within what a Map can hold. */
const MOST_VALUES = 1 << 23;
/** Stands for a path that its part had no room to remember. */
const UNNUMBERED = -1;
/** A part's tree of choices takes about this many steps for each path, and a step weighs far less than a result. */
const STEPS_A_RESULT = 8;

/**
 * Rows that take the same path through a DAG form a class, and this keeps a value for each. A path is known by the
 * number of its stretch in each independent part, which that part's table gives without a walk. The cache stops growing
 * when it holds `size` values and evicts nothing: common classes tend to come early, and the rest cost one walk a row.
 */
export class ResultCache<T> {
  readonly #dag: CompiledDag;
  readonly #describe: (path: Path, isShared: boolean) => T;
  readonly #fields: readonly { name: string; isInherited: boolean; classes: FieldClasses }[];
  readonly #tables: readonly ClassTable<number>[];
  readonly #classOfSlot: Int32Array;
  /** For each part after the first, a number for each pair seen of the paths so far and that part's own. */
  readonly #pairs: readonly Map<number, number>[];
  readonly #values: (T | undefined)[] = [];
  readonly #size: number;

  constructor(dag: CompiledDag, blocks: Blocks, describe: (path: Path, isShared: boolean) => T, size: number) {
    const pathCounts = new Map<unknown, number>();
    const number = (part: unknown, _: Path, isShared: boolean): number =>
      isShared ? pathCounts.set(part, (pathCounts.get(part) ?? -1) + 1).get(part)! : UNNUMBERED;
    const { classes, tables } = classTables(dag, blocks, number, size * STEPS_A_RESULT);
    this.#dag = dag;
    this.#describe = describe;
    this.#fields = dag.slots.map(({ name }, at) => ({ name, isInherited: name in {}, classes: classes[at]! }));
    this.#tables = tables;
    this.#classOfSlot = new Int32Array(classes.length);
    this.#pairs = tables.map(() => new Map());
    this.#size = Math.min(size, MOST_VALUES);
  }

  get(row: Row): T {
    const key = this.#keyOf(row);
    return (key === UNNUMBERED ? undefined : this.#values[key]) ?? this.#work(row, key);
  }

  #keyOf(row: Row): number {
    const fields = this.#fields;
    for (let slot = 0; slot < fields.length; slot++) {
      const { name, isInherited, classes } = fields[slot]!;
      this.#classOfSlot[slot] = classes.classOf(isInherited ? fieldValue(row, name) : row[name]);
    }
    let key = 0;
    for (let part = 0; part < this.#tables.length && key !== UNNUMBERED; part++) {
      const path = this.#pathIn(this.#tables[part]!, row);
      if (path === UNNUMBERED || path >= this.#size) return UNNUMBERED;
      key = part === 0 ? path : this.#pair(this.#pairs[part]!, path * this.#size + key);
    }
    return key;
  }

  #pathIn({ axes, cells, paths }: ClassTable<number>, row: Row): number {
    let cell = 0;
    for (let at = 0; at < axes.length; at++) cell += axes[at]!.weights[this.#classOfSlot[axes[at]!.slot]!]!;
    const known = cells?.[cell];
    if (known !== undefined) return known;
    for (const { slot } of axes) this.#dag.slots[slot]!.set(fieldValue(row, this.#fields[slot]!.name));
    const path = paths.get();
    if (cells !== undefined) cells[cell] = path;
    return path;
  }

  #pair(numbers: Map<number, number>, pair: number): number {
    const known = numbers.get(pair);
    if (known !== undefined) return known;
    return numbers.size < this.#size ? numbers.set(pair, numbers.size).size - 1 : UNNUMBERED;
  }

  #work(row: Row, key: number): T {
    const isShared = key !== UNNUMBERED;
    this.#dag.load(row);
    const value = this.#describe(this.#dag.walk(this.#dag.entries), isShared);
    if (isShared) this.#values[key] = value;
    return value;
  }
}
