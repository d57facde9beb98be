import type { Cell } from '../table/table.js';

const MOST_ENTRIES = 10_000;
const LONGEST_KEY = 200;

/** What each distinct cell came to. It stops growing when full, so a column of unique values costs no more memory. */
export class CellCache<Reading> extends Map<Cell, Reading> {
  remember(cell: Cell, reading: Reading): Reading {
    if (this.size < MOST_ENTRIES && (typeof cell !== 'string' || cell.length <= LONGEST_KEY)) this.set(cell, reading);
    return reading;
  }
}
