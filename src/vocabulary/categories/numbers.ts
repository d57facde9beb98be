import { lexicon, NO, wordsOf } from './lexicon.js';

const BEFORE = /<|≤|\b(pre|before|prior|until|to|earlier|older|avant|vor|bis|voor|tot|antes|hasta|anterior)\b/;
const AFTER = /[>≥+]|\b(post|after|since|present|later|newer|onwards|apres|depuis|nach|ab|na|vanaf|despues|desde)\b/;
const YEARS_INTO_OPEN_BAND = 5;

/** A year within a band such as "1950s", "1950-59", "pre1940" or "2010_present", or the year of a date. */
export function readYear(text: string): number | undefined {
  const date = /^(1\d{3}|20\d\d)-?(0[1-9]|1[0-2])-?[0-3]\d\b/.exec(text);
  if (date !== null) return Number(date[1]);
  const words = wordsOf(text);
  const [first, last] = words.filter((word) => /^(1\d{3}|20\d\d)$/.test(word)).map(Number);
  if (first === undefined) return undefined;
  if (last !== undefined) return Math.floor((first + last) / 2);
  const next = words[words.indexOf(String(first)) + 1] ?? '';
  const shortEnd = /^\d\d$/.test(next) ? first - (first % 100) + Number(next) : 0;
  if (shortEnd > first) return Math.floor((first + shortEnd) / 2);
  const phrase = `${words.join(' ')} ${text.replace(/[^<>≤≥+]/g, '')}`;
  if (AFTER.test(phrase) || /^\d{4}\s*-$/.test(text)) return first + YEARS_INTO_OPEN_BAND;
  if (BEFORE.test(phrase) || /^-\s*\d{4}$/.test(text)) return first - YEARS_INTO_OPEN_BAND;
  return next === 's' || next === 'er' ? first + 5 : first;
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
