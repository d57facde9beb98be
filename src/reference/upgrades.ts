import type { Field } from '../fields/format.js';

import { readInsulated } from '../vocabulary/categories/fabric.js';
import { lexicon, type Reader } from '../vocabulary/categories/lexicon.js';
import { readRenovationYear } from '../vocabulary/categories/numbers.js';
import { askEra, fieldsOf, meaningOf, type Building } from './building.js';
import { recordsUpgrade, type Stock } from './stock.js';
import { ABOVE_ZERO, type Value } from './tree/path.js';
import { readGlazingRank, readRetrofitRank } from './upgrade-orders.js';

type Part = 'wall' | 'roof' | 'foundation' | 'windows' | 'leakage' | 'systems';

/** How far a part has been improved. `targeted` is work on that part in particular. */
export const UPGRADE = { none: 0, weatherized: 1, targeted: 2, deep: 3 } as const;

/** A renovation counts from this year on, and only for a building that is older. */
export const RENOVATED_SINCE = 2000;

const readPart = lexicon<Part>([
  ['foundation', 'basement, cellar, ~keller'],
  ['wall', 'wall, facade, cavity, mur, ~fassade, ~gevel, ~spouw, muro, fachada'],
  ['roof', 'roof, attic, loft, ceiling, toiture, combles, ~dach, dak, ~dakiso, cubierta'],
  ['foundation', 'floor, slab, plancher, ~vloer, suelo'],
  ['windows', 'window, glazing, fenetre, vitrage, ~fenster, ventana'],
  ['leakage', 'air sealing, air sealed, draught, airtightness'],
  ['systems', 'lighting, led, hvac, boiler, furnace, solar, seismic, kitchen, bath'],
]);

/**
 * A value's rank. Along the field's `upgrade_order` the rank never falls, whatever the words say; there a category that
 * is not understood ranks 0 if it comes first, and `improved` otherwise.
 */
function rankOf(
  stock: Stock,
  field: Field,
  value: Value,
  reader: Reader<number>,
  improved: number,
): number | undefined {
  const order = field.upgrade_order ?? [];
  const position = typeof value === 'string' ? order.indexOf(value) : -1;
  if (position < 0) return meaningOf(stock, field, value, reader);
  const ranks = order.map((category, index) => stock.read(field, category, reader) ?? (index === 0 ? 0 : improved));
  return Math.max(...ranks.slice(0, position + 1));
}

function readInsulatedRank(text: string): number | undefined {
  return readInsulated(text) === 'insulated' ? 1 : undefined;
}

/** The fields that record work on a part: general ones, those named after it, and those that describe it. */
function workRecords(stock: Stock, part: Part): { field: Field; reader: Reader<number>; level: number }[] {
  const retrofits = (stock.fields.get('retrofit') ?? []).flatMap((field) => {
    const named = stock.read(field, field.name, readPart);
    const level = named === part ? UPGRADE.targeted : UPGRADE.weatherized;
    return named === undefined || named === part ? [{ field, reader: readRetrofitRank, level }] : [];
  });
  const descriptions = part === 'wall' || part === 'roof' || part === 'foundation' ? stock.fields.get(part) : [];
  const described = descriptions?.map((field) => {
    return { field, reader: recordsUpgrade(field) ? readRetrofitRank : readInsulatedRank, level: UPGRADE.targeted };
  });
  return [...retrofits, ...(described ?? [])];
}

/** The furthest that any field says the part has been improved. */
export function askUpgrade(building: Building, part: Part): number {
  const { stock } = building;
  return workRecords(stock, part).reduce<number>((best, { field, reader, level }) => {
    const levels = [UPGRADE.none, level, UPGRADE.deep];
    const levelOf = (value: Value): number => levels[rankOf(stock, field, value, reader, 1) ?? 0] ?? UPGRADE.none;
    return building.ask(field, (value) => Math.max(best, levelOf(value)), [ABOVE_ZERO]);
  }, UPGRADE.none);
}

/** Rolls often repeat the year built as the year of renovation, so a newer building never counts as renovated. */
export function askRenovated(building: Building): boolean {
  const { stock } = building;
  const isRecent = (field: Field, value: Value): boolean => {
    const year = typeof value === 'number' ? value : rankOf(stock, field, value, readRenovationYear, RENOVATED_SINCE);
    return (year ?? 0) >= RENOVATED_SINCE;
  };
  const recent = fieldsOf(stock, 'year_renovated').some((field) =>
    building.ask(field, (value) => isRecent(field, value), [RENOVATED_SINCE]),
  );
  return recent && askEra(building, [RENOVATED_SINCE]) !== 1;
}

/** The position in `GLAZINGS` of the glazing on record. A number counts the panes. */
export function askGlazingRank(building: Building): number | undefined {
  const [field] = fieldsOf(building.stock, 'windows');
  if (field === undefined) return undefined;
  const answer = (value: Value): number | undefined =>
    typeof value === 'number'
      ? readGlazingRank(String(Math.floor(value)))
      : rankOf(building.stock, field, value, readGlazingRank, 2);
  const countsPanes = (field.max_value ?? 0) <= 3 && (field.max_value ?? 0) >= 2;
  return field.field_type === 'numeric' && !countsPanes ? undefined : building.ask(field, answer, [1, 2, 3]);
}
