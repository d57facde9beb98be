import { parseQuantity, QUANTITIES, within } from '../inventory/quantities.js';
import type { Cell } from '../table/table.js';
import { isHomeType, readUse, type Use } from '../vocabulary/categories/uses.js';
import type { Purpose } from '../vocabulary/columns-roles.js';
import type { Candidate, Choice } from './candidates.js';
import type { Sample } from './sample.js';

/** What a cell says; undefined if nothing. */
type Reading = Use | true | undefined;

interface Spread {
  readonly most: number;
  /** A rival must add something in more than this share of the rows, to be worth the nodes that it brings. */
  readonly leastGain: number;
  read(cell: Cell): Reading;
}

/** The purposes that publishers spread over columns: a year and a period, a use and a form, each grade of oil. */
const SPREAD: Partial<Record<Purpose, Spread>> = {
  year_built: {
    most: 2,
    leastGain: 0.05,
    read: (cell) => within(QUANTITIES.year.possible, parseQuantity(cell, QUANTITIES.year, '.')) || undefined,
  },
  building_type: { most: 2, leastGain: 0.2, read: (cell) => readUse(String(cell ?? '')) },
  oil_use: { most: 4, leastGain: 0, read: (cell) => parseQuantity(cell, QUANTITIES.number, '.') > 0 || undefined },
};

/** A choice, followed by those of its rivals that tell of rows where it is silent. */
export function withSeconds(first: Choice, sample: Sample): Choice[] {
  const spread = SPREAD[first.purpose];
  if (spread === undefined) return [first];
  const readingsOf = ({ column }: Candidate): Reading[] => {
    const cells = sample.cells.get(column.name) ?? [];
    const byCell = new Map([...new Set(cells)].map((cell) => [cell, spread.read(cell)]));
    return cells.map((cell) => byCell.get(cell));
  };
  let known = readingsOf(first);
  const seconds: Candidate[] = [];
  for (const rival of first.rivals.filter(isBelievable)) {
    if (seconds.length + 1 === spread.most) break;
    const readings = readingsOf(rival);
    const gain = readings.filter((reading, row) => adds(reading, known[row])).length / sample.rows;
    if (gain <= spread.leastGain) continue;
    seconds.push(rival);
    known = known.map((reading, row) => reading ?? readings[row]);
  }
  return [
    { ...first, rivals: first.rivals.filter((rival) => !seconds.includes(rival)) },
    ...seconds.map((second) => ({ ...second, rivals: [], isSecond: true })),
  ];
}

/** Categories show what they are; a number's name must say it. */
function isBelievable({ purpose, isVague, doubt }: Candidate): boolean {
  return doubt === undefined && (purpose === 'building_type' || !isVague);
}

/** A "house" reads as detached, until another column says that it is in a terrace or holds two families. */
function adds(reading: Reading, known: Reading): boolean {
  if (reading === undefined || known === undefined) return reading !== undefined;
  const isLoose = known === 'residential' || known === 'single_family_detached';
  return isLoose && reading !== true && reading !== known && isHomeType(reading);
}
