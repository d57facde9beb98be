import type { Parameter, ParameterValue, Target } from '../target/types.js';
import { valueProblem } from '../target/violations.js';
import { columnType, storable, type Column, type Value } from './columns.js';
import { findFaults, type Fault } from './faults.js';
import type { Source } from './rule-checks.js';

const NO_FAULTS: readonly Fault[] = [];

/** A parameter that a building may have its own value for. No rule ties such a parameter to another. */
export class DirectColumn {
  readonly parameter: Parameter;
  /** The batch's cells. */
  readonly cells: Value[] = [];
  /** The value for the row in hand; undefined where it has none. */
  value: unknown = undefined;
  readonly #target: Target;
  readonly #source: Source;
  readonly #type: Column['type'];
  readonly #inventoryColumn: number;
  readonly #faults = new Map<unknown, readonly Fault[]>();
  readonly #cacheSize: number;

  constructor(target: Target, source: Source, directNames: readonly string[], cacheSize: number) {
    this.parameter = source.parameter;
    this.#target = target;
    this.#source = source;
    this.#type = columnType(source.parameter);
    this.#inventoryColumn = directNames.indexOf(source.parameter.name);
    this.#cacheSize = cacheSize;
  }

  /** Takes the building's own value or, failing that, the one that its choices give. */
  load(
    direct: readonly (readonly (ParameterValue | null)[])[],
    row: number,
    choices: Int32Array,
    offset: number,
  ): void {
    const own = this.#inventoryColumn < 0 ? null : direct[this.#inventoryColumn]![row];
    this.value = own ?? this.#source.options[choices[offset + this.#source.block]!];
  }

  /** Stores the value as the row's cell, and gives its faults. */
  commit(row: number): readonly Fault[] {
    const { parameter, value } = this;
    this.cells[row] = storable(this.#type, value);
    if (value !== undefined && valueProblem(parameter, value) === undefined) return NO_FAULTS;
    return this.#faults.get(value) ?? this.#judge(value);
  }

  #judge(value: unknown): readonly Fault[] {
    const faults = findFaults(
      this.#target,
      [this.parameter],
      value === undefined ? {} : { [this.parameter.name]: value },
    );
    if (this.#faults.size < this.#cacheSize) this.#faults.set(value, faults);
    return faults;
  }
}
