import { quote } from '../support/text.js';

/** One line of composed characters, with none that are invisible. */
export function tidyName(name: string): string {
  return name
    .normalize('NFC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** Names that are trimmed, never empty and unique. A name that the file gives once is never taken by another column. */
export function columnNames(rawNames: readonly string[], notify: (notice: string) => void): string[] {
  const names = rawNames.map(tidyName);
  const taken = new Set(names);
  const lastSuffix = new Map<string, number>();
  const renamed: string[] = [];
  const unique = names.map((name, at) => {
    const base = name || `column_${at + 1}`;
    let suffix = lastSuffix.get(base) ?? 1;
    let free = base;
    if (name === '' || lastSuffix.has(name)) while (taken.has(free)) free = `${base}_${++suffix}`;
    lastSuffix.set(base, suffix);
    taken.add(free);
    if (name !== '' && free !== name) renamed.push(free);
    return free;
  });
  if (renamed.length > 0) {
    const examples = renamed.slice(0, 5).map((name) => quote(name));
    notify(`Some column names repeat, so the later ones are numbered: ${examples.join(', ')}.`);
  }
  return unique;
}
