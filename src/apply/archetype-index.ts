const MOST_BYTES = 1 << 26;
const FIRST_SLOTS = 1 << 10;
const WORD_BITS = 31;

/**
 * Numbers the distinct combinations of some blocks' options, from 1. Draws can make millions of them, so each is packed
 * into a few words of one hash table. When that reaches its limit, a combination not yet in it gets a new number each
 * time it is seen.
 */
export class ArchetypeIndex {
  /** The highest number given so far. */
  count = 0;
  isFull = false;
  readonly #places: { block: number; word: number; shift: number }[] = [];
  readonly #key: Int32Array;
  /** A slot is a number (0 while it is free), then a key. */
  readonly #slotSize: number;
  readonly #mostBytes: number;
  #table: Int32Array;

  /** `sizes` gives each block's number of options. */
  constructor(sizes: ReadonlyMap<number, number>, mostBytes = MOST_BYTES) {
    let [word, shift] = [0, 0];
    for (const [block, size] of sizes) {
      const bits = 32 - Math.clz32(size - 1);
      if (shift + bits > WORD_BITS) [word, shift] = [word + 1, 0];
      this.#places.push({ block, word, shift });
      shift += bits;
    }
    this.#key = new Int32Array(word + 1);
    this.#slotSize = this.#key.length + 1;
    this.#mostBytes = mostBytes;
    this.#table = new Int32Array(FIRST_SLOTS * this.#slotSize);
  }

  /** The number of the row whose choices start at `offset` and lie `stride` apart. */
  numberOf(choices: Int32Array, offset: number, stride = 1): number {
    const key = this.#key;
    for (let word = 0; word < key.length; word++) key[word] = 0;
    for (const { block, word, shift } of this.#places) key[word]! |= choices[offset + block * stride]! << shift;
    const slot = this.#find(key, 0);
    if (this.#table[slot] !== 0) return this.#table[slot]!;
    this.count++;
    if (!this.isFull) this.#insert(slot);
    return this.count;
  }

  /** Where the key that starts at `start` is, or would go. */
  #find(words: Int32Array, start: number): number {
    const table = this.#table;
    const length = this.#key.length;
    const mask = table.length / this.#slotSize - 1;
    let hash = 0;
    for (let word = 0; word < length; word++) {
      hash = Math.imul(hash ^ words[start + word]!, 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    }
    for (let probe = hash ^ (hash >>> 16); ; probe++) {
      const slot = (probe & mask) * this.#slotSize;
      let same = 0;
      while (same < length && table[slot + 1 + same] === words[start + same]) same++;
      if (same === length || table[slot] === 0) return slot;
    }
  }

  #insert(slot: number): void {
    const old = this.#table;
    const size = this.#slotSize;
    old[slot] = this.count;
    old.set(this.#key, slot + 1);
    if (this.count * size < 0.75 * old.length) return;
    this.isFull = 2 * old.byteLength > this.#mostBytes;
    if (this.isFull) return;
    this.#table = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += size) {
      if (old[from] === 0) continue;
      const to = this.#find(old, from + 1);
      for (let word = 0; word < size; word++) this.#table[to + word] = old[from + word]!;
    }
  }
}
