import type { HomeType } from '../vocabulary/categories/uses.js';
import { askEra, askHomeType, askIsHome, askZone, type Building } from './building.js';
import { keysUnder, lookUp } from './tables.js';

const HOME_VINTAGES = ['pre1940', '1940s', '1950s', '1960s', '1970s', '1980s', '1990s', '2000s', '2010s'];
const HOME_VINTAGE_STARTS = [1940, 1950, 1960, 1970, 1980, 1990, 2000, 2010];

/** A standard shapes what is built some years after it appears. */
const COMMERCIAL_VINTAGES = ['pre_1980', '1980_2004', '2007', '2016'];
const COMMERCIAL_VINTAGE_STARTS = [1980, 2005, 2017];

/** The nearest zone for those that the US home tables lack. */
const NEAREST_ZONES: Readonly<Record<string, string>> = {
  '0A': '1A',
  '0B': '2B',
  '1B': '2B',
  '5C': '4C',
  '8A': '7A',
  '8B': '7B',
};

/** The types that stand in, in this order, where a country has no example of the first. */
const TABULA_TYPES: Readonly<Record<HomeType, readonly string[]>> = {
  single_family_detached: ['SFH'],
  mobile_home: ['SFH'],
  single_family_attached: ['TH', 'SFH'],
  multifamily_2_4: ['MFH', 'AB'],
  multifamily_5_plus: ['AB', 'MFH'],
};
/** A European building of unknown age is taken to be of this year, near the middle of most stocks. */
const TYPICAL_EUROPEAN_YEAR = 1965;

/** A zone as the US home tables name it, or their national roll-up. */
export function homeZone(zone = 'all'): string {
  const lettered = zone.replace(/^\d$/, '$&A').replace(/^([0-26-8])C$/, '$1A');
  return NEAREST_ZONES[lettered] ?? lettered;
}

export function askHomeZone(building: Building): string {
  return homeZone(askZone(building));
}

function askHomeVintage(building: Building): string {
  return HOME_VINTAGES[askEra(building, HOME_VINTAGE_STARTS) ?? -1] ?? 'all';
}

/** A median for US homes by zone and vintage, and by type if one is given. Thin cells give way to roll-ups. */
export function usHomeMedian(building: Building, column: string, type = 'all'): number {
  const zone = askHomeZone(building);
  const vintage = askHomeVintage(building);
  const rows = [zone, 'all'].flatMap((place) => [type, 'all'].map((kind) => [place, vintage, kind]));
  return lookUp(building, 'us_res_parameters', rows, `${column}_p50`);
}

/** A national median of size or load for a type of home. */
export function homeLoadMedian(building: Building, type: HomeType | undefined, column: string): number {
  return lookUp(building, 'us_res_loads', [[type ?? 'all']], `${column}_p50`);
}

export function askCommercialVintage(building: Building): string {
  return COMMERCIAL_VINTAGES[askEra(building, COMMERCIAL_VINTAGE_STARTS) ?? 1] ?? '1980_2004';
}

/** Without a zone, the middle one is used. */
export function commercialEnvelope(building: Building, construction: string, column: string): number {
  const zone = Math.max(1, Number.parseInt(askZone(building) ?? '4'));
  return lookUp(building, 'us_com_envelope', [[askCommercialVintage(building), String(zone), construction]], column);
}

const periodsByType = new Map<string, string[]>();

function tabulaPeriods(country: string, type: string): string[] {
  const key = `${country}|${type}`;
  const periods =
    periodsByType.get(key) ?? keysUnder('eu_res_tabula', country, type).map(([, , period = '']) => period);
  periodsByType.set(key, periods);
  return periods;
}

/** Commercial buildings borrow from apartment blocks. Of two types, the one with examples from more periods serves. */
function askTabulaType(building: Building, country: string): string {
  const type = askIsHome(building) ? (askHomeType(building) ?? 'single_family_detached') : 'multifamily_5_plus';
  const [own = 'SFH', other = own] = TABULA_TYPES[type];
  const coverage = (candidate: string): number => tabulaPeriods(country, candidate).length;
  return coverage(own) >= 0.75 * coverage(other) ? own : other;
}

/** A figure of the TABULA example for the building's type and period. A gap between periods takes the older one. */
export function tabulaFigure(building: Building, country: string, column: string): number {
  const type = askTabulaType(building, country);
  const periods = tabulaPeriods(country, type);
  const starts = periods.slice(1).map((period) => Number.parseInt(period));
  const era = askEra(building, starts) ?? starts.filter((start) => start <= TYPICAL_EUROPEAN_YEAR).length;
  return lookUp(building, 'eu_res_tabula', [[country, type, periods[era] ?? '']], column);
}
