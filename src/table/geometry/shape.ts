export interface Ring {
  /** x and y of each corner in turn. The first corner may or may not be repeated at the end. */
  readonly points: readonly number[];
  readonly isHole: boolean;
}

/** The outlines of a geometry, flattened. Points and lines have no rings. */
export interface Shape {
  readonly rings: readonly Ring[];
  /** The EPSG code that extended WKT and WKB carry. */
  readonly srid?: number;
}
