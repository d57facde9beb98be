import { readFileSync } from 'node:fs';
import type { Path } from './tree/path.js';

interface ReferenceTable {
  readonly credit: string;
  readonly keys: readonly string[];
  readonly columns: readonly string[];
  /** By the keys, joined with "|". `all` in a key is a roll-up. */
  readonly rows: Readonly<Record<string, readonly (number | null)[]>>;
}

const loaded = new Map<string, ReferenceTable>();

function tableNamed(name: string): ReferenceTable {
  const table =
    loaded.get(name) ??
    (JSON.parse(readFileSync(new URL(`./data/${name}.json`, import.meta.url), 'utf8')) as ReferenceTable);
  loaded.set(name, table);
  return table;
}

/** The table's name with its credit. The brief form leaves out the publishers, which stand in brackets. */
export function sourceOf(name: string, { brief = false } = {}): string {
  const { credit } = tableNamed(name);
  return brief ? `${name} (${credit.replace(/ \(.*?\)/g, '')})` : `${name}, from ${credit}`;
}

/** The keys of the rows whose first keys are these. */
export function keysUnder(name: string, ...first: string[]): string[][] {
  const prefix = first.map((key) => `${key}|`).join('');
  return Object.keys(tableNamed(name).rows)
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.split('|'));
}

export function figureAt(name: string, keys: readonly string[], column: string): number | undefined {
  const table = tableNamed(name);
  return table.rows[keys.join('|')]?.[table.columns.indexOf(column)] ?? undefined;
}

/** A figure from the first of these rows that has one, which is then cited. */
export function lookUp(path: Pick<Path, 'cite'>, name: string, rows: readonly string[][], column: string): number {
  for (const keys of rows) {
    const figure = figureAt(name, keys, column);
    if (figure === undefined) continue;
    path.cite({ table: name, cell: keys.join('/') });
    return figure;
  }
  throw new Error(`The table ${name} has no ${column} for ${rows.map((keys) => keys.join('/')).join(' or ')}.`);
}

/** Rounds to a multiple of `step`. Near-equal figures then become equal, and their branches merge. */
export function roundTo(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(10));
}
