export interface Sides {
  width: number;
  depth: number;
  /** Present when the floor area fits only on fewer floors than were given; it replaces NFloors. */
  floors?: number;
  note?: string;
}

/** A building that FlatModel cannot hold, with its true sides. */
export interface TooSmall {
  problem: string;
  width: number;
  depth: number;
}

/** FlatModel's 3 m perimeter zones need sides over 6 m; this is the least such length in whole centimetres. */
const LEAST_SIDE = 6.01;
const LEAST_FOOTPRINT = LEAST_SIDE * LEAST_SIDE;

/** In m2. A larger row is a building, so floors that do not fit it are an error and not those of a block of flats. */
const LARGEST_FLAT = 500;
const MOST_FLOORS_OF_A_HOUSE = 4;

/** Height over side. The most slender towers built reach about 15 by this measure. */
const GREATEST_SLENDERNESS = 20;

/** In metres; an assumption, used only where a height must stand in for floors. */
export const TYPICAL_STOREY_HEIGHT = 3;

export function toCentimetre(metres: number): number {
  return Math.round(metres * 100) / 100;
}

/** A square plan that keeps the floor area, in m2. */
export function sidesFromFloorArea(area: number, floors: number): Sides | TooSmall {
  const side = toCentimetre(Math.sqrt(area / floors));
  if (side >= LEAST_SIDE) return { width: side, depth: side };
  if (area < LEAST_FOOTPRINT) return { problem: tooSmall('floor area', area), width: side, depth: side };
  const isFlat = floors > MOST_FLOORS_OF_A_HOUSE && area <= LARGEST_FLAT;
  const fewer = isFlat ? 1 : Math.floor(area / LEAST_FOOTPRINT);
  const wider = toCentimetre(Math.sqrt(area / fewer));
  const note = `floor area kept on ${fewer} of ${floors} floors, as FlatModel needs sides over 6 m`;
  return { width: wider, depth: wider, floors: fewer, note };
}

/** The given sides or, where one is too short for FlatModel, the nearest rectangle of the same area. */
export function sidesFromRectangle(width: number, depth: number): Sides | TooSmall {
  const sides = { width: toCentimetre(width), depth: toCentimetre(depth) };
  if (Math.min(sides.width, sides.depth) >= LEAST_SIDE) return sides;
  const area = width * depth;
  if (area < LEAST_FOOTPRINT) return { problem: tooSmall('footprint', area), ...sides };
  const long = toCentimetre(area / LEAST_SIDE);
  const note = `footprint of ${sides.width} by ${sides.depth} m reshaped at equal area, as FlatModel needs sides over 6 m`;
  return width < depth ? { width: LEAST_SIDE, depth: long, note } : { width: long, depth: LEAST_SIDE, note };
}

/** Whether so many floors could stand on a footprint of this many m2. */
export function floorsFitFootprint(floors: number, footprint: number): boolean {
  return floors * TYPICAL_STOREY_HEIGHT <= GREATEST_SLENDERNESS * Math.sqrt(footprint);
}

/** Whether a floor area in m2 could be spread over so many floors, or be a flat in a building that has them. */
export function floorsFitFloorArea(floors: number, area: number): boolean {
  return area <= LARGEST_FLAT || (area / floors >= LEAST_FOOTPRINT && floorsFitFootprint(floors, area / floors));
}

function tooSmall(measure: string, area: number): string {
  return `${measure} of ${Math.floor(area * 10) / 10} m2 is too small, as FlatModel needs sides over 6 m`;
}
