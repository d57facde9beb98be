import type { Field } from '../fields/format.js';
import type { Cell } from '../table/table.js';
import { CellCache } from './cell-cache.js';
import { isBlank, saysNone, saysUnknown } from './missing.js';
import { Rejection, type Notes } from './notes.js';
import { fold } from './spelling.js';

const YES = ['yes', 'y', 'true', 't', '1', 'oui', 'vrai', 'ja', 'j', 'wahr', 'waar', 'si', 'verdadero'];
const NO = ['no', 'n', 'false', 'f', '0', 'non', 'faux', 'nein', 'falsch', 'nee', 'onwaar', 'falso'];

type TextRules = Pick<Field, 'field_type' | 'categories' | 'aliases' | 'missing_values'>;

/** The two sides of a yes/no column, each in all its spellings; nothing for other categories. */
export function yesNoSpellings(categories: readonly string[]): Map<string, string> {
  const known = categories.filter((category) => !saysUnknown(category));
  const [yes = [], no = []] = [YES, NO].map((words) => known.filter((category) => words.includes(fold(category))));
  const sides = [...yes, ...no];
  // Beside other categories, 1 and 0 or N and Y may be codes; whole words are not.
  const isYesNo = sides.length === known.length || sides.every((side) => side.length > 1);
  const spellings = (words: string[], [category]: string[]): [string, string][] =>
    isYesNo && category !== undefined ? words.map((word) => [word, category]) : [];
  return new Map([...spellings(YES, yes), ...spellings(NO, no)]);
}

/** Reads a column's cells as categories. In a plaintext field, text that is no known category passes through. */
export class TextColumn {
  private readonly cache = new CellCache<string | null | Rejection>();
  private readonly exact = new Map<string, string | null>();
  private readonly folded: Map<string, string | null>;
  private readonly isOpen: boolean;

  constructor(
    readonly column: string,
    { field_type, categories = [], aliases = {}, missing_values = [] }: TextRules,
  ) {
    this.isOpen = field_type === 'plaintext';
    for (const [category, others] of Object.entries(aliases)) {
      if (this.isOpen || categories.includes(category)) others.forEach((other) => this.exact.set(other, category));
    }
    for (const category of categories) this.exact.set(category, category);
    for (const marker of missing_values) this.exact.set(String(marker), null);
    // Reversed, so that the first of two categories that fold alike takes their other spellings.
    const spellings = [...this.exact].reverse().map(([text, category]) => [fold(text), category] as const);
    const answers = [...yesNoSpellings(categories)].map(
      ([word, side]) => [word, this.exact.get(side) ?? null] as const,
    );
    this.folded = new Map([...answers, ...spellings]);
  }

  read(cells: readonly Cell[], notes: Notes): (string | null)[] {
    const { cache } = this;
    const values = new Array<string | null>(cells.length).fill(null);
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row] ?? null;
      if (cell === '' || cell === null) continue;
      let reading = cache.get(cell);
      if (reading === undefined) reading = cache.remember(cell, this.interpret(cell));
      if (typeof reading === 'string') values[row] = reading;
      else if (reading !== null) notes.reject(row, reading);
    }
    return values;
  }

  private interpret(cell: Cell): string | null | Rejection {
    const text = String(cell).trim();
    for (const spelling of [String(cell), text]) {
      if (this.exact.has(spelling)) return this.exact.get(spelling) ?? null;
    }
    // "N/A" folds to "na", but is a blank even where NA is a category.
    const category = this.folded.size === 0 || /^#?n\/a$/i.test(text) ? undefined : this.folded.get(fold(text));
    if (category !== undefined) return category;
    if (this.isOpen) return isBlank(text) ? null : text;
    return saysUnknown(text) || saysNone(text) ? null : new Rejection(this.column, cell, 'not a listed category');
  }
}
