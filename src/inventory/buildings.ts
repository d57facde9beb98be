import type { ParameterValue } from '../target/types.js';

/** Within the field set's domain, or null for missing. */
export type FieldValue = string | number | null;

/** Consecutive rows of an inventory, read through a field set. Every array is indexed by row. */
export interface BuildingBatch {
  readonly length: number;
  /** Always text. A row without an id has its ordinal, counted from 1. */
  readonly ids: readonly string[];
  /** One array for each of the inventory's `fieldNames`. */
  readonly fields: readonly (readonly FieldValue[])[];
  /** One array for each of the inventory's `directNames`; null leaves the parameter to the DAG. */
  readonly direct: readonly (readonly (ParameterValue | null)[])[];
  /** In m2, for rows whose Width and Depth must wait for the DAG's NFloors. */
  readonly floorAreas?: readonly (number | null)[];
  /** Values set aside or adjusted, joined by "; ". Empty for most rows. */
  readonly notes: readonly string[];
  /** The share of the file read so far, from 0 to 1. */
  readonly progress: number;
}

export interface Inventory {
  readonly path: string;
  readonly fieldNames: readonly string[];
  /** The direct parameters that vary by row. */
  readonly directNames: readonly string[];
  /** The direct parameters that the field set fixes for all rows. */
  readonly constants: Readonly<Record<string, ParameterValue>>;
  /** Choices that the user should hear of. Reading the rows can add to them. */
  readonly notices: readonly string[];
  /** Streams the buildings in order. Every call starts again from the first. */
  batches(): AsyncIterable<BuildingBatch>;
  /** For each column, what the latest pass over the rows set aside. */
  setAside(): SetAside[];
}

export interface SetAside {
  column: string;
  reason: string;
  rows: number;
  examples: string[];
}
