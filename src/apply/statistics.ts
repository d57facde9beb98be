import type { Block } from '../decision/blocks.js';
import type { CompiledNode, Path } from '../decision/compiled-dag.js';
import type { BuildingBatch } from '../inventory/buildings.js';
import type { Target } from '../target/types.js';
import type { Choices } from './columns.js';
import type { StockStatistics, Tally } from './summary.js';

/** Counts where buildings go in a DAG. A node has an exit for each branch, then one for all that take none. */
export class StockCounter {
  readonly #nodes: readonly CompiledNode[];
  readonly #blocks: readonly Block[];
  readonly #fieldNames: readonly string[];
  readonly #firstExits: number[] = [];
  readonly #byExit: Float64Array;
  readonly #byOption: readonly Float64Array[];
  readonly #missing: Float64Array;

  constructor(nodes: readonly CompiledNode[], blocks: readonly Block[], fieldNames: readonly string[]) {
    this.#nodes = nodes;
    this.#blocks = blocks;
    this.#fieldNames = fieldNames;
    let exits = 0;
    for (const node of nodes) {
      this.#firstExits.push(exits);
      exits += node.targets.length + 1;
    }
    this.#byExit = new Float64Array(exits);
    this.#byOption = blocks.map((block) => new Float64Array(block.options.length));
    this.#missing = new Float64Array(fieldNames.length);
  }

  exitsOf({ length, nodes, branches }: Path): number[] {
    const exits: number[] = [];
    for (let at = 0; at < length; at++) {
      const { index, targets } = nodes[at]!;
      exits.push(this.#firstExits[index]! + (branches[at]! < 0 ? targets.length : branches[at]!));
    }
    return exits;
  }

  countExits(exits: readonly number[]): void {
    for (let at = 0; at < exits.length; at++) this.#byExit[exits[at]!]!++;
  }

  countBatch({ fields }: BuildingBatch, { length, choices, stride }: Choices): void {
    for (const [block, counts] of this.#byOption.entries()) {
      for (let row = 0; row < length; row++) counts[choices[block * stride + row]!]!++;
    }
    for (const [column, values] of fields.entries()) {
      for (let row = 0; row < length; row++) if (values[row] === null) this.#missing[column]!++;
    }
  }

  statistics(target: Target): StockStatistics {
    const nodes = this.#nodes.map(({ source, index, targets }) => {
      const first = this.#firstExits[index]!;
      const branches = [...this.#byExit.subarray(first, first + targets.length + 1)];
      const buildings = branches.reduce((sum, count) => sum + count);
      return source.node_type === 'condition' ? { id: source.id, buildings, branches } : { id: source.id, buildings };
    });
    return {
      nodes,
      parameters: target.parameters.map(({ name }) => ({ name, values: this.#tallies(name) })),
      missing: this.#fieldNames.map((field, column) => ({ field, buildings: this.#missing[column]! })),
    };
  }

  /** The commonest value first. */
  #tallies(name: string): Tally[] {
    const block = this.#blocks.findIndex(({ names }) => names.includes(name));
    const { names, options } = this.#blocks[block]!;
    const counts = new Map<string | number, number>();
    for (const [option, buildings] of this.#byOption[block]!.entries()) {
      const value = options[option]![names.indexOf(name)];
      if (buildings === 0 || (typeof value !== 'string' && typeof value !== 'number')) continue;
      counts.set(value, (counts.get(value) ?? 0) + buildings);
    }
    return Array.from(counts, ([value, buildings]) => ({ value, buildings })).sort((a, b) => b.buildings - a.buildings);
  }
}
