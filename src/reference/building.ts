import type { Field } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import type { Reader } from '../vocabulary/categories/lexicon.js';
import { readCount, readYear } from '../vocabulary/categories/numbers.js';
import { readClimateZone, readState } from '../vocabulary/categories/places.js';
import {
  HOME_TYPES,
  isCommercialType,
  isHome,
  isHomeType,
  readUse,
  type CommercialType,
  type HomeType,
  type Use,
} from '../vocabulary/categories/uses.js';
import { dominantZone } from './place.js';
import { sizeFactor, recordsUpgrade, type Stock } from './stock.js';
import { ABOVE_ZERO, type Answer, type Path, type Value } from './tree/path.js';

/** A building of the stock, about which a rule may ask. */
export interface Building extends Path {
  readonly stock: Stock;
}

/** A second field of a role fills the gaps of the first. More would add nodes and little else. */
const FIELDS_PER_ROLE = 2;
export const EARLIEST_YEAR = 1000;
/** In m2. A building of unknown use that is this large is not a house. */
const LARGE_AREA = 1000;
/** In m. */
const TALLEST_HOUSE = 14;
const TOWER = { floors: 7, area: 10000 };

export function fieldsOf(stock: Stock, role: Role): readonly Field[] {
  // An ordered field about the fabric says how well it is insulated, not what it is made of.
  const isFabric = role === 'wall' || role === 'roof' || role === 'foundation';
  const fields = stock.fields.get(role)?.filter((field) => !(isFabric && recordsUpgrade(field))) ?? [];
  // Each grade of oil has a meter of its own.
  return role === 'oil_use' ? fields : fields.slice(0, FIELDS_PER_ROLE);
}

function firstAnswer<T>(building: Building, role: Role, ask: (field: Field) => T | undefined): T | undefined {
  for (const field of fieldsOf(building.stock, role)) {
    const answer = ask(field);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** What a value means. A number is a flag: zero reads as "no" and more as "yes". */
export function meaningOf<T>(stock: Stock, field: Field, value: Value, reader: Reader<T>): T | undefined {
  if (typeof value === 'number') return reader(value > 0 ? 'yes' : 'no');
  return value === undefined ? undefined : stock.read(field, value, reader);
}

export function askMeaning<T extends Answer>(building: Building, role: Role, reader: Reader<T>): T | undefined {
  return firstAnswer(building, role, (field) =>
    building.ask(field, (value) => meaningOf(building.stock, field, value, reader), [ABOVE_ZERO]),
  );
}

function bandOf(value: number, cuts: readonly number[]): number {
  return cuts.filter((cut) => value >= cut).length;
}

/** How many of the ascending `cuts` a count, an area in m2 or a height in m has reached. Zero counts as unknown. */
export function askBand(
  building: Building,
  role: Role,
  cuts: readonly number[],
  ifUnknown?: number,
): number | undefined {
  return firstAnswer(building, role, (field) => {
    const factor = role === 'floor_area' || role === 'height' ? sizeFactor(building.stock, field, role) : 1;
    const own = factor === 1 ? cuts : cuts.map((cut) => Number((cut / factor).toPrecision(2)));
    const answer = (value: Value): number | undefined => {
      const amount = typeof value === 'string' ? building.stock.read(field, value, readCount) : value;
      return amount === undefined || amount <= 0 ? ifUnknown : bandOf(amount, own);
    };
    return building.ask(field, answer, [ABOVE_ZERO, ...own]);
  });
}

/** How many of the ascending years in `starts` the year built has reached. */
export function askEra(building: Building, starts: readonly number[]): number | undefined {
  return firstAnswer(building, 'year_built', (field) => {
    const answer = (value: Value): number | undefined => {
      const year = typeof value === 'string' ? building.stock.read(field, value, readYear) : value;
      return year === undefined || year < EARLIEST_YEAR ? undefined : bandOf(year, starts);
    };
    return building.ask(field, answer, [EARLIEST_YEAR, ...starts]);
  });
}

export function askState(building: Building): string | undefined {
  return askMeaning(building, 'state', readState) ?? building.stock.place.state;
}

export function askZone(building: Building): string | undefined {
  const { stock } = building;
  const recorded = firstAnswer(building, 'climate_zone', (field) => {
    const answer = (value: Value): string | undefined =>
      typeof value === 'number' ? readClimateZone(String(value)) : meaningOf(stock, field, value, readClimateZone);
    return building.ask(field, answer, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });
  if (recorded !== undefined || stock.fieldSet.climate_zone !== undefined) return recorded ?? stock.place.zone;
  const byState = firstAnswer(building, 'state', (field) =>
    building.ask(field, (value) => dominantZone(meaningOf(stock, field, value, readState) ?? 'unknown')),
  );
  return byState ?? stock.place.zone;
}

function askUse<T extends Use>(building: Building, field: Field, belongs: (use: Use) => use is T): T | undefined {
  return building.ask(field, (value) => {
    const use = meaningOf(building.stock, field, value, readUse);
    return use !== undefined && belongs(use) ? use : undefined;
  });
}

export function askIsHome(building: Building): boolean {
  const { stock } = building;
  if (stock.sector !== undefined) return stock.sector === 'residential';
  const recorded = firstAnswer(building, 'building_type', (field) =>
    building.ask(field, (value) => {
      const use = meaningOf(stock, field, value, readUse);
      return use === undefined ? undefined : isHome(use);
    }),
  );
  return recorded ?? (askBand(building, 'floor_area', [LARGE_AREA]) !== 1 || askBand(building, 'dwellings', [5]) === 1);
}

/** The type on record, else the one that the count of dwellings or floors implies. */
export function askHomeType(building: Building): HomeType | undefined {
  const types = fieldsOf(building.stock, 'building_type').map((field) => askUse(building, field, isHomeType));
  const recorded = HOME_TYPES.find((type) => types.includes(type));
  if (recorded !== undefined) return recorded;
  const dwellings = askBand(building, 'dwellings', [2, 5]);
  if (dwellings !== undefined) {
    return (['single_family_detached', 'multifamily_2_4', 'multifamily_5_plus'] as const)[dwellings];
  }
  // Where most homes have a type, a guess for the rest is not worth its nodes.
  if (building.stock.homeTypesKnown) return undefined;
  const size =
    askBand(building, 'floors', [4]) ??
    askBand(building, 'floor_area', [LARGE_AREA]) ??
    askBand(building, 'height', [TALLEST_HOUSE]);
  return size === 1 ? 'multifamily_5_plus' : undefined;
}

/** Too tall or, where the floors are not known, too large for a timber frame. */
export function askIsTower(building: Building): boolean {
  // Each way of being no tower is explored for every state, so a stock of many states goes by its floors alone.
  const floors = askBand(building, 'floors', [TOWER.floors], building.stock.fields.has('state') ? 0 : undefined);
  return (floors ?? askBand(building, 'floor_area', [TOWER.area], 0)) === 1;
}

/** A commercial building of unknown type is taken for an office. */
export function askCommercialType(building: Building): CommercialType {
  return firstAnswer(building, 'building_type', (field) => askUse(building, field, isCommercialType)) ?? 'office';
}
