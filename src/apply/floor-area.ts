import { sidesFromFloorArea } from '../inventory/geometry.js';

export const FITTED_NAMES = ['Width', 'Depth', 'NFloors'] as const;

export interface FittedPlan extends Record<(typeof FITTED_NAMES)[number], number> {
  note: string;
}

/** The plan of a building whose floor area is known but whose floors came from the DAG, if those make sense. */
export function fitFloorArea(area: number, floors: unknown): FittedPlan | undefined {
  if (typeof floors !== 'number' || !Number.isInteger(floors) || floors < 1) return undefined;
  const sides = sidesFromFloorArea(area, floors);
  if ('problem' in sides) return { Width: sides.width, Depth: sides.depth, NFloors: floors, note: sides.problem };
  return { Width: sides.width, Depth: sides.depth, NFloors: sides.floors ?? floors, note: sides.note ?? '' };
}
