import type { Budget } from './budget.js';
import { LEAF, NODE_WIDTH, NodeTable } from './node-table.js';

/** A function from rows to values, as an ordered decision diagram over the bits of a row. Equal functions are `===`. */
export type Diagram<T> = number & { readonly yields?: [T] };

/** A set of rows. */
export type Rows = Diagram<boolean>;

// The first two nodes of every table.
export const NO_ROWS: Rows = 0;
export const ALL_ROWS: Rows = NODE_WIDTH;

/** Gives an operation's result at once, or undefined to split its operands on their first bit. */
type Shortcut = (f: number, g: number, h: number) => number | undefined;

const SPLIT = -1;
const CHOOSE = 1;
// In steps: these allocate objects, where a step of `#apply` fills a few array cells.
const LEAF_COST = 30;
const VISIT_COST = 3;

const chooseAtOnce: Shortcut = (rows, inside, outside) => {
  if (rows === ALL_ROWS || inside === outside) return inside;
  if (rows === NO_ROWS) return outside;
  return inside === ALL_ROWS && outside === NO_ROWS ? rows : undefined;
};

/** Builds and reads diagrams. Nothing here recurses, so a diagram may be as deep as it likes. */
export class Diagrams {
  readonly #table = new NodeTable();
  readonly #values: unknown[] = [];
  readonly #leaves = new Map<unknown, number>();
  #operations = CHOOSE;

  constructor(readonly budget: Budget) {
    this.constant(false);
    this.constant(true);
  }

  /** Objects are told apart by identity. */
  constant<T>(value: T): Diagram<T> {
    let leaf = this.#leaves.get(value);
    if (leaf === undefined) {
      leaf = this.#table.node(LEAF, this.#values.push(value) - 1, 0);
      this.#leaves.set(value, leaf);
    }
    return leaf;
  }

  /** Both sides must depend only on later bits. */
  branch<T>(level: number, low: Diagram<T>, high: Diagram<T>): Diagram<T> {
    return low === high ? low : this.#table.node(level, low, high);
  }

  choose<T>(rows: Rows, inside: Diagram<T>, outside: Diagram<T>): Diagram<T> {
    return chooseAtOnce(rows, inside, outside) ?? this.#apply(CHOOSE, chooseAtOnce, rows, inside, outside);
  }

  and(a: Rows, b: Rows): Rows {
    return a === b ? a : this.choose(Math.min(a, b), Math.max(a, b), NO_ROWS);
  }

  or(a: Rows, b: Rows): Rows {
    return a === b ? a : this.choose(Math.min(a, b), ALL_ROWS, Math.max(a, b));
  }

  without(rows: Rows, excluded: Rows): Rows {
    return rows === excluded ? NO_ROWS : this.choose(excluded, NO_ROWS, rows);
  }

  /** `merge` is called once for each pair of values that some row has. */
  combine<A, B, T>(first: Diagram<A>, second: Diagram<B>, merge: (a: A, b: B) => T): Diagram<T> {
    const merged = new Map<number, number>();
    const atLeaves: Shortcut = (f, g) => {
      if (!this.#isLeaf(f) || !this.#isLeaf(g)) return undefined;
      const pair = this.#table.side(f, false) * 2 ** 26 + this.#table.side(g, false);
      if (!merged.has(pair)) {
        this.budget.spend(LEAF_COST);
        merged.set(pair, this.constant(merge(this.#valueOf<A>(f), this.#valueOf<B>(g))));
      }
      return merged.get(pair);
    };
    return this.#apply(++this.#operations, atLeaves, first, second, NO_ROWS);
  }

  map<A, T>(diagram: Diagram<A>, convert: (value: A) => T): Diagram<T> {
    return this.combine(diagram, NO_ROWS, (value) => convert(value));
  }

  /** Fixes the bits from level `first` up to but not including `end`. */
  fix<T>(diagram: Diagram<T>, first: number, end: number, bitAt: (level: number) => boolean): Diagram<T> {
    const table = this.#table;
    const pastBits: Shortcut = (start) => {
      if (table.level(start) < first) return undefined;
      let node = start;
      while (table.level(node) < end) node = table.side(node, bitAt(table.level(node)));
      return node;
    };
    return this.#apply(++this.#operations, pastBits, diagram, NO_ROWS, NO_ROWS);
  }

  evaluate<T>(diagram: Diagram<T>, bitAt: (level: number) => boolean): T {
    const table = this.#table;
    let node: number = diagram;
    while (table.level(node) !== LEAF) node = table.side(node, bitAt(table.level(node)));
    return this.#valueOf(node);
  }

  /** Every value that some row gives. */
  values<T>(diagram: Diagram<T>): T[] {
    return [...this.examples(diagram).keys()];
  }

  /** The first bit that the diagram depends on; past every bit for a constant. */
  firstLevel(diagram: Diagram<unknown>): number {
    return this.#table.level(diagram);
  }

  /** The bits that the diagram depends on. */
  levels(diagram: Diagram<unknown>): Set<number> {
    const inner = [...this.#explore(diagram).keys()].filter((node) => !this.#isLeaf(node));
    return new Set(inner.map((node) => this.#table.level(node)));
  }

  /** For each value, the levels of the set bits in the least row that gives it: no subset of them would do. */
  examples<T>(diagram: Diagram<T>): Map<T, () => number[]> {
    const parents = this.#explore(diagram);
    const setBitsTo = (leaf: number): number[] => {
      const levels: number[] = [];
      for (let node = leaf; node !== diagram; node = parents.get(node)!) {
        const parent = parents.get(node)!;
        if (this.#table.side(parent, true) === node) levels.push(this.#table.level(parent));
      }
      return levels;
    };
    const leaves = [...parents.keys()].filter((node) => this.#isLeaf(node));
    return new Map(leaves.map((leaf) => [this.#valueOf<T>(leaf), () => setBitsTo(leaf)]));
  }

  #isLeaf(node: number): boolean {
    return this.#table.level(node) === LEAF;
  }

  #valueOf<T>(leaf: number): T {
    return this.#values[this.#table.side(leaf, false)] as T;
  }

  /** Depth first and low side first, so each node's recorded parent lies on the least path to it. */
  #explore(root: number): Map<number, number> {
    const parents = new Map<number, number>();
    const stack = [root, root];
    while (stack.length > 0) {
      const node = stack.pop()!;
      const parent = stack.pop()!;
      if (parents.has(node)) continue;
      this.budget.spend(VISIT_COST);
      parents.set(node, parent);
      if (!this.#isLeaf(node)) stack.push(node, this.#table.side(node, true), node, this.#table.side(node, false));
    }
    return parents;
  }

  /** A task is three operands and either SPLIT or the level at which to join the two latest results. */
  #apply(operation: number, shortcut: Shortcut, first: number, second: number, third: number): number {
    const table = this.#table;
    const tasks = [first, second, third, SPLIT];
    const results: number[] = [];
    while (tasks.length > 0) {
      const task = tasks.pop()!;
      const h = tasks.pop()!;
      const g = tasks.pop()!;
      const f = tasks.pop()!;
      if (task !== SPLIT) {
        const high = results.pop()!;
        const joined = this.branch(task, results.pop()!, high);
        table.remember(operation, f, g, h, joined);
        results.push(joined);
        continue;
      }
      const known = shortcut(f, g, h) ?? table.recall(operation, f, g, h);
      if (known !== undefined) {
        results.push(known);
        continue;
      }
      this.budget.spend(1);
      const level = Math.min(table.level(f), table.level(g), table.level(h));
      const splitsF = table.level(f) === level;
      const splitsG = table.level(g) === level;
      const splitsH = table.level(h) === level;
      tasks.push(f, g, h, level);
      tasks.push(
        splitsF ? table.side(f, true) : f,
        splitsG ? table.side(g, true) : g,
        splitsH ? table.side(h, true) : h,
        SPLIT,
      );
      tasks.push(
        splitsF ? table.side(f, false) : f,
        splitsG ? table.side(g, false) : g,
        splitsH ? table.side(h, false) : h,
        SPLIT,
      );
    }
    return results[0]!;
  }
}
