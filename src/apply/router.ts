import { UNSET, type Blocks } from '../decision/blocks.js';
import { classTables, type ClassTable } from '../decision/class-tables.js';
import type { CompiledDag, Path } from '../decision/compiled-dag.js';
import type { Part } from '../decision/parts.js';
import type { BuildingBatch } from '../inventory/buildings.js';
import type { Choices } from './columns.js';
import { InputColumns } from './input-columns.js';
import type { StockCounter } from './statistics.js';

export interface RouterSettings {
  fieldNames: readonly string[];
  /** Without it there are no draws. */
  seed?: string;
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
  readonly #tables: readonly ClassTable<Outcome>[];
  readonly #counter: StockCounter | undefined;
  #cellOfRow = new Int32Array();

  constructor(dag: CompiledDag, blocks: Blocks, { fieldNames, seed, cacheSize, counter }: RouterSettings) {
    const chosen = new Int32Array(blocks.all.length);
    const describe = (part: Part, path: Path): Outcome => {
      for (const block of part.blocks) chosen[block] = UNSET;
      blocks.choose(path, chosen);
      return { options: part.blocks.map((block) => chosen[block]!), exits: counter?.exitsOf(path) ?? [] };
    };
    const { classes, tables } = classTables(dag, blocks, describe, cacheSize);
    this.#inputs = new InputColumns(dag.slots, classes, fieldNames, seed);
    this.#tables = tables;
    this.#counter = counter;
  }

  /** Writes each building's option for each block that the DAG can set. */
  route(batch: BuildingBatch, into: Choices): void {
    if (this.#cellOfRow.length < batch.length) this.#cellOfRow = new Int32Array(2 * batch.length);
    this.#inputs.load(batch);
    for (const table of this.#tables) {
      if (table.cells !== undefined) this.#findCells(table, batch.length);
      this.#choose(table, into);
    }
  }

  #findCells({ axes }: ClassTable<Outcome>, length: number): void {
    const cellOfRow = this.#cellOfRow.fill(0, 0, length);
    for (const { slot, weights } of axes) {
      const { classOfRow } = this.#inputs.all[slot]!;
      for (let row = 0; row < length; row++) cellOfRow[row]! += weights[classOfRow[row]!]!;
    }
  }

  #choose(table: ClassTable<Outcome>, { length, choices, stride }: Choices): void {
    const { cells } = table;
    const { blocks } = table.part;
    const cellOfRow = this.#cellOfRow;
    for (let row = 0; row < length; row++) {
      const { options, exits } =
        cells === undefined ? this.#follow(table, row) : (cells[cellOfRow[row]!] ??= this.#follow(table, row));
      for (let at = 0; at < blocks.length; at++) choices[row * stride + blocks[at]!] = options[at]!;
      this.#counter?.countExits(exits);
    }
  }

  #follow({ axes, paths }: ClassTable<Outcome>, row: number): Outcome {
    for (const axis of axes) {
      const { slot, values } = this.#inputs.all[axis.slot]!;
      slot.set(values[row]);
    }
    return paths.get();
  }
}
