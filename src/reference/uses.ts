import type { CommercialType } from '../vocabulary/categories/uses.js';
import { askCommercialType, askIsHome, type Building } from './building.js';
import { lookUp } from './tables.js';

/** When a building is in use. */
export type Hours = 'home' | 'office' | 'school' | 'shop' | 'lodging' | 'hospital';

interface CommercialUse {
  /** The DOE reference building that stands for it. */
  readonly prototype: string;
  readonly hours: Hours;
  /** Assumption: the share of the design occupancy that is present in the busiest hours of an ordinary day. */
  readonly presence: number;
  /** Assumption: the share of the installed equipment power that is drawn in those hours. */
  readonly running: number;
  /** Assumption: litres of hot water a day for each of those present. */
  readonly litres?: number;
  readonly form: 'block' | 'shed';
}

export const COMMERCIAL_USES: Readonly<Record<CommercialType, CommercialUse>> = {
  office: { prototype: 'MediumOffice', hours: 'office', presence: 0.7, running: 0.9, form: 'block' },
  outpatient: { prototype: 'Outpatient', hours: 'office', presence: 0.6, running: 0.7, form: 'block' },
  laboratory: { prototype: 'Laboratory', hours: 'hospital', presence: 0.7, running: 0.7, form: 'block' },
  hospital: { prototype: 'Hospital', hours: 'hospital', presence: 0.9, running: 0.9, litres: 50, form: 'block' },
  hotel: { prototype: 'SmallHotel', hours: 'lodging', presence: 0.6, running: 0.4, form: 'block' },
  school: { prototype: 'PrimarySchool', hours: 'school', presence: 0.6, running: 0.5, form: 'block' },
  college: { prototype: 'College', hours: 'school', presence: 0.4, running: 0.7, litres: 4, form: 'block' },
  assembly: { prototype: 'Courthouse', hours: 'shop', presence: 0.4, running: 0.9, litres: 3, form: 'shed' },
  retail: { prototype: 'Retail', hours: 'shop', presence: 0.5, running: 0.9, form: 'shed' },
  supermarket: { prototype: 'SuperMarket', hours: 'shop', presence: 0.7, running: 0.9, form: 'shed' },
  restaurant: { prototype: 'FullServiceRestaurant', hours: 'shop', presence: 0.5, running: 0.3, form: 'shed' },
  warehouse: { prototype: 'Warehouse', hours: 'office', presence: 1, running: 0.9, litres: 4, form: 'shed' },
};

export function askHours(building: Building): Hours {
  return askIsHome(building) ? 'home' : COMMERCIAL_USES[askCommercialType(building)].hours;
}

export function prototypeFigure(building: Building, type: CommercialType, vintage: string, column: string): number {
  const { prototype } = COMMERCIAL_USES[type];
  const rows = [vintage, '2013'].map((available) => [prototype, available]);
  return lookUp(building, 'us_com_loads', rows, column);
}
