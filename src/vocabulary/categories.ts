import type { Field } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { readFoundation, readGlazing, readRetrofit, readRoof, readWall } from './categories/fabric.js';
import { readBlank, type Reader } from './categories/lexicon.js';
import { readCount, readRenovationYear, readYear } from './categories/numbers.js';
import { readClimateZone, readState } from './categories/places.js';
import { readCooling, readFuel, readHeatingSystem, readThermostat } from './categories/systems.js';
import { readUse } from './categories/uses.js';

const READERS: Partial<Record<Role, Reader<unknown>>> = {
  year_built: readYear,
  year_renovated: readRenovationYear,
  building_type: readUse,
  heating_fuel: readFuel,
  heating_system: (text) => readHeatingSystem(text) ?? readFuel(text),
  hot_water_fuel: readFuel,
  cooling: readCooling,
  wall: readWall,
  roof: readRoof,
  foundation: readFoundation,
  windows: readGlazing,
  retrofit: readRetrofit,
  thermostat: readThermostat,
  floors: readCount,
  dwellings: readCount,
  state: readState,
  climate_zone: readClimateZone,
};

/** The share of the categories that read as that role. Those that say nothing, such as "Unknown", are left out. */
export function categoryFit(role: Role, categories: string[]): number {
  const telling = categories.filter((category) => readBlank(category) === undefined);
  return telling.filter((category) => READERS[role]?.(category) !== undefined).length / Math.max(telling.length, 1);
}

function entryOf<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Reads one of a field's categories. Its stated meaning replaces its own spelling and its aliases. */
export function readCategory<T>(field: Field, category: string, read: Reader<T>): T | undefined {
  const meaning = entryOf(field.meanings, category);
  if (meaning !== undefined) return read(meaning);
  const spellings = [category, ...(entryOf(field.aliases, category) ?? [])];
  return spellings.map((spelling) => read(spelling)).find((reading) => reading !== undefined);
}

/** The categories that say something, but nothing that the vocabulary of the role knows. */
export function unreadCategories(field: Field, role: Role): string[] {
  const read: Reader<unknown> = (text) => READERS[role]?.(text) ?? readBlank(text);
  return (field.categories ?? []).filter((category) => readCategory(field, category, read) === undefined);
}
