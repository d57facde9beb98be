import { count } from '../../support/text.js';
import type { HomeType } from '../../vocabulary/categories/uses.js';
import { askBand, askCommercialType, askHomeType, askIsHome, type Building } from '../building.js';
import { homeLoadMedian, tabulaFigure } from '../figures.js';
import type { Leaf } from '../tree/path.js';
import { COMMERCIAL_USES } from '../uses.js';
import { USE_ROLES, type Topic } from './topic.js';

type Form = HomeType | 'block' | 'shed';

/** Assumptions: the floors, and the floor area in m2, of a whole building of each form. */
const FORMS: Readonly<Record<Form, readonly [floors: number, area: number]>> = {
  single_family_detached: [2, 160],
  single_family_attached: [2, 115],
  mobile_home: [1, 110],
  multifamily_2_4: [2, 240],
  multifamily_5_plus: [4, 2000],
  block: [3, 3000],
  shed: [1, 1500],
};

const FLOOR_BANDS = { cuts: [1.5, 2.5, 3.5, 4.5, 7, 12, 20], floors: [1, 2, 3, 4, 5, 9, 15, 25] };
/** Each band of floor area in m2: where it ends, the area that stands for it, and its usual floors in a block. */
const AREA_BANDS = {
  cuts: [100, 200, 400, 1000, 3000, 10000, 30000],
  areas: [75, 145, 280, 630, 1700, 5500, 17000, 50000],
  floors: [1, 2, 2, 2, 3, 4, 7, 15],
};

/** The sides that a plan may have, in m. FlatModel needs more than 6. */
const SIDES = [7, 9, 11, 14, 18, 23, 30, 40, 55, 80, 120, 200];

function askForm(building: Building): Form {
  if (!askIsHome(building)) return COMMERCIAL_USES[askCommercialType(building)].form;
  return askHomeType(building) ?? 'single_family_detached';
}

function isDirect({ stock }: Building, name: string): boolean {
  return stock.fieldSet.direct?.[name] !== undefined;
}

export const storeys: Topic = {
  id: 'storey',
  title: 'Storeys',
  parameters: ['WWR', 'F2FHeight', 'Rotation'],
  roles: ['building_type', 'dwellings'],
  decide(building) {
    const country = building.stock.place.tabula;
    const leaf = (WWR: number, F2FHeight: number, reason: string): Leaf => ({
      name: `${F2FHeight} m high, ${Math.round(WWR * 100)}% glazed`,
      reason,
      values: { WWR, F2FHeight, Rotation: 0 },
    });
    if (!askIsHome(building)) {
      const reason = 'Assumption: usual for the use, and facing south.';
      return askForm(building) === 'shed' ? leaf(0.1, 5, reason) : leaf(0.3, 3.9, reason);
    }
    const glazed =
      country === undefined
        ? homeLoadMedian(building, askHomeType(building), 'WWR')
        : tabulaFigure(building, country, 'WWR');
    return leaf(glazed, 2.8, 'Median glazing for the type. Assumption: the storey height, and facing south.');
  },
};

/** A value under `direct` wins over the DAG, so the field that feeds it is not tested again here. */
function askFloors(building: Building): number {
  const counted = isDirect(building, 'NFloors') ? undefined : askBand(building, 'floors', FLOOR_BANDS.cuts);
  const recorded = FLOOR_BANDS.floors[counted ?? -1];
  if (recorded !== undefined) return recorded;
  const [usual] = FORMS[askForm(building)];
  return usual === 1 ? 1 : (AREA_BANDS.floors[askBand(building, 'floor_area', AREA_BANDS.cuts) ?? -1] ?? usual);
}

export const floors: Topic = {
  id: 'floors',
  title: 'Floors',
  parameters: ['NFloors'],
  roles: USE_ROLES,
  decide(building) {
    const NFloors = askFloors(building);
    const reason = 'Assumption: the usual count for what is known of the building. A direct value replaces it.';
    return { name: count(NFloors, 'floor'), reason, values: { NFloors } };
  },
};

export const plan: Topic = {
  id: 'plan',
  title: 'Plan',
  parameters: ['Width', 'Depth'],
  roles: USE_ROLES,
  decide(building) {
    const band = isDirect(building, 'floor_area') ? undefined : askBand(building, 'floor_area', AREA_BANDS.cuts);
    const area = AREA_BANDS.areas[band ?? -1];
    const [storeyCount, floorArea] = area === undefined ? FORMS[askForm(building)] : [askFloors(building), area];
    const exact = Math.sqrt(floorArea / storeyCount);
    const side = SIDES.reduce((best, other) => (Math.abs(other - exact) < Math.abs(best - exact) ? other : best));
    const reason =
      'Assumption: a square of the usual size for what is known of the building. Direct values replace it.';
    return { name: `${side} by ${side} m`, reason, values: { Width: side, Depth: side } };
  },
};
