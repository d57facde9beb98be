import type { FieldSet } from '../fields/format.js';
import { countryName } from '../fields/place.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { wordsOf } from '../vocabulary/categories/lexicon.js';
import { readClimateZone, US_STATES } from '../vocabulary/categories/places.js';
import { keysUnder } from './tables.js';

/** Where a stock stands, and which tables speak for it. */
export interface Place {
  /** ISO 3166 country or subdivision. */
  readonly region: string;
  /** The TABULA country whose examples are used. Without one, the US tables are. */
  readonly tabula?: string;
  readonly state?: string;
  readonly zone?: string;
  /** Says whose figures stand in, when the tables do not cover the region. */
  readonly borrowed?: string;
}

/** For European countries outside TABULA: the member with the most similar buildings and climate. */
const NEIGHBOURS: Readonly<Record<string, string>> = {
  ...{ AD: 'ES', AL: 'GR', BA: 'RS', BY: 'PL', CH: 'AT', EE: 'PL', FI: 'SE', FO: 'NO', GG: 'GB', HR: 'SI' },
  ...{ IM: 'GB', IS: 'NO', JE: 'GB', LI: 'AT', LT: 'PL', LU: 'BE', LV: 'PL', MC: 'FR', MD: 'BG', ME: 'RS' },
  ...{ MK: 'RS', MT: 'CY', PT: 'ES', RO: 'BG', SK: 'CZ', SM: 'IT', TR: 'GR', UA: 'PL', XK: 'RS' },
};

/** For Canada and the US territories: a similar state, and the zone where most people live. */
const NEAR_US: Readonly<Record<string, readonly [name: string, state: string, zone: string]>> = {
  CA: ['Canada', 'MN', '6A'],
  'CA-AB': ['Alberta', 'MT', '7'],
  'CA-BC': ['British Columbia', 'WA', '4C'],
  'CA-MB': ['Manitoba', 'ND', '7'],
  'CA-NB': ['New Brunswick', 'ME', '6A'],
  'CA-NL': ['Newfoundland', 'ME', '6A'],
  'CA-NS': ['Nova Scotia', 'ME', '6A'],
  'CA-NT': ['Northwest Territories', 'ND', '8'],
  'CA-NU': ['Nunavut', 'ME', '8'],
  'CA-ON': ['Ontario', 'MI', '5A'],
  'CA-PE': ['Prince Edward Island', 'ME', '6A'],
  'CA-QC': ['Quebec', 'VT', '6A'],
  'CA-SK': ['Saskatchewan', 'ND', '7'],
  'CA-YT': ['Yukon', 'ND', '8'],
  GU: ['Guam', 'FL', '1A'],
  PR: ['Puerto Rico', 'FL', '1A'],
  VI: ['US Virgin Islands', 'FL', '1A'],
};

function tabulaCountries(): Set<string> {
  return new Set(keysUnder('eu_res_tabula').map(([country = '']) => country));
}

export function dominantZone(state: string): string | undefined {
  return keysUnder('us_state_climate_zone', state)[0]?.[1];
}

export function resolvePlace(region: string, zone: string | undefined): Place {
  const [country = '', subdivision] = region.split('-');
  const near = country === 'US' ? undefined : (NEAR_US[region] ?? NEAR_US[country]);
  const territory = country === 'US' && subdivision !== 'CA' ? NEAR_US[subdivision ?? ''] : undefined;
  const similar = near ?? territory;
  if (similar !== undefined) {
    const [name, state, usualZone] = similar;
    const borrowed = `No table covers ${name}: US figures for zone ${zone ?? usualZone} and ${state} are borrowed.`;
    return { region, state, zone: zone ?? usualZone, borrowed };
  }
  if (country === 'US') return usPlace(region, subdivision, zone);
  if (tabulaCountries().has(country)) return { region, tabula: country, zone };
  const name = countryName(country) ?? country;
  const neighbour = NEIGHBOURS[country];
  if (neighbour !== undefined) {
    const borrowed = `No table covers ${name}: the figures for ${countryName(neighbour)} are borrowed.`;
    return { region, tabula: neighbour, zone, borrowed };
  }
  if (zone === undefined) {
    throw new InputError(
      `The reference model has no tables for ${name}. Give --climate-zone (such as 3A) to borrow US figures for that climate, or name a language model with --model.`,
    );
  }
  return { region, zone, borrowed: `No table covers ${name}: US figures for climate zone ${zone} are borrowed.` };
}

function usPlace(region: string, state: string | undefined, zone: string | undefined): Place {
  if (state === undefined) return { region, zone };
  const usual = dominantZone(state);
  if (usual !== undefined) return { region, state, zone: zone ?? usual };
  const codes = [...US_STATES.values()].map((code) => `US-${code}`);
  throw new InputError(`The region ${quote(region)} is not a US state; check --region.${didYouMean(region, codes)}`);
}

function regionsByName(): [name: string, region: string][] {
  const countries = [...tabulaCountries(), ...Object.keys(NEIGHBOURS)];
  return [
    ...[...US_STATES].map(([name, code]): [string, string] => [name, `US-${code}`]),
    ...Object.entries(NEAR_US).map(([region, [name]]): [string, string] => [name, region]),
    ...countries.map((code): [string, string] => [countryName(code) ?? code, code]),
    ...Object.entries({ 'Washington DC': 'US-DC', 'Washington D C': 'US-DC', 'New England': 'US', USA: 'US' }),
    ...Object.entries({ England: 'GB', Scotland: 'GB', Wales: 'GB', 'Northern Ireland': 'GB', UK: 'GB' }),
    ...Object.entries({ Deutschland: 'DE', Österreich: 'AT', Nederland: 'NL', España: 'ES', Italia: 'IT' }),
    ...Object.entries({ 'New South Wales': 'AU', 'Baja California': 'MX', 'United States': 'US' }),
  ];
}

/** The one region that a text names. Several states give their country; several countries give nothing. */
function regionNamedIn(text: string): string | undefined {
  let rest = ` ${wordsOf(text).join(' ')} `;
  const found = new Set<string>();
  // Longer names first, so that West Virginia is not also Virginia.
  for (const [name, region] of regionsByName().sort(([a], [b]) => b.length - a.length)) {
    const phrase = ` ${wordsOf(name).join(' ')} `;
    if (rest.includes(phrase)) found.add(region);
    rest = rest.replaceAll(phrase, ' - ');
  }
  const countries = new Set([...found].map((region) => region.slice(0, 2)));
  const subdivisions = [...found].filter((region) => region.length > 2);
  if (countries.size !== 1) return undefined;
  return subdivisions.length === 1 ? subdivisions[0] : [...countries][0];
}

/** A bare "zone 3" may be one of California's or Italy's, so it counts only beside the name of the standard. */
function zoneNamedIn(text: string): string | undefined {
  const mentions = [...text.matchAll(/\b(?:zone|cz)[ :]*([0-8][abc]?)\b/gi)].map(([, zone = '']) => zone.toUpperCase());
  const [zone, ...others] = new Set(mentions);
  if (zone === undefined || others.length > 0) return undefined;
  return zone.length === 2 || /ashrae|iecc/i.test(text) ? readClimateZone(zone) : undefined;
}

/** The region and zone that the field set's descriptions plainly state. */
export function describedPlace(fieldSet: FieldSet): { region?: string; zone?: string } {
  const texts = [fieldSet.region_description ?? '', fieldSet.context_description ?? ''];
  return { region: texts.map(regionNamedIn).find(Boolean), zone: texts.map(zoneNamedIn).find(Boolean) };
}
