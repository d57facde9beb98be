import type { Cell } from '../table/table.js';

const MOST_ENTRIES = 10_000;
const LONGEST_KEY = 200;
const SLOTS = 512;

/** What each distinct cell came to. It stops growing when full, so a column of unique values costs no more memory. */
export class CellCache<Reading> {
  private readonly readings = new Map<Cell, Reading>();
  // Hashing each new string is most of the cost of a Map, so recent texts sit in slots picked by three characters.
  private readonly recentTexts = new Array<string>(SLOTS).fill('');
  private readonly recentReadings = new Array<Reading | undefined>(SLOTS).fill(undefined);

  get(cell: Cell): Reading | undefined {
    if (typeof cell !== 'string' || cell === '') return this.readings.get(cell);
    const { length } = cell;
    const slot =
      (length * 61 + cell.charCodeAt(0) * 31 + cell.charCodeAt(length >> 1) * 7 + cell.charCodeAt(length - 1)) % SLOTS;
    if (this.recentTexts[slot] === cell) return this.recentReadings[slot];
    const reading = this.readings.get(cell);
    if (reading !== undefined) {
      this.recentTexts[slot] = cell;
      this.recentReadings[slot] = reading;
    }
    return reading;
  }

  remember(cell: Cell, reading: Reading): Reading {
    const isShort = typeof cell !== 'string' || cell.length <= LONGEST_KEY;
    if (isShort && this.readings.size < MOST_ENTRIES) this.readings.set(cell, reading);
    return reading;
  }
}
