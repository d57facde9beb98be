import type { Role } from '../fields/roles.js';
import { count, listed, quote } from '../support/text.js';
import { unreadCategories } from '../vocabulary/categories.js';
import { isHome, readUse } from '../vocabulary/categories/uses.js';
import { assumedFuels } from './assumed-fuels.js';
import { fieldsOf } from './building.js';
import { readingsOf, roleOf, type Stock } from './stock.js';
import type { Topic } from './topics/topic.js';

const CATEGORIES_LISTED = 8;
const DRAWN_PARAMETERS = ['HeatingFuel', 'DHWFuel', 'FacadeStructuralSystem'];

/** A meaning that is sure to be understood, to show in the fix. */
const EXAMPLE_MEANINGS: Partial<Record<Role, string>> = {
  year_built: '1950-1959',
  year_renovated: '2010-2019',
  building_type: 'office',
  heating_fuel: 'NaturalGas',
  heating_system: 'boiler',
  hot_water_fuel: 'Electricity',
  cooling: 'central',
  wall: 'masonry',
  roof: 'tile_roof',
  foundation: 'slab',
  windows: 'double',
  retrofit: 'weatherized',
  thermostat: 'smart',
  floors: '2',
  dwellings: '2',
  state: 'MA',
  climate_zone: '5A',
};

function unreadNotices(stock: Stock, role: Role): string[] {
  const example = EXAMPLE_MEANINGS[role];
  if (example === undefined) return [];
  return fieldsOf(stock, role).flatMap((field) => {
    const unread = unreadCategories(field, role).filter((category) => !field.upgrade_order?.includes(category));
    if (unread.length === 0) return [];
    const quoted = unread.map((category) => quote(category, 40));
    const what = `${count(unread.length, 'category', 'categories')} of ${quote(field.name)}`;
    const fix = `To use one, put it under the field's meanings in plain words, such as ${quote(example)}.`;
    return [`${what} could not be read, and will count as missing: ${listed(quoted, CATEGORIES_LISTED)}. ${fix}`];
  });
}

function freeTextNotices({ fieldSet }: Stock, roles: ReadonlySet<Role>): string[] {
  const unused = fieldSet.fields.filter((field) => field.field_type === 'plaintext' && roles.has(roleOf(field)));
  return unused.map(
    ({ name }) => `${quote(name)} is free text, which the reference model does not use. Make it categorical.`,
  );
}

function coverageNotices(stock: Stock, parameters: readonly string[]): string[] {
  const { place, sector, expectedShares } = stock;
  const uses = fieldsOf(stock, 'building_type').flatMap((field) => readingsOf(field, readUse, stock.read));
  const mayBeCommercial =
    sector !== 'residential' && (uses.some((use) => !isHome(use)) || stock.fields.has('floor_area'));
  const notices: string[] = [];
  if (place.tabula !== undefined && (mayBeCommercial || sector === 'commercial')) {
    notices.push(
      "TABULA covers homes only: commercial buildings borrow the envelope of the country's apartment blocks, and the loads of US reference buildings.",
    );
  }
  if (parameters.includes('HeatingFuel') && assumedFuels(place) !== undefined && !expectedShares.has('HeatingFuel')) {
    notices.push(
      `Unknown heating fuels follow assumed shares for ${place.region}. Set expected_shares if you know them.`,
    );
  }
  for (const name of parameters.filter((other) => expectedShares.has(other) && !DRAWN_PARAMETERS.includes(other))) {
    notices.push(
      `The reference model follows expected_shares for ${DRAWN_PARAMETERS.join(', ')}, but not for ${name}.`,
    );
  }
  return notices;
}

/** What the user should know about a draft. A notice has the same text in every group that it concerns. */
export function draftNotices(stock: Stock, topics: readonly Topic[], parameters: readonly string[]): string[] {
  const roles = new Set(topics.flatMap((topic) => topic.roles));
  return [
    ...stock.notices,
    ...coverageNotices(stock, parameters),
    ...[...roles].flatMap((role) => unreadNotices(stock, role)),
    ...freeTextNotices(stock, roles),
  ];
}
