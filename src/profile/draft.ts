import type { DirectSource, Field, FieldSet } from '../fields/format.js';
import { QUANTITIES, quantityOfRole } from '../inventory/quantities.js';
import { holdsCategories, type Purpose } from '../vocabulary/columns-roles.js';
import type { Choice } from './candidates.js';
import { looksNumeric } from './column.js';
import { categoricalField, missingMarkers, numericField } from './describe.js';
import type { Extra } from './extras.js';
import { guessUnit, type UnitGuess } from './measures.js';
import { parameterColumns, sideColumns } from './parameter-columns.js';
import type { Survey } from './survey.js';

/** A field set from a survey, with the units that had to be guessed for it. */
export interface Draft {
  readonly fieldSet: FieldSet;
  /** By their keys in `direct`. */
  readonly units: ReadonlyMap<string, UnitGuess>;
}

const DESCRIPTIONS: Readonly<Record<Exclude<Purpose, 'footprint_area'>, string>> = {
  year_built: 'The year of construction.',
  year_renovated: 'When the building was last renovated.',
  building_type: 'The type or use of the building.',
  heating_fuel: 'The main heating fuel.',
  heating_system: 'The heating system.',
  hot_water_fuel: 'The fuel for hot water.',
  cooling: 'Air conditioning.',
  wall: 'The material or cladding of the outer walls.',
  roof: 'The form or material of the roof.',
  foundation: 'The foundation or basement.',
  windows: 'The glazing.',
  retrofit: 'Whether the building has had an energy retrofit.',
  thermostat: 'The thermostat or heating controls.',
  floor_area: 'The floor area.',
  floors: 'The number of storeys.',
  height: 'The height of the building.',
  dwellings: 'The number of dwellings or units.',
  gas_use: 'Metered gas use, a hint of the heating fuel.',
  oil_use: 'Metered oil use, a hint of the heating fuel.',
  steam_use: 'Metered steam or district heat, a hint of the heating fuel.',
  state: 'The state that the building is in.',
  climate_zone: 'The climate zone.',
};

/** The key of `direct` that a column of each purpose feeds. */
const DIRECT_KEYS: Partial<Record<Purpose, string>> = {
  floors: 'NFloors',
  floor_area: 'floor_area',
  footprint_area: 'footprint_area',
  height: 'height',
};

export function draftFieldSet(survey: Survey, region: string | undefined): Draft {
  const { choices, extras, id, sample } = survey;
  const floors = choices.find(({ purpose }) => purpose === 'floors')?.column;
  const units = new Map<string, UnitGuess>();
  for (const choice of choices) {
    const guess = guessUnit(choice, { sample, floors, region });
    if (guess !== undefined) units.set(choice.purpose, guess);
  }
  const direct = directEntries(survey, units);
  for (const { key, column, guess } of sideColumns(survey, direct)) {
    direct[key] = { column, unit: guess.unit };
    units.set(key, guess);
  }
  const fieldSet = {
    ...(id !== undefined && { id_column: id.columns.length === 1 ? id.columns[0] : [...id.columns] }),
    fields: [...choices.flatMap((choice) => roleField(choice, units) ?? []), ...extras.map(extraField)],
    ...(Object.keys(direct).length > 0 && { direct }),
  };
  return { fieldSet, units };
}

function roleField({ column, purpose: role }: Choice, units: Draft['units']): Field | undefined {
  if (role === 'footprint_area') return undefined;
  const heading = { role, description: DESCRIPTIONS[role] };
  // Bands of renovation years come with answers such as "never", which no number can stand for.
  const isBanded = role === 'year_renovated' && column.entries.length <= 20 && !looksNumeric(column.entries);
  if (holdsCategories(role) || isBanded) return categoricalField(column, heading);
  const quantity = quantityOfRole(role);
  const unit = quantity === QUANTITIES.year ? 'year' : (units.get(role)?.unit ?? unitInBrackets(column.name));
  return numericField(column, quantity, { ...heading, unit });
}

function extraField({ column, isNumeric, description }: Extra): Field {
  const heading = { role: 'other', description, unit: unitInBrackets(column.name) };
  return isNumeric ? numericField(column, QUANTITIES.number, heading) : categoricalField(column, heading);
}

function unitInBrackets(name: string): string | undefined {
  return /[([]([^()[\]]{2,20})[)\]]$/.exec(name.normalize('NFKC'))?.[1];
}

function directEntries(survey: Survey, units: Draft['units']): Record<string, DirectSource> {
  const { choices, parcelAreas } = survey;
  const direct: Record<string, DirectSource> = {};
  for (const { purpose, column } of choices) {
    const key = DIRECT_KEYS[purpose];
    if (key === undefined) continue;
    const unit = units.get(purpose)?.unit;
    // The other measures take their missing markers from their fields.
    const markers = purpose === 'footprint_area' ? missingMarkers(column, column.numbers(QUANTITIES.area)) : [];
    direct[key] = {
      column: column.name,
      ...(unit !== undefined && { unit }),
      ...(markers.length > 0 && { missing_values: markers.map(([marker]) => marker) }),
    };
  }
  return {
    ...direct,
    ...parameterColumns(survey),
    ...(parcelAreas !== undefined && { footprint: { ignore: true } }),
  };
}
