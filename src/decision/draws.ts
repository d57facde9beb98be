import type { DecisionDag, Row } from './format.js';
import { isDraw, testedFields } from './graph.js';

// Stored results depend on every constant and step of this hash, so it must never change.

export const DEFAULT_SEED = '0';

/** The finaliser of MurmurHash3 (public domain): each bit that goes in flips half of those that come out. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** 64 bits of a text. It is reused from row to row, so that hashing allocates nothing. */
export class TextHash {
  readonly #words = new Int32Array(2);

  of(text: string): this {
    let low = 0x243f6a88;
    let high = 0x13198a2e;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      low = Math.imul(low ^ unit, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ unit, 0x85ebca77);
      high ^= high >>> 13;
    }
    this.#words[0] = mix(low);
    this.#words[1] = mix(high);
    return this;
  }

  /** The draw of the building whose id this is the hash of. */
  draw(key: TextHash): number {
    const low = this.#words[0]! ^ key.#words[0]!;
    const high = this.#words[1]! ^ key.#words[1]!;
    return (mix((mix(low) + high) | 0) >>> 0) / 2 ** 32;
  }
}

export function drawKey(seed: string, name: string, into = new TextHash()): TextHash {
  return into.of(`${seed.length}:${seed}${name}`);
}

const scratch = { id: new TextHash(), key: new TextHash() };

/** A building's value of a draw such as `draw:fuel`: uniform in [0, 1), and a function of these three texts alone. */
export function drawValue(seed: string, name: string, id: string): number {
  return scratch.id.of(id).draw(drawKey(seed, name, scratch.key));
}

export type AddDraws = (row: Row, id: string | number, seed?: string | number) => Row;

/** The function copies a row, adding every draw that the DAG tests as `apply` gives it to the building with that id. */
export function drawsFor(dag: DecisionDag): AddDraws {
  const names = testedFields(dag).filter(isDraw);
  return (row, id, seed = DEFAULT_SEED) => {
    const draws = names.map((name) => [name, drawValue(String(seed), name, String(id))] as const);
    return Object.fromEntries([...Object.entries(row), ...draws]);
  };
}
