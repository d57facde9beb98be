import type { Target } from '../target/types.js';
import { ArchetypeIndex } from './archetype-index.js';
import type { Column, ResultBatch } from './columns.js';

/** Splits results in two: the archetypes, each a distinct set of the values that are not direct, and the buildings. */
export class Compactor {
  readonly archetypeColumns: readonly Column[];
  readonly buildingColumns: readonly Column[];
  readonly index: ArchetypeIndex;
  /** Which of the full columns stay with the building, after its id. */
  readonly #kept: readonly number[];

  constructor(columns: readonly Column[], target: Target) {
    const names = new Set(target.parameters.filter((parameter) => !parameter.direct).map(({ name }) => name));
    const shared = columns.filter((column) => names.has(column.name));
    const archetype: Column = { name: 'archetype', type: 'integer' };
    this.#kept = columns.flatMap((column, index) => (index === 0 || names.has(column.name) ? [] : index));
    this.archetypeColumns = [archetype, ...shared];
    this.buildingColumns = [columns[0]!, archetype, ...this.#kept.map((index) => columns[index]!)];
    this.index = new ArchetypeIndex(new Map(shared.map(({ coding }) => [coding!.block, coding!.options.length])));
  }

  /** The batch's buildings, and the archetypes that are first seen in it. */
  split(batch: ResultBatch): { buildings: ResultBatch; archetypes: ResultBatch } {
    const { length, choices, stride, values } = batch;
    const numbers: number[] = [];
    const fresh: number[] = [];
    const freshChoices = new Int32Array(choices.length);
    for (let row = 0; row < length; row++) {
      const known = this.index.count;
      const number = this.index.numberOf(choices, row, stride);
      numbers.push(number);
      if (number <= known) continue;
      for (let start = 0; start < choices.length; start += stride)
        freshChoices[start + fresh.length] = choices[start + row]!;
      fresh.push(number);
    }
    return {
      buildings: { ...batch, values: [values[0], numbers, ...this.#kept.map((index) => values[index])] },
      archetypes: { length: fresh.length, choices: freshChoices, stride, values: [fresh] },
    };
  }
}
