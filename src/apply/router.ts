import { UNSET, type Blocks } from '../decision/blocks.js';
import { classTables, type ClassTable } from '../decision/class-tables.js';
import type { CompiledDag, Path } from '../decision/compiled-dag.js';
import type { Part } from '../decision/parts.js';
import type { BuildingBatch } from '../inventory/buildings.js';
import { choicesIn, type Choices } from './columns.js';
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

/** The outcome that is overwritten for each row whose class no cache has room for. */
const UNSHARED = 0;

/** Sends buildings through a DAG, one independent part at a time. */
export class Router {
  readonly #inputs: InputColumns;
  readonly #tables: readonly ClassTable<number>[];
  readonly #counter: StockCounter | undefined;
  /** What each class of buildings gets from its part, from its number on: an option for each of the part's blocks. */
  readonly #options: number[];
  /** For the statistics, by the same numbers: the exit that it takes from each node. */
  readonly #exits = new Map<number, readonly number[]>();
  #cellOfRow = new Int32Array();
  #outcomes = new Int32Array();

  constructor(dag: CompiledDag, blocks: Blocks, { fieldNames, seed, cacheSize, counter }: RouterSettings) {
    const chosen = new Int32Array(blocks.all.length);
    this.#options = [UNSET, ...chosen];
    const describe = (part: Part, path: Path, isShared: boolean): number => {
      const outcome = isShared ? this.#options.push(UNSET) - 1 : UNSHARED;
      for (const block of part.blocks) chosen[block] = UNSET;
      blocks.choose(path, chosen);
      for (let at = 0; at < part.blocks.length; at++) this.#options[outcome + at] = chosen[part.blocks[at]!]!;
      if (counter !== undefined) this.#exits.set(outcome, counter.exitsOf(path));
      return outcome;
    };
    const { classes, tables } = classTables(dag, blocks, describe, cacheSize);
    this.#inputs = new InputColumns(dag.slots, classes, fieldNames, seed);
    this.#tables = tables;
    this.#counter = counter;
  }

  /** Writes each building's option for each block that the DAG can set. */
  route(batch: BuildingBatch, into: Choices): void {
    if (this.#cellOfRow.length < batch.length) {
      this.#cellOfRow = new Int32Array(2 * batch.length);
      this.#outcomes = new Int32Array(2 * batch.length);
    }
    this.#inputs.load(batch);
    for (const table of this.#tables) {
      if (table.cells !== undefined) this.#findCells(table, batch.length);
      this.#choose(table, into);
    }
  }

  #findCells({ axes }: ClassTable<number>, length: number): void {
    const cellOfRow = this.#cellOfRow.fill(0, 0, length);
    for (const { slot, weights } of axes) {
      const { classOfRow } = this.#inputs.all[slot]!;
      for (let row = 0; row < length; row++) cellOfRow[row]! += weights[classOfRow[row]!]!;
    }
  }

  #choose(table: ClassTable<number>, into: Choices): void {
    const { cells } = table;
    const { length, choices, stride } = into;
    const { blocks } = table.part;
    const cellOfRow = this.#cellOfRow;
    const outcomes = this.#outcomes;
    for (let row = 0; row < length; row++) {
      const outcome = (outcomes[row] = cells?.[cellOfRow[row]!] ?? this.#follow(table, row));
      this.#counter?.countExits(this.#exits.get(outcome)!);
      if (outcome !== UNSHARED) continue;
      for (let at = 0; at < blocks.length; at++) choices[blocks[at]! * stride + row] = this.#options[at]!;
    }
    blocks.forEach((block, at) => spreadOptions(outcomes, this.#options, at, choicesIn(into, block)));
  }

  #follow({ axes, cells, paths }: ClassTable<number>, row: number): number {
    for (const axis of axes) {
      const { slot, values } = this.#inputs.all[axis.slot]!;
      slot.set(values[row]);
    }
    const outcome = paths.get();
    if (cells !== undefined && outcome !== UNSHARED) cells[this.#cellOfRow[row]!] = outcome;
    return outcome;
  }
}

/** One block at a time, which is far quicker than all of a row's blocks together. */
function spreadOptions(outcomes: Int32Array, options: readonly number[], at: number, choices: Int32Array): void {
  for (let row = 0; row < choices.length; row++) {
    const outcome = outcomes[row]!;
    if (outcome !== UNSHARED) choices[row] = options[outcome + at]!;
  }
}
