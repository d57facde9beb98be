import { parseYearText } from '../years.js';
import { lexicon, NO, wordsOf } from './lexicon.js';

/** A year within a band such as "1950s", "pre1940" or "2010_present", or the year of a date. */
export function readYear(text: string): number | undefined {
  const year = parseYearText(text);
  return Number.isNaN(year) ? undefined : year;
}

const readNever = lexicon([['never', `${NO}, never, none, not renovated, jamais, aucune, nie, keine, nooit, nunca`]]);

/** As `readYear`, with 0 for a building that was never renovated. */
export function readRenovationYear(text: string): number | undefined {
  return readYear(text) ?? (readNever(text) === undefined ? undefined : 0);
}

const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six'];

/** The first number of a category such as "2Story", "5-9" or "three". */
export function readCount(text: string): number | undefined {
  const digits = /\d+(\.\d+)?/.exec(text.replace(/(\d),(\d{3})/g, '$1$2'));
  if (digits !== null) return Number(digits[0]);
  const spelled = NUMBER_WORDS.indexOf(wordsOf(text)[0] ?? '');
  return spelled < 0 ? undefined : spelled + 1;
}
