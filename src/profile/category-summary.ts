import { saysNone, saysUnknown } from '../inventory/missing.js';
import { fold } from '../inventory/spelling.js';
import { yesNoSpellings } from '../inventory/text-column.js';
import type { Cell } from '../table/table.js';
import { readName } from '../vocabulary/columns-names.js';
import { isContactDetail } from './personal.js';
import { commonestFirst, totalRows, type Counted } from './tally.js';

const LONGEST_CATEGORY = 150;

/** Fewer consonants than this are too easily shared by different words. */
const LEAST_CONSONANTS = 6;

export interface Category {
  /** The commonest spelling. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly rows: number;
}

export interface CategorySummary {
  /** The commonest first. */
  readonly categories: readonly Category[];
  readonly markers: readonly Counted<string>[];
}

/** Words that mean "has none" in some files and an empty cell in others. */
export interface Absence {
  readonly na: boolean;
  readonly none: boolean;
}

/** `absence` says which of NA and None are real categories here. */
export function summarizeCategories(entries: readonly Counted<Cell>[], absence: Absence): CategorySummary {
  const texts = commonestFirst(entries.map(([cell, rows]) => [String(cell ?? '').trim(), rows] as const)).filter(
    ([text]) => text !== '' && text.length <= LONGEST_CATEGORY && !isContactDetail(text),
  );
  const isMarker = ([text]: Counted<string>): boolean =>
    /^na$/i.test(text) ? !absence.na : saysNone(text) ? !absence.none : saysUnknown(text);
  return { categories: mergeSpellings(texts.filter((entry) => !isMarker(entry))), markers: texts.filter(isMarker) };
}

function mergeSpellings(texts: readonly Counted<string>[]): Category[] {
  const answers = yesNoSpellings(texts.map(([text]) => text));
  const likenesses = new Map<string, string>();
  const groups = new Map<string, Counted<string>[]>();
  for (const entry of texts) {
    const folded = fold(entry[0]);
    const key = likenesses.get(folded) ?? answers.get(folded) ?? likeness(entry[0]) ?? folded;
    likenesses.set(folded, key);
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()]
    .map((group) => {
      const [name = '', ...aliases] = group.map(([text]) => text);
      return { name, aliases, rows: totalRows(group) };
    })
    .sort((a, b) => b.rows - a.rows);
}

/**
 * What a long name keeps when vowels are dropped or swapped, as in ALUMNM and Aluminum. Short words and the ends of the
 * name stay whole, since they are what tells "Class A" from "Class E".
 */
function likeness(text: string): string | undefined {
  if (/[^\p{L}\s_/,.()-]|-$/u.test(text)) return undefined;
  const { words, letters } = readName(text);
  const consonants = letters.replace(/[aeiou]/g, '');
  if (consonants.length < LEAST_CONSONANTS) return undefined;
  const shortWords = words.filter((word) => word.length <= 3);
  return ['~', letters.at(0), consonants, letters.replace(/e$/, '').at(-1), ...shortWords].join(' ');
}
