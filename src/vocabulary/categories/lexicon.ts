import { distance } from 'fastest-levenshtein';

/** Gives what a category means, or undefined when it is not understood. */
export type Reader<T> = (text: string) => T | undefined;

/**
 * A meaning and the comma-separated phrases that signal it. A phrase is whole words in order, `~stem` matches inside a
 * word (for German and Dutch compounds), and `=phrase` must be the whole category. The first rule that matches wins.
 */
export type Rule<T extends string> = readonly [meaning: T, phrases: string];

const LONGEST_CATEGORY = 200;

/** Lower-case words without accents: "TwnhsE" gives twnhs, e and "1Fam" gives 1, fam. */
export function wordsOf(text: string): string[] {
  const plain = text.slice(0, LONGEST_CATEGORY).normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
  const spaced = plain.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ').toLowerCase();
  return spaced.match(/\p{L}+|\d+/gu) ?? [];
}

function consonantsOf(word: string): string {
  return (word.charAt(0) + word.slice(1).replace(/[aeiou]/g, '')).replaceAll('ck', 'k').replace(/(.)\1/g, '$1');
}

function isSubsequence(short: string, word: string): boolean {
  let found = 0;
  for (const letter of word) if (letter === short[found]) found += 1;
  return found === short.length;
}

/** Assessors drop vowels and cut words short: "sngl", "concr", "twnhs". */
function abbreviates(short: string, word: string): boolean {
  // A long word holds short ones by chance, as "thermopompe" holds "there".
  const leastShare = word.startsWith(short) || !/[aeiou]/.test(short.slice(1)) ? 0.4 : 0.6;
  if (short.length < leastShare * word.length || !isSubsequence(short, word)) return false;
  const consonants = consonantsOf(short);
  return consonants.length >= 3 && consonantsOf(word).startsWith(consonants);
}

function misspells(typed: string, word: string): boolean {
  if (typed.length < 6 || word.length < 6) return false;
  const edits = distance(typed, word);
  return edits === 1 || (edits === 2 && [...typed].sort().join('') === [...word].sort().join(''));
}

/** The known words that a word may stand for. A known word stands only for itself. */
function readingsOf(word: string, known: ReadonlySet<string>): Set<string> {
  if (known.has(word) || /\d/.test(word)) return new Set([word]);
  const singular = word.replace(/s$/, '');
  if (singular.length > 2 && known.has(singular)) return new Set([word, singular]);
  const isMeant = (full: string): boolean => full[0] === word[0] && (abbreviates(word, full) || misspells(word, full));
  return new Set([word, ...[...known].filter(isMeant)]);
}

type Matcher = (words: readonly string[], readings: readonly ReadonlySet<string>[]) => boolean;

function matcherFor(phrase: string): Matcher {
  const rest = phrase.slice(1);
  if (phrase.startsWith('~')) return (words) => words.some((word) => word.includes(rest));
  const wanted = phrase.startsWith('=') ? rest.split(' ').filter(Boolean) : phrase.split(' ');
  if (phrase.startsWith('=')) {
    return (words) => words.length === wanted.length && wanted.every((word, index) => word === words[index]);
  }
  return (_, readings) => readings.some((__, start) => wanted.every((word, at) => readings[start + at]?.has(word)));
}

/** A reader of categories. A category that is the name of a meaning always reads as that meaning. */
export function lexicon<T extends string>(rules: readonly Rule<T>[]): Reader<T> {
  const parsed = rules.map(([meaning, phrases]) => ({ meaning, phrases: phrases.trim().split(/,\s*/) }));
  const wholeWords = parsed.flatMap(({ phrases }) => phrases.filter((phrase) => !/^[~=]/.test(phrase)));
  const known = new Set(wholeWords.flatMap((phrase) => phrase.split(' ')));
  const matchers = parsed.flatMap(({ meaning, phrases }) =>
    phrases.map((phrase) => ({ meaning, matches: matcherFor(phrase) })),
  );
  const names = new Map(rules.map(([meaning]) => [wordsOf(meaning).join(''), meaning]));
  return (text) => {
    const words = wordsOf(text);
    const named = names.get(words.join(''));
    if (named !== undefined) return named;
    const readings = words.map((word) => readingsOf(word, known));
    return matchers.find(({ matches }) => matches(words, readings))?.meaning;
  };
}

/** Lets what stands before "with" decide: a "store with apartment" is a store. */
export function mainPartFirst<T>(read: Reader<T>): Reader<T> {
  return (text) => read(text.split(/\b(?:with|avec|mit|met|con) |\bw\//i)[0] ?? '') ?? read(text);
}

export const YES = '=yes, =y, =true, =t, =1, =oui, =ja, =si, =vrai';
export const NO = '=no, =n, =false, =f, =0, =non, =nein, =nee, =faux';

/** Categories that say that nothing is known, and so are no failure to read. */
export const readBlank = lexicon([
  [
    'unknown',
    `=, =other, =others, =null, =na, =n a, =not available, =not known, =missing, =unk, =unspecified, =undefined, =autre,
    =autres, =inconnu, =inconnue, =indifferencie, =indetermine, =unbekannt, =sonstige, =onbekend, =overig, =otro,
    =otros, =desconocido, =combination, =mixed, =various`,
  ],
]);
