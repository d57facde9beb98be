/** What a field can tell us about a building. */
export const ROLES = [
  'year_built',
  'year_renovated',
  'building_type',
  'heating_fuel',
  'heating_system',
  'hot_water_fuel',
  'cooling',
  'wall',
  'roof',
  'foundation',
  'windows',
  'retrofit',
  'thermostat',
  'floor_area',
  'floors',
  'height',
  'dwellings',
  'gas_use',
  'oil_use',
  'steam_use',
  'state',
  'climate_zone',
  'other',
] as const;

export type Role = (typeof ROLES)[number];
