import type { BuildingBatch } from '../inventory/buildings.js';
import type { Target } from '../target/types.js';
import { valueProblem } from '../target/violations.js';
import { columnType, storable, type Choices, type Value } from './columns.js';
import { findFaults, type Fault } from './faults.js';
import type { Source } from './rule-checks.js';
import type { Verdicts } from './verdicts.js';

/** A parameter that a building may have its own value for. No rule ties such a parameter to another. */
export class DirectColumn {
  /** For the batch in hand; undefined where a row has none. */
  readonly values: unknown[] = [];
  /** Over all batches. */
  emptyCells = 0;
  readonly #target: Target;
  readonly #source: Source;
  readonly #inventoryColumn: number;
  readonly #faults = new Map<unknown, readonly Fault[]>();
  readonly #cacheSize: number;

  constructor(target: Target, source: Source, directNames: readonly string[], cacheSize: number) {
    this.#target = target;
    this.#source = source;
    this.#inventoryColumn = directNames.indexOf(source.parameter.name);
    this.#cacheSize = cacheSize;
  }

  /** Takes each building's own value or, failing that, the one that its choices give. */
  load(batch: BuildingBatch, { length, choices, stride }: Choices): void {
    const { values } = this;
    const { block, options } = this.#source;
    const own = batch.direct[this.#inventoryColumn];
    for (let row = 0; row < length; row++) values[row] = own?.[row] ?? options[choices[block * stride + row]!];
  }

  /** Adds the values' faults to the verdicts, and turns the values into cells. */
  finish(length: number, verdicts: Verdicts): readonly Value[] {
    const { values } = this;
    const { parameter } = this.#source;
    const type = columnType(parameter);
    let lastSound: unknown = NaN;
    for (let row = 0; row < length; row++) {
      const value = values[row];
      if (value === lastSound) continue;
      const cell = (values[row] = storable(type, value));
      if (cell === null) this.emptyCells++;
      if (cell !== null && valueProblem(parameter, cell) === undefined) lastSound = cell;
      else verdicts.add(row, this.#faults.get(value) ?? this.#judge(value));
    }
    return values as Value[];
  }

  #judge(value: unknown): readonly Fault[] {
    const { parameter } = this.#source;
    const faults = findFaults(this.#target, [parameter], { [parameter.name]: value });
    if (this.#faults.size < this.#cacheSize) this.#faults.set(value, faults);
    return faults;
  }
}
