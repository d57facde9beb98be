import type { Footprint } from '../table/table.js';
import { CellCache } from './cell-cache.js';
import type { DirectSources, NumericKey } from './direct-sources.js';
import {
  floorsFitFloorArea,
  floorsFitFootprint,
  sidesFromFloorArea,
  sidesFromRectangle,
  toCentimetre,
  TYPICAL_STOREY_HEIGHT,
  type Sides,
  type TooSmall,
} from './geometry.js';
import { Rejection, type Notes } from './notes.js';
import { within } from './quantities.js';

type Numbers = (number | null)[];

/** A batch's direct numbers. Those without a source are all null. */
export type Measures = Readonly<Record<NumericKey, Numbers>>;

/** Outside this, height over floors says more about the roof or the survey than about a storey. In metres. */
const BELIEVABLE_STOREY_HEIGHT = { min: 2.3, max: 5 };

/** A parcel's floor area is often repeated on each of its buildings, so floors worked out from it must be modest. */
const MOST_FLOORS_PER_METRE_OF_SIDE = 1;

const roundingNotes = new CellCache<string>();

/** The parameters that these sources let `Shapes` work out or adjust row by row. */
export function shapedParameters({ numbers, useFootprints }: DirectSources): NumericKey[] {
  const has = (key: NumericKey): boolean => numbers.has(key);
  const varies = (key: NumericKey): boolean => numbers.get(key)?.column !== undefined;
  const hasPlan = useFootprints || has('footprint_area') || varies('Width') || varies('Depth');
  const shaped: NumericKey[] = [];
  if (has('height')) shaped.push('F2FHeight');
  if (has('height') || varies('NFloors') || (has('floor_area') && (hasPlan || has('NFloors')))) shaped.push('NFloors');
  if (hasPlan || has('floor_area')) shaped.push('Width', 'Depth');
  if (useFootprints) shaped.push('Rotation');
  return shaped;
}

/** Completes a batch's floors and sides in place. What a row states wins over what can be worked out. */
export class Shapes {
  /** Rows whose stated floors cannot be. */
  readonly impossibleFloors: number[] = [];

  constructor(
    private readonly measures: Measures,
    private readonly sources: DirectSources,
    private readonly notes: Notes,
  ) {}

  /** Afterwards `floor_area` is null, but for a row whose sides must wait for the DAG's floors. */
  complete(row: number, footprint: Footprint | null): void {
    const { Width, Depth, NFloors, Rotation, floor_area: floorAreas, footprint_area: footprintAreas } = this.measures;
    const width = Width[row] ?? null;
    const depth = Depth[row] ?? null;
    const floorArea = floorAreas[row] ?? null;
    const hasSides = width !== null && depth !== null;
    const plan = hasSides ? width * depth : (footprint?.area ?? footprintAreas[row] ?? null);
    const floors =
      this.statedFloors(row, plan, floorArea) ?? this.floorsFromHeight(row, plan) ?? floorsFromAreas(floorArea, plan);
    NFloors[row] = floors;
    if (floors !== null) this.storeyHeight(row, floors);
    const area = plan ?? (floorArea !== null && floors !== null ? floorArea / floors : null);
    if (area === null && width === null && depth === null) return;
    floorAreas[row] = null;
    if (area === null) return;

    if (width !== null) this.keepStatedSides(row, width, depth ?? toCentimetre(area / width));
    else if (depth !== null) this.keepStatedSides(row, toCentimetre(area / depth), depth);
    else if (footprint !== null) {
      this.setSides(row, sidesFromRectangle(footprint.width, footprint.depth));
      // Adding 0 turns -0 into 0.
      Rotation[row] ??= Math.round(footprint.rotation * 10) / 10 + 0;
    } else if (plan !== null) this.setSides(row, sidesFromRectangle(Math.sqrt(plan), Math.sqrt(plan)));
    else if (floorArea !== null && floors !== null) this.setSides(row, sidesFromFloorArea(floorArea, floors));
  }

  private statedFloors(row: number, plan: number | null, floorArea: number | null): number | null {
    const stated = this.measures.NFloors[row] ?? null;
    if (stated === null) return null;
    const floors = Math.round(stated);
    const fits =
      plan === null ? floorArea === null || floorsFitFloorArea(floors, floorArea) : floorsFitFootprint(floors, plan);
    if (!fits) {
      this.reject(row, 'NFloors', stated, `too many floors for the ${plan === null ? 'floor area' : 'footprint'}`);
      this.impossibleFloors.push(row);
      return null;
    }
    if (floors !== stated)
      this.notes.add(
        row,
        roundingNotes.get(stated) ?? roundingNotes.remember(stated, `${stated} floors rounded to ${floors}`),
      );
    return floors;
  }

  private floorsFromHeight(row: number, plan: number | null): number | null {
    const height = this.measures.height[row] ?? null;
    if (height === null) return null;
    const floors = Math.max(1, Math.round(height / (this.measures.F2FHeight[row] ?? TYPICAL_STOREY_HEIGHT)));
    if (plan === null || floorsFitFootprint(floors, plan)) return floors;
    this.reject(row, 'height', toCentimetre(height), 'too many metres for the footprint');
    return null;
  }

  private storeyHeight(row: number, floors: number): void {
    const { height, F2FHeight } = this.measures;
    const storey = (height[row] ?? 0) / floors;
    if (within(BELIEVABLE_STOREY_HEIGHT, storey)) F2FHeight[row] ??= toCentimetre(storey);
  }

  private keepStatedSides(row: number, width: number, depth: number): void {
    const sides = sidesFromRectangle(width, depth);
    this.setSides(row, 'problem' in sides || sides.note !== undefined ? sides : { width, depth });
  }

  private setSides(row: number, sides: Sides | TooSmall): void {
    const { Width, Depth, NFloors } = this.measures;
    Width[row] = sides.width;
    Depth[row] = sides.depth;
    if ('problem' in sides) return this.notes.add(row, sides.problem);
    if (sides.floors !== undefined) NFloors[row] = sides.floors;
    if (sides.note !== undefined) this.notes.add(row, sides.note);
  }

  private reject(row: number, key: NumericKey, value: number, reason: string): void {
    this.notes.reject(row, new Rejection(this.sources.numbers.get(key)?.column ?? key, value, reason));
  }
}

function floorsFromAreas(floorArea: number | null, plan: number | null): number | null {
  if (floorArea === null || plan === null) return null;
  const floors = Math.round(floorArea / plan);
  return floors >= 1 && floors <= MOST_FLOORS_PER_METRE_OF_SIDE * Math.sqrt(plan) ? floors : null;
}
