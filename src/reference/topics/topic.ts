import type { Role } from '../../fields/roles.js';
import type { Building } from '../building.js';
import type { Leaf } from '../tree/path.js';

/** Parameters that depend on the same facts, and so share one small tree. */
export interface Topic {
  readonly id: string;
  readonly title: string;
  /** Those of both targets. */
  readonly parameters: readonly string[];
  /** The roles of the fields that bear on them. */
  readonly roles: readonly Role[];
  decide(building: Building): Leaf;
  /** What a prompt should say beside the values, where they could be misread. */
  remark?(building: Building, values: Leaf['values']): string;
}

export const USE_ROLES: readonly Role[] = ['building_type', 'dwellings', 'floors', 'floor_area', 'height'];
export const PLACE_ROLES: readonly Role[] = ['state', 'climate_zone'];
export const FABRIC_ROLES: readonly Role[] = [...USE_ROLES, ...PLACE_ROLES, 'year_built', 'year_renovated', 'retrofit'];
