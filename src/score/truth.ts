import { isBlank, saysUnknown } from '../inventory/missing.js';
import { parseNumber } from '../inventory/numbers.js';
import type { ReadingOptions } from '../inventory/reading-options.js';
import { requireColumn } from '../inventory/spelling.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { Cell, Table } from '../table/table.js';
import type { ParameterValue } from '../target/types.js';
import { comparable, type Measure } from './measures.js';

/** What a table knows of one building. */
export interface KnownRow {
  readonly slice?: string;
  readonly weight: number;
  /** By measure; undefined where the cell is blank. */
  readonly values: readonly (ParameterValue | undefined)[];
}

export interface TruthOptions extends ReadingOptions {
  /** The column whose values are scored apart. Defaults to `slice`, if the table has one. */
  by?: string;
  /** The column of survey weights. Defaults to `weight`, if the table has one. */
  weight?: string;
}

/** Reads the cells of one row, and names the place of any that is at fault. */
class RowReader {
  constructor(
    private readonly cellAt: (column: string) => Cell,
    private readonly place: string,
    private readonly decimal: '.' | ',',
  ) {}

  fail(column: string, problem: string): never {
    throw new InputError(`${this.place}, column ${quote(column)}: ${quote(this.cellAt(column) ?? '')} ${problem}`);
  }

  text(column: string): string {
    return String(this.cellAt(column) ?? '').trim();
  }

  isEmpty(column: string): boolean {
    return isBlank(this.text(column)) || saysUnknown(this.text(column));
  }

  number(column: string): number {
    const cell = this.cellAt(column);
    const value = typeof cell === 'number' ? cell : parseNumber(this.text(column), this.decimal);
    return Number.isFinite(value) ? value : this.fail(column, 'is not a number.');
  }

  value({ columns, values }: Measure): ParameterValue | undefined {
    const filled = columns.filter((column) => !this.isEmpty(column));
    const [column] = filled;
    if (column === undefined) return undefined;
    if (values === undefined) return filled.reduce((sum, layer) => sum + this.number(layer), 0);
    const text = this.text(column);
    const value = values.find((allowed) => allowed.toLowerCase() === text.toLowerCase());
    const hint =
      value === undefined ? didYouMean(text, values) || ` Use one of ${values.join(', ')}, or leave it blank.` : '';
    return comparable(value ?? this.fail(column, `is not a value of that parameter.${hint}`));
  }

  weight(column: string): number {
    const weight = this.number(column);
    return weight >= 0 ? weight : this.fail(column, 'is negative, which a weight cannot be.');
  }
}

function optionalColumn(table: Table, given: string | undefined, usual: string, purpose: string): string | undefined {
  if (given !== undefined) return requireColumn(table, given, purpose);
  return table.columns.includes(usual) ? usual : undefined;
}

export async function readTruth(
  table: Table,
  measures: readonly Measure[],
  options: TruthOptions,
): Promise<KnownRow[]> {
  const by = optionalColumn(table, options.by, 'slice', '--by names');
  const weight = optionalColumn(table, options.weight, 'weight', '--weight names');
  const wanted = [by, weight, ...measures.flatMap((measure) => measure.columns)];
  const columns = [...new Set(wanted)].filter((column) => column !== undefined);
  const rows: KnownRow[] = [];
  for await (const batch of table.read(columns)) {
    for (let index = 0; index < batch.length; index++) {
      const cellAt = (column: string): Cell => batch.columns[columns.indexOf(column)]?.[index] ?? null;
      const row = new RowReader(cellAt, `${table.path}, row ${rows.length + 1}`, options.decimal ?? '.');
      rows.push({
        slice: by === undefined ? undefined : row.text(by),
        weight: weight === undefined ? 1 : row.weight(weight),
        values: measures.map((measure) => row.value(measure)),
      });
    }
  }
  return rows;
}
