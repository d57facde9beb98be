import { UNSET, type Blocks } from '../decision/blocks.js';
import type { CompiledDag, Path } from '../decision/compiled-dag.js';
import { FieldClasses } from '../decision/field-classes.js';
import { independentParts, type Part } from '../decision/parts.js';
import { PathCache } from '../decision/path-cache.js';
import type { BuildingBatch } from '../inventory/buildings.js';
import type { Choices } from './columns.js';
import { conditionsByField, InputColumns, type InputColumn } from './input-columns.js';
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
  /** One for each of the part's blocks. */
  readonly options: readonly number[];
  /** For the statistics: the exit that it takes from each node. */
  readonly exits: readonly number[];
}

/** Sends buildings through a DAG, one independent part at a time. */
export class Router {
  readonly #inputs: InputColumns;
  readonly #parts: readonly PartRouter[];
  #keys = new Int32Array();

  constructor(dag: CompiledDag, blocks: Blocks, { fieldNames, seed, cacheSize, counter }: RouterSettings) {
    this.#inputs = new InputColumns(dag, fieldNames, seed);
    const chosen = new Int32Array(blocks.all.length);
    this.#parts = independentParts(dag, blocks).map((part, _, parts) => {
      const describe = (path: Path): Outcome => {
        for (const block of part.blocks) chosen[block] = UNSET;
        blocks.choose(path, chosen);
        return { options: part.blocks.map((block) => chosen[block]!), exits: counter?.exitsOf(path) ?? [] };
      };
      const share = cacheSize / parts.length;
      return new PartRouter(part, this.#inputs, new PathCache(dag, part.entries, describe, share), share, counter);
    });
  }

  /** Writes each building's option for each block that the DAG can set. */
  route(batch: BuildingBatch, into: Choices): void {
    if (this.#keys.length < batch.length) this.#keys = new Int32Array(2 * batch.length);
    this.#inputs.load(batch);
    for (const part of this.#parts) part.route(into, this.#keys);
  }
}

/**
 * Where a part's fields have few enough combinations of classes, a row's outcome is one look-up in a table of them all.
 * Otherwise, and the first time that a combination is met, the row follows its own path.
 */
class PartRouter {
  readonly #blocks: readonly number[];
  /** `weights` gives what each class of the input adds to a row's place in the table. */
  readonly #inputs: { input: InputColumn; weights: Int32Array }[] = [];
  readonly #table: (Outcome | undefined)[] | undefined;
  readonly #paths: PathCache<Outcome>;
  readonly #counter: StockCounter | undefined;

  constructor(part: Part, inputs: InputColumns, paths: PathCache<Outcome>, tableSize: number, counter?: StockCounter) {
    let combinations = 1;
    for (const [name, conditions] of conditionsByField(part.nodes)) {
      const input = inputs.byName.get(name);
      if (input === undefined) continue;
      const own = new FieldClasses(conditions);
      const weights = Int32Array.from(input.classes.examples, (example) => combinations * own.classOf(example));
      this.#inputs.push({ input, weights });
      combinations *= own.isExact ? own.examples.length : Infinity;
    }
    this.#blocks = part.blocks;
    this.#table = combinations <= tableSize ? new Array<undefined>(combinations).fill(undefined) : undefined;
    this.#paths = paths;
    this.#counter = counter;
  }

  route({ length, choices, stride }: Choices, keys: Int32Array): void {
    const table = this.#table;
    const blocks = this.#blocks;
    if (table !== undefined) this.#findKeys(length, keys);
    for (let row = 0; row < length; row++) {
      const { options, exits } = table === undefined ? this.#follow(row) : (table[keys[row]!] ??= this.#follow(row));
      for (let at = 0; at < blocks.length; at++) choices[row * stride + blocks[at]!] = options[at]!;
      this.#counter?.countExits(exits);
    }
  }

  #findKeys(length: number, keys: Int32Array): void {
    keys.fill(0, 0, length);
    for (const { input, weights } of this.#inputs) {
      const { classOfRow } = input;
      for (let row = 0; row < length; row++) keys[row]! += weights[classOfRow[row]!]!;
    }
  }

  #follow(row: number): Outcome {
    for (const { input } of this.#inputs) input.slot.set(input.values[row]);
    return this.#paths.get();
  }
}
