import type { Field } from '../fields/format.js';
import { ROLES, type Role } from '../fields/roles.js';
import { categoryFit } from './categories.js';
import { readHeatingSystem } from './categories/systems.js';
import { mentions, readName, terms } from './columns-names.js';
import { holdsCategories, matchName, PURPOSES, rulesOut, type NameMatch, type Purpose } from './columns-roles.js';

type NamedRole = Purpose & Role;

const NAMED_ROLES = PURPOSES.filter((purpose) => purpose !== 'footprint_area');

/** Roles whose categories say what they are under any column name, with how many it takes. Floors too are of wood. */
const TELLING_CATEGORIES: Partial<Record<Purpose, number>> = { building_type: 2, heating_fuel: 2, wall: 3 };

const PERSONAL = terms(`*owner *addr adresse adres direccion domicilio anschrift contact *phone tel fax *email mail
  mailing street strasse straat rue calle housenumber hausnummer huisnummer postcode postal *zip plz grantor grantee buyer
  seller taxpayer tenant applicant customer occupantname surname firstname lastname fullname birth dob =ssn proprietaire
  locataire eigentuemer eigentumer besitzer mieter eigenaar huurder propietario titular inquilino telefon courriel correo
  apellido vorname nachname prenom`);
const NAME = terms('name names nom naam nombre');
const NAME_OF_A_KIND = terms(`type class use usage category fuel style system material state zone etage etages niveau
  niveaux logement logements`);

/** Whether a column's name suggests people: owners, addresses, contact details. */
export function looksPersonal(columnName: string): boolean {
  const name = readName(columnName);
  return mentions(name, PERSONAL) || (mentions(name, NAME) && !mentions(name, NAME_OF_A_KIND));
}

/** What a field tells us, from its name, description and values. A stated `role` wins. */
export function guessRole(field: Field): Role | undefined {
  const { role: stated, ...unstated } = field;
  if (stated !== undefined) {
    // A role in the user's own words, such as "stories", is read as a name would be.
    return ROLES.find((role) => role === stated) ?? guessRole({ ...unstated, name: stated }) ?? guessRole(unstated);
  }
  if (looksPersonal(field.name)) return undefined;
  const scored = NAMED_ROLES.map((role) => ({ role, score: scoreField(field, role) }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.role;
}

/** How far a column's categories, commonest first, and its name together say that it serves the purpose; 0 if not. */
export function scoreCategories(role: NamedRole, match: NameMatch | undefined, categories: string[]): number {
  if (match === undefined) {
    const words = categories.filter((category) => /\p{L}{3}/u.test(category));
    const fit = words.length >= (TELLING_CATEGORIES[role] ?? Infinity) ? categoryFit(role, categories) : 0;
    return fit >= 0.8 ? 0.3 * fit : 0;
  }
  // A column called "heating" that lists only fuels is about the fuel.
  if (role === 'heating_system' && listsOnlyFuels(categories)) return 0;
  const fit = categoryFit(role, categories);
  return match.isVague && fit < 0.5 ? 0 : match.score * (0.25 + 0.75 * fit);
}

function listsOnlyFuels(categories: string[]): boolean {
  return categoryFit('heating_fuel', categories) >= 0.8 && !categories.some((category) => readHeatingSystem(category));
}

function scoreField(field: Field, role: NamedRole): number {
  const name = readName(field.name);
  if (rulesOut(name, role)) return 0;
  const match = matchName(name, role) ?? matchDescription(field, role);
  if (holdsCategories(role)) {
    if (field.field_type === 'numeric') return 0;
    // Bands of years under a name such as last_renovation are a year, not a state of retrofit.
    return role === 'retrofit' && holdsYears(field) ? 0 : scoreCategories(role, match, field.categories ?? []);
  }
  if (match === undefined) return 0;
  if (role === 'year_built' || role === 'year_renovated') return holdsYears(field) ? match.score : 0;
  const hasNumbers = field.field_type === 'numeric' || field.categories?.some((category) => /\d/.test(category));
  return hasNumbers && !match.isVague ? match.score : 0;
}

/** Only the opening words count: later ones tend to say what the field correlates with. */
function matchDescription({ description = '' }: Field, role: NamedRole): NameMatch | undefined {
  const opening = description.split(/[.;:(]/)[0] ?? '';
  const { words } = readName(
    opening.replace(/\b(the|building|home|house|was|were|originally|first)\b(?! (type|use))/gi, ''),
  );
  const match = matchName(readName(words.slice(0, 4).join(' ')), role);
  return match && { score: match.score / 2, isVague: match.isVague || holdsCategories(role) };
}

function holdsYears({ field_type, categories = [], min_value = 0, max_value = 0 }: Field): boolean {
  if (field_type === 'numeric') return max_value >= 1900 && max_value <= 9999 && min_value < max_value;
  return categories.filter((category) => /(1[5-9]|20)\d\d/.test(category)).length * 2 > categories.length;
}
