import type { DirectSource } from '../fields/format.js';
import { columnsNamedAsParameters } from '../inventory/direct-sources.js';
import { parseQuantity, QUANTITIES } from '../inventory/quantities.js';
import { mentions, readName, terms } from '../vocabulary/columns-names.js';
import { isNarrow } from './extras.js';
import { unitInName, type UnitGuess } from './measures.js';
import type { Survey } from './survey.js';

interface Side {
  readonly key: string;
  readonly column: string;
  readonly guess: UnitGuess;
}

const SIDES = Object.entries({
  Width: terms('=width =buildingwidth =bldgwidth =largeur =breite =breedte =ancho'),
  Depth: terms('=depth =length =buildingdepth =buildinglength =bldgdepth =longueur =laenge =lengte =largo'),
});

/** Parameters under other names, with the other unit that a column is in if most of its numbers are above a limit. */
const PARAMETERS = Object.entries({
  WWR: { wording: terms('wwr windowtowall windowwallratio glazingratio'), limit: 1, unit: 'percent' },
  F2FHeight: { wording: terms('f2f floortofloor'), limit: 7.5, unit: 'ft' },
});

export function parameterColumns({ table, sample }: Survey): Record<string, DirectSource> {
  const direct = columnsNamedAsParameters(table);
  for (const [key, { wording, limit, unit }] of PARAMETERS) {
    const column = direct[key]?.column ?? table.columns.find((name) => mentions(readName(name), wording));
    if (column === undefined) continue;
    const numbers = (sample.cells.get(column) ?? [])
      .map((cell) => parseQuantity(cell, QUANTITIES.number, '.'))
      .filter((value) => value > 0);
    direct[key] = numbers.filter((value) => value > limit).length > numbers.length / 2 ? { column, unit } : { column };
  }
  return direct;
}

/** The columns of a building's two sides. In a wide file, or beside an area, a bare "width" is more often the lot's. */
export function sideColumns({ table }: Survey, direct: Readonly<Record<string, DirectSource>>): Side[] {
  const hasSize = table.hasFootprints || 'floor_area' in direct || 'footprint_area' in direct;
  const isMeant = 'Width' in direct || (isNarrow(table.columns.length) && !hasSize);
  const sides = SIDES.flatMap(([key, wording]) => {
    const column = direct[key]?.column ?? table.columns.find((name) => mentions(readName(name), wording));
    if (column === undefined) return [];
    const stated = unitInName(readName(column), 'length');
    if (stated === undefined && !isMeant) return [];
    return { key, column, guess: stated ?? { unit: 'm', because: 'as FlatModel has it', isAssumed: true } };
  });
  return sides.length === SIDES.length ? sides : [];
}
