/** The level of a leaf, below every bit. */
export const LEAF = 0x7fffffff;

const FIRST_CAPACITY = 1 << 10;
const MAX_MEMO_SLOTS = 1 << 21;
const MEMO_WIDTH = 5;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca6b) ^ Math.imul(c + 2, 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 7;
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/** The nodes of decision diagrams, each stored once, and a memo of operations on them that may forget. */
export class NodeTable {
  levels = new Int32Array(FIRST_CAPACITY);
  lows = new Int32Array(FIRST_CAPACITY);
  highs = new Int32Array(FIRST_CAPACITY);
  #size = 0;
  /** Open addressing; a slot holds a node's number plus 1. */
  #slots = new Int32Array(FIRST_CAPACITY * 2);
  #memo = new Int32Array(FIRST_CAPACITY * MEMO_WIDTH);
  #memoMask = FIRST_CAPACITY - 1;

  node(level: number, low: number, high: number): number {
    if (this.#size === this.levels.length) this.#grow();
    const slot = this.#slotOf(level, low, high);
    if (this.#slots[slot] === 0) {
      this.levels[this.#size] = level;
      this.lows[this.#size] = low;
      this.highs[this.#size] = high;
      this.#slots[slot] = ++this.#size;
    }
    return this.#slots[slot]! - 1;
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
    const mask = this.#slots.length - 1;
    for (let slot = hash(level, low, high) & mask; ; slot = (slot + 1) & mask) {
      const node = this.#slots[slot]! - 1;
      if (node < 0 || (this.lows[node] === low && this.highs[node] === high && this.levels[node] === level))
        return slot;
    }
  }

  #grow(): void {
    this.levels = doubled(this.levels);
    this.lows = doubled(this.lows);
    this.highs = doubled(this.highs);
    this.#slots = new Int32Array(this.levels.length * 2);
    for (let node = 0; node < this.#size; node++) {
      this.#slots[this.#slotOf(this.levels[node]!, this.lows[node]!, this.highs[node]!)] = node + 1;
    }
    if (this.levels.length > MAX_MEMO_SLOTS) return;
    this.#memo = new Int32Array(this.levels.length * MEMO_WIDTH);
    this.#memoMask = this.levels.length - 1;
  }
}
