import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { Table } from '../table/table.js';

/**
 * What all spellings of a name or category share: case, accents, spaces and separators are gone, and a number has one
 * form. Signs that change the meaning stay, so `<1940` is not `>1940`, nor `1.5` `15`, nor `B-` `B`.
 */
export function fold(text: string): string {
  const plain = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
  if (/^-?\d+([.,]0{1,2})?$/.test(plain)) return plain.replace(/[.,]0+$/, '').replace(/^(-?)0+(?=\d)/, '$1');
  const folded = plain.replace(/[^\p{L}\p{M}\p{N}<>≤≥=+%]+/gu, (gap, at: number) => {
    if (/\d/.test(plain.charAt(at - 1)) && /\d/.test(plain.charAt(at + gap.length))) {
      return gap === '.' || gap === ',' ? '.' : '_';
    }
    return gap === '-' && at === plain.length - 1 ? gap : '';
  });
  return folded === '' ? plain : folded;
}

/** The columns of this name in any spelling. An exact match wins, and then one that differs only in case. */
function columnsCalled({ columns }: Table, name: string): string[] {
  if (columns.includes(name)) return [name];
  const wanted = fold(name);
  const alike = columns.filter((column) => fold(column) === wanted);
  const closer = alike.filter((column) => column.toLowerCase() === name.trim().toLowerCase());
  return closer.length > 0 ? closer : alike;
}

export function findColumn(table: Table, name: string): string | undefined {
  const [column, rival] = columnsCalled(table, name);
  return rival === undefined ? column : undefined;
}

/** `purpose` completes "…, which": "the DAG needs". */
export function requireColumn(table: Table, name: string, purpose: string): string {
  const [column, rival] = columnsCalled(table, name);
  if (rival !== undefined) {
    throw new InputError(
      `${table.path} has both ${quote(column)} and ${quote(rival)} for ${quote(name)}, which ${purpose}. Use the exact name of one.`,
    );
  }
  if (column !== undefined) return column;
  const listed = table.columns.slice(0, 12).map((other) => quote(other, 40));
  const hint =
    didYouMean(name, table.columns) ||
    ` Its columns are ${listed.join(', ')}${table.columns.length > 12 ? ', …' : '.'}`;
  throw new InputError(`${table.path} has no column ${quote(name)}, which ${purpose}.${hint}`);
}
