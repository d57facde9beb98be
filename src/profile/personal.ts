import { looksPersonal } from '../vocabulary/columns.js';
import type { Cell } from '../table/table.js';
import { totalRows, type Counted } from './tally.js';

const EMAIL = /[\w.+-]@[\w-]+\.\w/;
const PHONE =
  /\(\d{3}\) ?\d{3}[ .-]\d{4}|\b\d{3}[.-]\d{3}[.-]\d{4}\b|\+\d{1,3}[ .-]?\d[\d .-]{7,}|\b0\d([ .]\d\d){4}\b/;
const ENGLISH_ADDRESS =
  /^\d+[\w-]*,? .*\p{L}.* (st|street|ave?|avenue|rd|road|dr|drive|ln|lane|blvd|way|pl|place|ct|court|ter|terrace|close)\b/iu;
const OTHER_ADDRESS =
  /^\d+\w*,? (rue|av|avenue|boulevard|boul|chemin|impasse)\b|(stra(ss|ß)e|str\.|weg|platz|straat|laan|gracht|plein) \d|^(calle|avenida|plaza|c\/) ?.*\d|\bp\.? ?o\.? box\b/i;
const PERSON_NAME = /^\p{Lu}[\p{L}'’.-]*(,? \p{Lu}[\p{L}'’.-]*){1,3}$/u;

export function isContactDetail(text: string): boolean {
  return [EMAIL, PHONE, ENGLISH_ADDRESS, OTHER_ADDRESS].some((pattern) => pattern.test(text));
}

/** Whether a column is about people, by its name or because addresses and contact details are common in it. */
export function isPersonal(column: string, entries: readonly Counted<Cell>[]): boolean {
  if (looksPersonal(column)) return true;
  const filled = entries.filter(([cell]) => typeof cell === 'string' && cell !== '').slice(0, 200);
  return totalRows(filled.filter(([cell]) => isContactDetail(String(cell)))) > 0.2 * totalRows(filled);
}

/** Names of people cannot be told from other capitalised words, so this errs on the side of yes. */
export function mayBeNames(categories: readonly string[]): boolean {
  return categories.filter((category) => PERSON_NAME.test(category)).length * 2 > categories.length;
}
