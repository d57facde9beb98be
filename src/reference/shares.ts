import type { HomeType } from '../vocabulary/categories/uses.js';
import { askEra, askHomeType, askState, type Building } from './building.js';
import { askHomeZone, homeZone } from './figures.js';
import { dominantZone } from './place.js';
import { figureAt, roundTo } from './tables.js';
import { rankShares, type Shares } from './tree/path.js';

export const US_FUELS = ['Electricity', 'FuelOil', 'NaturalGas', 'Propane'] as const;

/** A rarer option is not worth its branches. */
const LEAST_SHARE = 0.015;

/** The vintages that make up each era, where fuel shares go by era. */
const ERAS = [
  ['pre1940', '1940s', '1950s', '1960s'],
  ['1970s', '1980s', '1990s'],
  ['2000s', '2010s'],
];
const ERA_STARTS = [1970, 2000];

/** The rows of the share tables for a building's state or, failing that, its zone. */
export interface Region {
  readonly table: string;
  readonly key: string;
}

export function askRegion(building: Building): Region {
  const state = askState(building);
  if (state !== undefined && figureAt('us_res_by_state', [state, 'all', 'all'], 'n') !== undefined) {
    return { table: 'us_res_by_state', key: state };
  }
  // The source leaves out Alaska and Hawaii, which take the shares of their zones.
  return { table: 'us_res_by_zone', key: state === undefined ? askHomeZone(building) : homeZone(dominantZone(state)) };
}

/** The share in one column, over the given vintages of a type; undefined if the table has no such row. */
export function shareOf(
  building: Building,
  { table, key }: Region,
  column: string,
  vintages = ['all'],
  type = 'all',
): number | undefined {
  let [dwellings, matching] = [0, 0];
  for (const vintage of vintages) {
    const keys = [key, vintage, type];
    const [count = 0, share] = [figureAt(table, keys, 'n'), figureAt(table, keys, column)];
    if (share === undefined) continue;
    building.cite({ table, cell: keys.join('/') });
    dwellings += count;
    matching += count * share;
  }
  return dwellings === 0 ? undefined : matching / dwellings;
}

export function sharesOf<T extends string>(options: readonly T[], shareFor: (option: T) => number): Shares<T> {
  return Object.fromEntries(options.map((option) => [option, shareFor(option)])) as Shares<T>;
}

/** Scaled to sum to 1 in steps of `step`, without the rarest options. */
export function tidyShares<T extends string>(shares: Shares<T>, step = 0.01): Shares<T> {
  const common = rankShares(shares).filter(([, share]) => share >= LEAST_SHARE);
  return Object.fromEntries(common.map(([option, share]) => [option, roundTo(share, step)])) as Shares<T>;
}

/** Whether the stock spans states or zones. Its shares are then kept coarse, so that its DAG can still be read. */
export function isSpread({ stock }: Building): boolean {
  return stock.fields.has('state') || (stock.place.state === undefined && stock.fields.has('climate_zone'));
}

/** The type whose shares a home takes. Those that are alike in fuel go together. */
function askFuelType(building: Building): HomeType | undefined {
  const type = askHomeType(building);
  if (type === 'single_family_attached') return 'multifamily_2_4';
  return type === 'mobile_home' && isSpread(building) ? 'single_family_detached' : type;
}

/** A region's heating fuels for a home. The tables give type and era apart, so their effects are multiplied. */
export function homeFuelShares(building: Building, { byEra }: { byEra: boolean }): Shares {
  const type = askFuelType(building);
  const vintages = byEra ? ERAS[askEra(building, ERA_STARTS) ?? -1] : undefined;
  const region = askRegion(building);
  return sharesOf(US_FUELS, (fuel) => {
    const overall = shareOf(building, region, `heat_${fuel}`) ?? 0;
    const forType = shareOf(building, region, `heat_${fuel}`, ['all'], type) ?? overall;
    const forEra = shareOf(building, region, `heat_${fuel}`, vintages) ?? overall;
    return overall === 0 ? 0 : (forType * forEra) / overall;
  });
}

/** The shares that the field set expects of a parameter, if any. What they leave over follows the region's shares. */
export function expectedShares(building: Building, parameter: string, regional: () => Shares): Shares | undefined {
  const expected = building.stock.expectedShares.get(parameter);
  if (expected === undefined) return undefined;
  const rest = 1 - Object.values(expected).reduce<number>((sum, share = 0) => sum + share, 0);
  if (rest < LEAST_SHARE) return expected;
  const others = Object.fromEntries(Object.entries(regional()).filter(([option]) => expected[option] === undefined));
  return { ...expected, ...Object.fromEntries(rankShares(others).map(([option, share]) => [option, share * rest])) };
}

export const AS_EXPECTED = 'These are the shares that the field set expects.';
