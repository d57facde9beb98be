import type { Field } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { readCategory } from '../vocabulary/categories.js';
import { GLAZINGS, readGlazing, readRetrofit, RETROFITS } from '../vocabulary/categories/fabric.js';
import type { Reader } from '../vocabulary/categories/lexicon.js';
import { readRenovationYear } from '../vocabulary/categories/numbers.js';

function positionIn<T>(scale: readonly T[], read: Reader<T>): Reader<number> {
  return (text) => {
    const reading = read(text);
    return reading === undefined ? undefined : scale.indexOf(reading);
  };
}

export const readRetrofitRank = positionIn(RETROFITS, readRetrofit);
export const readGlazingRank = positionIn(GLAZINGS, readGlazing);

const RANKS: Partial<Record<Role, Reader<number>>> = {
  retrofit: readRetrofitRank,
  windows: readGlazingRank,
  year_renovated: readRenovationYear,
};

/** The field's own order, else its categories from worse to better where their words leave no doubt. */
export function upgradeOrder(field: Field, role: Role): string[] {
  if (field.upgrade_order !== undefined) return field.upgrade_order;
  const read = RANKS[role];
  if (read === undefined) return [];
  const byRank = new Map<number, string>();
  for (const category of field.categories ?? []) {
    const rank = readCategory(field, category, read);
    // Of two categories that rank alike, neither is known to be the better.
    if (rank !== undefined && !byRank.has(rank)) byRank.set(rank, category);
  }
  return byRank.size < 2 ? [] : [...byRank].sort(([a], [b]) => a - b).map(([, category]) => category);
}
