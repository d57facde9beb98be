import type { CompiledDag, CompiledNode } from '../decision/compiled-dag.js';
import { drawKey, TextHash } from '../decision/draws.js';
import { FieldClasses } from '../decision/field-classes.js';
import type { FieldSlot } from '../decision/field-slot.js';
import type { Condition } from '../decision/format.js';
import { isDraw } from '../decision/graph.js';
import type { BuildingBatch, FieldValue } from '../inventory/buildings.js';

/** A field or a draw, for the batch in hand. */
export interface InputColumn {
  readonly slot: FieldSlot;
  /** As the whole DAG tells its values apart. */
  readonly classes: FieldClasses;
  values: ArrayLike<FieldValue>;
  classOfRow: Int32Array;
}

export function conditionsByField(nodes: readonly CompiledNode[]): Map<string, Condition[]> {
  const byField = new Map<string, Condition[]>();
  for (const { source } of nodes) {
    for (const { condition } of source.node_type === 'condition' ? source.branches : []) {
      if (!byField.has(condition.field)) byField.set(condition.field, []);
      byField.get(condition.field)!.push(condition);
    }
  }
  return byField;
}

/** All that a DAG tests, with each value sorted into its class once, however many parts of the DAG go on to use it. */
export class InputColumns {
  /** It lacks what is missing from every row, as draws are when there is no seed. */
  readonly byName = new Map<string, InputColumn>();
  readonly #fields: { input: InputColumn; index: number }[] = [];
  readonly #draws: { input: InputColumn; key: TextHash; values: Float64Array }[] = [];
  #capacity = 0;

  constructor(dag: CompiledDag, fieldNames: readonly string[], seed: string | null) {
    const conditions = conditionsByField(dag.nodes);
    for (const slot of dag.slots) {
      const { name } = slot;
      const input = {
        slot,
        classes: new FieldClasses(conditions.get(name)!),
        values: [],
        classOfRow: new Int32Array(),
      };
      if (isDraw(name) && seed !== null)
        this.#draws.push({ input, key: drawKey(seed, name), values: new Float64Array() });
      else if (fieldNames.includes(name)) this.#fields.push({ input, index: fieldNames.indexOf(name) });
      else continue;
      this.byName.set(name, input);
    }
  }

  load({ length, fields, ids }: BuildingBatch): void {
    if (length > this.#capacity) this.#grow(2 * length);
    for (const { input, index } of this.#fields) {
      const { classes, classOfRow } = input;
      const values = (input.values = fields[index]!);
      for (let row = 0; row < length; row++) classOfRow[row] = classes.classOf(values[row] as FieldValue);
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
      for (let row = 0; row < length; row++) classOfRow[row] = classes.classOfNumber(values[row]!);
    }
  }

  #grow(capacity: number): void {
    this.#capacity = capacity;
    for (const input of this.byName.values()) input.classOfRow = new Int32Array(capacity);
    for (const draw of this.#draws) draw.input.values = draw.values = new Float64Array(capacity);
  }
}
