import type { SetAside } from '../inventory/buildings.js';

export interface Tally {
  value: string | number;
  buildings: number;
}

/** What applying a DAG to an inventory came to. Its size does not grow with the rows. */
export interface ApplySummary {
  rows: number;
  ok: number;
  invalid: number;
  /** Rows with at least one note. */
  noted: number;
  has_weather: boolean;
  invalid_reasons: { reason: string; rows: number; example_id: string }[];
  set_aside: SetAside[];
  notices: string[];
  /** Of compact results: where the archetypes are, and how many. */
  archetypes?: { path: string; count: number };
}

/** Where an inventory's buildings went in a DAG. Its size does not grow with the rows. */
export interface StockStatistics {
  /** For a condition node, `branches` has a count for each branch and then one for the default. */
  nodes: { id: string; buildings: number; branches?: number[] }[];
  /** The values that the DAG gave each parameter. */
  parameters: { name: string; values: Tally[] }[];
  /** How many buildings lack each field that the DAG tests. */
  missing: { field: string; buildings: number }[];
}
