import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import type { FieldSet } from './format.js';

export interface Place {
  region?: string;
  climateZone?: string;
}

const COUNTRY_NAMES = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** The field set with the given region and climate zone in place of its own, each in its standard spelling. */
export function withPlace(fieldSet: FieldSet, place: Place): FieldSet {
  const region = place.region ?? fieldSet.region;
  const zone = place.climateZone ?? fieldSet.climate_zone;
  return {
    ...fieldSet,
    ...(region !== undefined && { region: regionCode(region) }),
    ...(zone !== undefined && { climate_zone: zoneCode(zone) }),
  };
}

/** The English name of a region's country. */
export function countryName(region: string): string | undefined {
  return COUNTRY_NAMES.of(region.slice(0, 2));
}

function regionCode(text: string): string {
  const code = text
    .trim()
    .toUpperCase()
    .replace(/[_ ]/, '-')
    .replace(/^USA(?=-|$)/, 'US')
    .replace(/^UK(?=-|$)/, 'GB');
  if (/^[A-Z]{2}(-[A-Z\d]{1,3})?$/.test(code) && countryName(code) !== undefined) return code;
  const hint = /^[A-Z]{2}$/.test(code) ? ` A US state is written US-${code}.` : '';
  throw new InputError(`The region ${quote(text)} is not an ISO 3166 code, such as FR, US or US-MA.${hint}`);
}

function zoneCode(text: string): string {
  const code = text.replace(/\s/g, '').toUpperCase();
  if (/^([0-26][AB]?|[3-5][ABC]?|[78][AB]?)$/.test(code)) return code;
  throw new InputError(`The climate zone ${quote(text)} is not an ASHRAE 169 zone, such as 3C, 5A or 7.`);
}
