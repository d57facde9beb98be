/** A cell as the file holds it: CSV gives strings, dates come as ISO text, and an empty cell is null. */
export type Cell = string | number | boolean | null;

/** A building's outline, measured in metres whatever the file's CRS. */
export interface Footprint {
  /** In m2, with parts added and holes taken out. */
  readonly area: number;
  /** The sides of the smallest enclosing rectangle, shrunk to keep the area. `width` runs east-west before rotation. */
  readonly width: number;
  readonly depth: number;
  /** Degrees counter-clockwise from true east, above -45 and up to 45. */
  readonly rotation: number;
}

/** What to assume where a file does not say. */
export interface TableOptions {
  format?: string;
  sheet?: string;
  layer?: string;
  encoding?: string;
  delimiter?: string;
  /** Counted from 1. */
  headerRow?: number;
  /** For footprints, such as `EPSG:2154`. */
  crs?: string;
}

export interface TableBatch {
  readonly length: number;
  /** One array for each requested column, in the order requested. */
  readonly columns: readonly (readonly Cell[])[];
  /** Present when requested; null for a row with no usable outline. */
  readonly footprints?: readonly (Footprint | null)[];
  /** What was odd about a row, such as surplus cells, by its index in the batch. */
  readonly notes?: ReadonlyMap<number, string>;
  /** The share of the file read so far, from 0 to 1. */
  readonly progress: number;
}

export interface Table {
  readonly path: string;
  readonly format: string;
  /** Trimmed, never empty and unique. */
  readonly columns: readonly string[];
  readonly hasFootprints: boolean;
  /** Choices that the user should hear of, each with the option that overrides it. Reading the rows may add more. */
  readonly notices: readonly string[];
  /** Streams the rows in order. Every call starts again from the first. */
  read(columns: readonly string[], options?: { footprints?: boolean }): AsyncIterable<TableBatch>;
}
