import type { Field, FieldSet } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { unitFactor } from '../fields/units.js';
import { quote } from '../support/text.js';
import type { Target } from '../target/types.js';
import { readCategory, unreadCategories } from '../vocabulary/categories.js';
import { wordsOf, type Reader } from '../vocabulary/categories/lexicon.js';
import { readClimateZone, readState } from '../vocabulary/categories/places.js';
import { isHome, readUse, type Use } from '../vocabulary/categories/uses.js';
import { guessRole } from '../vocabulary/columns.js';
import { describedPlace, resolvePlace, type Place } from './place.js';
import { statedShares } from './stated-shares.js';
import type { Shares } from './tree/path.js';

/** What a field set says of its buildings as a whole. */
export interface Stock {
  readonly fieldSet: FieldSet;
  readonly target: Target;
  readonly place: Place;
  /** The fields of each role, the most telling first. */
  readonly fields: ReadonlyMap<Role, readonly Field[]>;
  /** What a building of unknown use is. Undefined when only its size can tell. */
  readonly sector?: 'residential' | 'commercial';
  /** Whether a field tells houses from apartments. */
  readonly homeTypesKnown: boolean;
  readonly expectedShares: ReadonlyMap<string, Shares>;
  readonly notices: readonly string[];
  /** As `readCategory`, remembered. */
  read<T>(field: Field, category: string, reader: Reader<T>): T | undefined;
}

const HOME_WORDS =
  /\b(homes?|houses?|housing|households?|dwellings?|(?<!non )residential|apartments?|logements?|residentiels?|wohn\w+|woning\w*|viviendas?)\b/;
const COMMERCIAL_WORDS =
  /\b(commercial|non ?residential|offices|municipal|municipaux|schools|campus|tertiaires?|nichtwohn\w+|utiliteit\w*)\b/;

/** What a building is, which no upgrade changes. */
const FIXED_ROLES = /^(year_built|building_type|floor_area|floors|height|dwellings|state|climate_zone|\w+_use)$/;

export function recordsUpgrade(field: Field): boolean {
  return (field.upgrade_order?.length ?? 0) > 0;
}

export function roleOf(field: Field): Role {
  return guessRole(field) ?? (recordsUpgrade(field) ? 'retrofit' : 'other');
}

function rememberingReader(): Stock['read'] {
  const memory = new Map<Reader<unknown>, Map<Field, Map<string, unknown>>>();
  return <T>(field: Field, category: string, reader: Reader<T>) => {
    const byField = memory.get(reader) ?? new Map<Field, Map<string, unknown>>();
    const readings = byField.get(field) ?? new Map<string, unknown>();
    memory.set(reader, byField.set(field, readings));
    if (!readings.has(category)) readings.set(category, readCategory(field, category, reader));
    return readings.get(category) as T | undefined;
  };
}

/** The different things that a field's categories mean. */
export function readingsOf<T>(field: Field | undefined, reader: Reader<T>, read: Stock['read']): T[] {
  const readings = field?.categories?.map((category) => read(field, category, reader)) ?? [];
  return [...new Set(readings)].filter((reading) => reading !== undefined);
}

function fieldsByRole(fieldSet: FieldSet, read: Stock['read'], notices: string[]): Map<Role, Field[]> {
  const fields = new Map<Role, Field[]>();
  for (const field of fieldSet.fields.filter(({ field_type }) => field_type !== 'plaintext')) {
    const role = roleOf(field);
    if (FIXED_ROLES.test(role) && recordsUpgrade(field)) {
      notices.push(`${quote(field.name)} is not used: no upgrade changes a ${role}. Remove its upgrade_order.`);
    } else {
      fields.set(role, [...(fields.get(role) ?? []), field]);
    }
  }
  fields
    .get('building_type')
    ?.sort((a, b) => readingsOf(b, readUse, read).length - readingsOf(a, readUse, read).length);
  return fields;
}

/** Takes the place from the field set's keys, else from a column with one value, else from the descriptions. */
function locate(fieldSet: FieldSet, fields: Map<Role, Field[]>, read: Stock['read'], notices: string[]): Place {
  const states = readingsOf(fields.get('state')?.[0], readState, read);
  const zones = readingsOf(fields.get('climate_zone')?.[0], readClimateZone, read);
  const described = describedPlace(fieldSet);
  const onlyState = states.length === 1 ? `US-${states[0]}` : undefined;
  const stated = fieldSet.region === 'US' ? (onlyState ?? 'US') : fieldSet.region;
  const region = stated ?? (described.region === 'US' ? undefined : described.region) ?? onlyState ?? described.region;
  const zone = fieldSet.climate_zone ?? (zones.length === 1 ? zones[0] : described.zone);
  const place = resolvePlace(region ?? 'US', zone ?? (region?.startsWith('US') === false ? zones[0] : undefined));
  if (states.length < 2 || !place.region.startsWith('US')) fields.delete('state');
  if (zones.length === 1) fields.delete('climate_zone');

  if (stated === undefined && region !== undefined) {
    notices.push(`No region is set, so ${region} was read from the field set. Set another with --region.`);
  } else if (region === undefined && !fields.has('state')) {
    const figures = zone === undefined ? 'US national figures' : `US figures for climate zone ${zone}`;
    notices.push(`No region is set, so ${figures} are used. Set one with --region, such as US-MA or FR.`);
  }
  if (place.borrowed !== undefined) notices.push(place.borrowed);
  return place;
}

/** A few categories that happen to be understood do not speak for the rest. */
function isMostlyRead(field: Field): boolean {
  return unreadCategories(field, 'building_type').length <= (field.categories?.length ?? 0) / 3;
}

function sectorOf(fieldSet: FieldSet, uses: readonly Use[]): Stock['sector'] {
  if (uses.length > 0) return uses.every(isHome) ? 'residential' : uses.some(isHome) ? undefined : 'commercial';
  const text = [fieldSet.context_description, fieldSet.building_stock_description]
    .flatMap((description) => description?.split(/\s+/).flatMap(wordsOf) ?? [])
    .join(' ');
  const [homes, commercial] = [HOME_WORDS.test(text), COMMERCIAL_WORDS.test(text)];
  return homes === commercial ? undefined : homes ? 'residential' : 'commercial';
}

function expectedSharesOf(fieldSet: FieldSet, target: Target): Map<string, Shares> {
  const stated = statedShares(fieldSet);
  const expected = new Map<string, Shares>();
  for (const { name, values = [] } of target.parameters) {
    const described = stated.filter(({ parameter }) => parameter === name);
    const shares = fieldSet.expected_shares?.[name] ?? Object.fromEntries(described.map((s) => [s.value, s.share]));
    const allowed = Object.entries(shares).filter(([value]) => values.includes(value));
    if (allowed.some(([, share]) => share > 0)) expected.set(name, Object.fromEntries(allowed));
  }
  return expected;
}

/** The m2 or m in each unit of a field. Without a unit, its name or the country's custom decides. */
export function sizeFactor({ fieldSet, place }: Stock, field: Field, role: 'floor_area' | 'height'): number {
  const direct = Object.values(fieldSet.direct ?? {}).find(({ column }) => column === field.name);
  const words = wordsOf(field.name);
  const customary = place.region.startsWith('US') ? 'ft2' : 'm2';
  const units = [field.unit, direct?.unit, words.slice(-2).join(''), words.at(-1), customary];
  return units.map((unit) => unitFactor(role === 'height' ? 'length' : 'area', unit ?? '')).find(Boolean) ?? 1;
}

export function readStock(fieldSet: FieldSet, target: Target): Stock {
  const read = rememberingReader();
  const notices: string[] = [];
  const fields = fieldsByRole(fieldSet, read, notices);
  const place = locate(fieldSet, fields, read, notices);
  const typeFields = fields.get('building_type') ?? [];
  const uses = typeFields.flatMap((field) => readingsOf(field, readUse, read));
  const sector = sectorOf(fieldSet, typeFields.some(isMostlyRead) ? uses : []);
  if (uses.length === 0) {
    const area = fields.get('floor_area')?.[0];
    const judged =
      sector === undefined && area !== undefined
        ? `a building is taken as commercial if ${quote(area.name)} is large, and otherwise as a home`
        : `all are taken as ${sector ?? 'residential'}`;
    notices.push(`No field gives the use of the buildings, so ${judged}. Say which in building_stock_description.`);
  }
  const homeTypesKnown = uses.some((use) => isHome(use) && use !== 'residential');
  const expectedShares = expectedSharesOf(fieldSet, target);
  return { fieldSet, target, place, fields, sector, homeTypesKnown, expectedShares, notices, read };
}
