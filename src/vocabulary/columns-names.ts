/** A column's name, taken apart so that `YearBuilt`, `year_built` and `YEAR BUILT` read alike. */
export interface ColumnName {
  readonly words: readonly string[];
  /** The words run together. */
  readonly letters: string;
  /** The same without a unit of size: "area" for `area_sq_ft`. */
  readonly bare: string;
  /** Shapefiles cut names at ten characters. */
  readonly mayBeCut: boolean;
}

interface Term {
  readonly text: string;
  readonly reach: 'name' | 'words' | 'letters';
}

const LINKING_WORDS = new Set('of the de du des d la le l del van der von'.split(' '));
const GERMAN_LETTERS: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss' };

const UNIT_ENDING = /(?: in)? (?:[mf]t? 2|sq ?(?:m|ft|feet|meters|metres)|[qs][mf]|mq|m|ft|feet|meters|metres)$/;

/** A term this long is unlikely to turn up by chance inside another word. */
const DISTINCTIVE_LENGTH = 7;

export function readName(name: string): ColumnName {
  const words = name
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => GERMAN_LETTERS[letter] ?? letter)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word !== '' && !LINKING_WORDS.has(word));
  const bare = words.join(' ').replace(UNIT_ENDING, '').replaceAll(' ', '');
  return { words, letters: words.join(''), bare, mayBeCut: name.length === 10 };
}

/**
 * A list of terms, each written without spaces or linking words. A term matches whole words in a row; a long one, or
 * one marked `*`, also matches inside a word; one marked `=` must be the whole name, but for a unit.
 */
export function terms(list: string): readonly Term[] {
  return (list.match(/\S+/g) ?? []).map((marked) => {
    const text = marked.replace(/^[*=]/, '');
    if (marked.startsWith('=')) return { text, reach: 'name' };
    return { text, reach: marked.startsWith('*') || text.length >= DISTINCTIVE_LENGTH ? 'letters' : 'words' };
  });
}

/** The share of the name that its longest matching term covers; 0 when none matches. */
export function coverage(name: ColumnName, list: readonly Term[]): number {
  const { letters, mayBeCut } = name;
  const longest = list.reduce(
    (most, term) => (term.text.length > most && matches(name, term) ? term.text.length : most),
    0,
  );
  if (longest > 0) return longest / letters.length;
  // The lost ending might have been another, so a cut name counts for less than a whole one.
  const isCut = mayBeCut && letters.length >= DISTINCTIVE_LENGTH && list.some(({ text }) => text.startsWith(letters));
  return isCut ? 0.5 : 0;
}

/** Whether the name holds one of the terms in full. */
export function mentions(name: ColumnName, list: readonly Term[]): boolean {
  return list.some((term) => matches(name, term));
}

function matches({ words, letters, bare }: ColumnName, { text, reach }: Term): boolean {
  if (reach === 'name') return bare === text;
  return letters.includes(text) && (reach === 'letters' || hasRun(words, text));
}

function hasRun(words: readonly string[], term: string): boolean {
  return words.some((_, start) => {
    let run = '';
    for (const word of words.slice(start)) {
      run += word;
      if (run.length >= term.length) break;
    }
    return run === term;
  });
}
