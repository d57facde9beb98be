import type { Column, Value } from '../columns.js';

/** How a format with one line for each row spells it. */
export interface Dialect {
  header(columns: readonly Column[]): string;
  /** What stands before a column's value. */
  lead(column: Column, index: number): string;
  spell(value: Value): string;
  /** What stands on each side of a text that needs no escaping. */
  readonly quote: string;
  readonly lineEnd: string;
}

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const SIGNED_NUMBER = /^[+-](?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
// Semicolons and tabs separate cells in some spreadsheets' settings, and could start a formula in mid-text.
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** An apostrophe makes a spreadsheet show as text what it would otherwise run. */
function spellCsv(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = FORMULA.test(value) && !SIGNED_NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const CSV: Dialect = {
  header: (columns) => `${columns.map((column) => spellCsv(column.name)).join()}\n`,
  lead: (_, index) => (index === 0 ? '' : ','),
  spell: spellCsv,
  quote: '',
  lineEnd: '\n',
};

export const JSON_LINES: Dialect = {
  header: () => '',
  lead: (column, index) => `${index === 0 ? '{' : ','}${JSON.stringify(column.name)}:`,
  spell: (value) => JSON.stringify(value),
  quote: '"',
  lineEnd: '}\n',
};
