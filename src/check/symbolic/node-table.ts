/** The level of a leaf, below every bit. */
export const LEAF = 0x7fffffff;

export const NODE_WIDTH = 3;
const FIRST_CAPACITY = 1 << 12;
const GROWTH = 4;
const MAX_MEMO_SLOTS = 1 << 20;
const MEMO_WIDTH = 5;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca6b) ^ Math.imul(c + 2, 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 7;
}

/** The nodes of decision diagrams, each stored once, and a memo of operations on them that may forget. */
export class NodeTable {
  /** A node is the index of its level, which its two sides follow, so that one read of memory fetches all three. */
  #cells = new Int32Array(FIRST_CAPACITY * NODE_WIDTH);
  #end = 0;
  /** Open addressing; a slot holds a node plus 1. */
  #slots = new Int32Array(FIRST_CAPACITY * 2);
  #memo = new Int32Array(FIRST_CAPACITY * MEMO_WIDTH);
  #memoMask = FIRST_CAPACITY - 1;

  node(level: number, low: number, high: number): number {
    if (this.#end === this.#cells.length) this.#grow();
    const slot = this.#slotOf(level, low, high);
    if (this.#slots[slot] === 0) {
      this.#cells[this.#end] = level;
      this.#cells[this.#end + 1] = low;
      this.#cells[this.#end + 2] = high;
      this.#slots[slot] = this.#end + 1;
      this.#end += NODE_WIDTH;
    }
    return this.#slots[slot]! - 1;
  }

  level(node: number): number {
    return this.#cells[node]!;
  }

  side(node: number, bit: boolean): number {
    return this.#cells[node + (bit ? 2 : 1)]!;
  }

  /** Operations are numbered from 1. */
  recall(operation: number, f: number, g: number, h: number): number | undefined {
    const memo = this.#memo;
    const at = this.#memoAt(operation, f, g, h);
    const found = memo[at] === operation && memo[at + 1] === f && memo[at + 2] === g && memo[at + 3] === h;
    return found ? memo[at + 4] : undefined;
  }

  remember(operation: number, f: number, g: number, h: number, result: number): void {
    const memo = this.#memo;
    const at = this.#memoAt(operation, f, g, h);
    memo[at] = operation;
    memo[at + 1] = f;
    memo[at + 2] = g;
    memo[at + 3] = h;
    memo[at + 4] = result;
  }

  #memoAt(operation: number, f: number, g: number, h: number): number {
    return ((hash(f, g, h) + operation) & this.#memoMask) * MEMO_WIDTH;
  }

  #slotOf(level: number, low: number, high: number): number {
    const cells = this.#cells;
    const mask = this.#slots.length - 1;
    for (let slot = hash(level, low, high) & mask; ; slot = (slot + 1) & mask) {
      const node = this.#slots[slot]! - 1;
      if (node < 0 || (cells[node + 1] === low && cells[node + 2] === high && cells[node] === level)) return slot;
    }
  }

  #grow(): void {
    const capacity = (this.#cells.length / NODE_WIDTH) * GROWTH;
    const cells = new Int32Array(capacity * NODE_WIDTH);
    cells.set(this.#cells);
    this.#cells = cells;
    this.#slots = new Int32Array(capacity * 2);
    for (let node = 0; node < this.#end; node += NODE_WIDTH) {
      this.#slots[this.#slotOf(cells[node]!, cells[node + 1]!, cells[node + 2]!)] = node + 1;
    }
    if (capacity > MAX_MEMO_SLOTS) return;
    this.#memo = new Int32Array(capacity * MEMO_WIDTH);
    this.#memoMask = capacity - 1;
  }
}
