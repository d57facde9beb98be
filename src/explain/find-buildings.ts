import { buildingAt, type Building } from '../apply/building.js';
import type { Inventory } from '../inventory/buildings.js';
import { InputError } from '../support/errors.js';
import { didYouMean, nearestName, quote } from '../support/text.js';

/** A column that was mistaken for an id can give one id to a whole city. */
const MOST_ROWS = 1000;

export interface FoundBuildings {
  /** By row number, counted from 1 after the header. */
  buildings: Map<number, Building>;
  /** How many rows have the id, those beyond the limit included. */
  total: number;
}

export async function findBuildings(inventory: Inventory, id: string): Promise<FoundBuildings> {
  const found: FoundBuildings = { buildings: new Map(), total: 0 };
  let rowsBefore = 0;
  for await (const batch of inventory.batches()) {
    for (let at = batch.ids.indexOf(id); at >= 0 && at < batch.length; at = batch.ids.indexOf(id, at + 1)) {
      if (found.total++ < MOST_ROWS) found.buildings.set(rowsBefore + at + 1, buildingAt(inventory, batch, at));
    }
    rowsBefore += batch.length;
  }
  if (found.total > 0) return found;
  throw new InputError(`No building in ${inventory.path} has the id ${quote(id)}.${await suggestId(inventory, id)}`);
}

async function suggestId(inventory: Inventory, id: string): Promise<string> {
  let first: string | undefined;
  let candidates: string[] = [];
  for await (const { ids } of inventory.batches()) {
    first ??= ids[0];
    // An id made of several columns is often given by its first part alone.
    const longer = ids.find((other) => other.startsWith(`${id}-`));
    if (longer !== undefined) return ` Did you mean ${quote(longer)}?`;
    candidates = [nearestName(id, [...candidates, ...ids]) ?? []].flat();
  }
  return didYouMean(id, candidates) || (first === undefined ? '' : ` Its first id is ${quote(first)}.`);
}
