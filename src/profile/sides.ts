import type { DirectSource } from '../fields/format.js';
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
