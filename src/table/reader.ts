import type { Source } from './bytes/source.js';
import type { Shape } from './geometry/shape.js';
import type { Cell, TableOptions } from './table.js';

export interface RawBatch {
  readonly length: number;
  readonly columns: readonly (readonly Cell[])[];
  /** Present when requested of a table that `hasShapes`. */
  readonly shapes?: readonly (Shape | null)[];
  readonly notes?: ReadonlyMap<number, string>;
  readonly progress: number;
}

export interface RawRequest {
  /** Positions in `names`. */
  readonly columns: readonly number[];
  readonly shapes?: boolean;
}

/** What the reader of one format gives: names as the file spells them, and shapes in the file's own coordinates. */
export interface RawTable {
  readonly format: string;
  readonly names: readonly string[];
  /** Whether geometry is kept apart from the columns. */
  readonly hasShapes?: boolean;
  /** The columns that may hold WKT or WKB. All may, unless the reader knows better. */
  readonly geometryCandidates?: readonly number[];
  /** The CRS that the file declares, in each form that it gives, best first. */
  readonly crs?: readonly string[];
  read(request: RawRequest): AsyncIterable<RawBatch>;
}

export interface ReadContext extends TableOptions {
  /** Tells the user of a choice. The same words are told once. */
  readonly notify: (notice: string) => void;
}

export type Reader = (source: Source, context: ReadContext) => Promise<RawTable>;

export const BATCH_ROWS = 2048;
