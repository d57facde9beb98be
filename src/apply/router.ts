import { UNSET, type Blocks } from '../decision/blocks.js';
import type { CompiledDag, Path } from '../decision/compiled-dag.js';
import { drawKey, TextHash } from '../decision/draws.js';
import type { FieldSlot } from '../decision/field-slot.js';
import { isDraw } from '../decision/graph.js';
import { independentParts } from '../decision/parts.js';
import { PathCache } from '../decision/path-cache.js';
import type { BuildingBatch } from '../inventory/buildings.js';
import type { StockCounter } from './statistics.js';

export interface RouterSettings {
  fieldNames: readonly string[];
  /** Null for no draws. */
  seed: string | null;
  /** Shared among the parts. */
  cacheSize: number;
  counter?: StockCounter;
}

/** What a class of buildings gets from one part of the DAG. */
interface Outcome {
  /** Pairs of a block and its option. */
  readonly choices: readonly number[];
  /** For the statistics: the exit that it takes from each node. */
  readonly exits: readonly number[];
}

/** Sends buildings through a DAG, one independent part at a time. */
export class Router {
  readonly #fields: readonly { slot: FieldSlot; column: number }[];
  readonly #draws: readonly { slot: FieldSlot; key: TextHash }[];
  readonly #parts: readonly PathCache<Outcome>[];
  readonly #counter: StockCounter | undefined;
  readonly #id = new TextHash();

  constructor(dag: CompiledDag, blocks: Blocks, { fieldNames, seed, cacheSize, counter }: RouterSettings) {
    this.#fields = dag.slots
      .map((slot) => ({ slot, column: fieldNames.indexOf(slot.name) }))
      .filter(({ column }) => column >= 0);
    this.#draws = dag.slots.flatMap((slot) =>
      seed !== null && isDraw(slot.name) ? { slot, key: drawKey(seed, slot.name) } : [],
    );
    this.#counter = counter;
    const chosen = new Int32Array(blocks.all.length);
    this.#parts = independentParts(dag, blocks).map((part, _, parts) => {
      const describe = (path: Path): Outcome => {
        for (const block of part.blocks) chosen[block] = UNSET;
        blocks.choose(path, chosen);
        const choices: number[] = [];
        for (const block of part.blocks) choices.push(block, chosen[block]!);
        return { choices, exits: counter?.exitsOf(path) ?? [] };
      };
      return new PathCache(dag, part.entries, describe, cacheSize / parts.length);
    });
  }

  /** Writes the building's option for each block that the DAG can set into `choices`, from `offset` on. */
  route(batch: BuildingBatch, row: number, choices: Int32Array, offset: number): void {
    this.#load(batch, row);
    const parts = this.#parts;
    for (let part = 0; part < parts.length; part++) {
      const outcome = parts[part]!.get();
      const pairs = outcome.choices;
      for (let at = 0; at < pairs.length; at += 2) choices[offset + pairs[at]!] = pairs[at + 1]!;
      this.#counter?.countExits(outcome.exits);
    }
  }

  #load(batch: BuildingBatch, row: number): void {
    const fields = this.#fields;
    for (let at = 0; at < fields.length; at++) fields[at]!.slot.set(batch.fields[fields[at]!.column]![row]);
    const draws = this.#draws;
    if (draws.length === 0) return;
    const id = this.#id.of(batch.ids[row]!);
    for (let at = 0; at < draws.length; at++) draws[at]!.slot.setNumber(id.draw(draws[at]!.key));
  }
}
