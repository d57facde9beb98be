import { distance } from 'fastest-levenshtein';

/** Quotes outside text for a message: one line, with no control character that a terminal would obey. */
export function quote(value: unknown, maxLength = 80): string {
  const text = printable((typeof value === 'number' ? undefined : JSON.stringify(value)) ?? String(value));
  return text.length > maxLength ? `${text.slice(0, maxLength - 2)}…${text.at(-1)}` : text;
}

/** Replaces control characters other than the line feed and the tab. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** "1 row", "1,000 rows". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? singular : plural}`;
}

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, 200).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 200).toLowerCase());
    if (edits < least && edits <= 0.6 * Math.max(wanted.length, candidate.length))
      [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** A sentence to append to an error, with its leading space; empty when nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean ${quote(nearest)}?`;
}

/** A share to a tenth of a per cent, never rounded to none or all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  return `${Number((100 * share).toFixed(1))}%`;
}

/** "a, b and c", or "a, b and 3 more". */
export function listed(names: readonly string[], most: number): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
