import { drawKey, TextHash } from '../decision/draws.js';
import type { FieldClasses } from '../decision/field-classes.js';
import type { FieldSlot } from '../decision/field-slot.js';
import { isDraw } from '../decision/graph.js';
import type { BuildingBatch, FieldValue } from '../inventory/buildings.js';

/** A field or a draw, for the batch in hand. One that the rows lack stays missing, which is class 0. */
export interface InputColumn {
  readonly slot: FieldSlot;
  readonly classes: FieldClasses;
  values: ArrayLike<FieldValue>;
  classOfRow: Int32Array;
}

/** All that a DAG tests, with each value sorted into its class once, however many parts of the DAG go on to use it. */
export class InputColumns {
  /** One for each slot. */
  readonly all: readonly InputColumn[];
  readonly #fields: { input: InputColumn; index: number }[] = [];
  readonly #draws: { input: InputColumn; key: TextHash; values: Float64Array }[] = [];
  #capacity = 0;

  /** Without a seed there are no draws. */
  constructor(
    slots: readonly FieldSlot[],
    classes: readonly FieldClasses[],
    fieldNames: readonly string[],
    seed?: string,
  ) {
    this.all = slots.map((slot, at) => ({ slot, classes: classes[at]!, values: [], classOfRow: new Int32Array() }));
    for (const input of this.all) {
      const { name } = input.slot;
      if (!isDraw(name)) this.#fields.push({ input, index: fieldNames.indexOf(name) });
      else if (seed !== undefined) this.#draws.push({ input, key: drawKey(seed, name), values: new Float64Array() });
    }
  }

  load({ length, fields, ids }: BuildingBatch): void {
    if (length > this.#capacity) this.#grow(2 * length);
    for (const { input, index } of this.#fields) {
      const { classes, classOfRow } = input;
      const values = (input.values = fields[index]!);
      for (let row = 0; row < length; row++) classOfRow[row] = classes.classOf(values[row]);
    }
    if (this.#draws.length > 0) this.#draw(ids, length);
  }

  #draw(ids: readonly string[], length: number): void {
    const draws = this.#draws;
    const id = new TextHash();
    for (let row = 0; row < length; row++) {
      id.of(ids[row]!);
      for (let at = 0; at < draws.length; at++) draws[at]!.values[row] = id.draw(draws[at]!.key);
    }
    for (const { input, values } of draws) {
      const { classes, classOfRow } = input;
      for (let row = 0; row < length; row++) classOfRow[row] = classes.classOf(values[row]);
    }
  }

  #grow(capacity: number): void {
    this.#capacity = capacity;
    for (const input of this.all) input.classOfRow = new Int32Array(capacity);
    for (const draw of this.#draws) draw.input.values = draw.values = new Float64Array(capacity);
  }
}
