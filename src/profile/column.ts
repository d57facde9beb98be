import type { DecimalMarks } from '../inventory/decimal-marks.js';
import type { DecimalMark } from '../fields/format.js';
import { unitFactor } from '../fields/units.js';
import { isBlank, saysNone } from '../inventory/missing.js';
import { readsBothWays } from '../inventory/numbers.js';
import { QUANTITIES, quantityOfRole, type Quantity } from '../inventory/quantities.js';
import { fold } from '../inventory/spelling.js';
import type { Cell } from '../table/table.js';
import { readName, type ColumnName } from '../vocabulary/columns-names.js';
import { matchName, PURPOSES } from '../vocabulary/columns-roles.js';
import { summarizeCategories, type Absence, type CategorySummary } from './category-summary.js';
import { summarizeNumbers, type NumberSummary } from './number-summary.js';
import type { Sample } from './sample.js';
import { totalRows, type Counted, type Tally } from './tally.js';

/** A building can lack these, so "None" or "NA" may be an answer and not a gap. */
const CAN_BE_ABSENT = /^(cooling|heating_|hot_water_fuel|foundation|retrofit|thermostat|year_renovated|other)/;

/** A column's tally, read as numbers or as categories on demand. */
export class Column {
  readonly rows: number;
  readonly entries: readonly Counted<Cell>[];
  mark: DecimalMark = '.';
  private readonly summaries = new Map<Quantity, NumberSummary>();
  private readonly groupings = new Map<boolean, CategorySummary>();

  constructor(
    readonly name: string,
    tally: Tally,
    private readonly absence: Absence,
    readonly wording: ColumnName,
  ) {
    this.rows = tally.rows;
    this.entries = tally.entries();
  }

  async settleMark(marks: DecimalMarks): Promise<void> {
    const example = this.entries.find(([cell]) => typeof cell === 'string' && readsBothWays(cell))?.[0];
    if (typeof example !== 'string') return;
    const purpose = PURPOSES.find(
      (one) => quantityOfRole(one) !== QUANTITIES.number && matchName(this.wording, one)?.isVague === false,
    );
    this.mark = await marks.of(this.name, quantityOfRole(purpose).usual, example);
    this.summaries.clear();
  }

  numbers(quantity: Quantity): NumberSummary {
    const summary = this.summaries.get(quantity) ?? summarizeNumbers(this.entries, quantity, this.mark);
    this.summaries.set(quantity, summary);
    return summary;
  }

  categories(role: string): CategorySummary {
    const canBeAbsent = CAN_BE_ABSENT.test(role);
    // NA is R's empty cell, unless the column has empty cells as well.
    const hasEmpty = this.entries.some(([cell]) => cell === null || cell === '');
    const absence = { na: canBeAbsent && this.absence.na && hasEmpty, none: canBeAbsent && this.absence.none };
    const summary = this.groupings.get(canBeAbsent) ?? summarizeCategories(this.entries, absence);
    this.groupings.set(canBeAbsent, summary);
    return summary;
  }

  share(entries: readonly Counted<unknown>[]): number {
    return totalRows(entries) / this.rows;
  }
}

/** A column's name, with its unit where a column beside it holds that, as `value_uom` does for `value`. */
export function wordingOf(name: string, { cells }: Sample): ColumnName {
  const names = [...cells.keys()];
  const next = names[names.indexOf(name) + 1] ?? '';
  const beside = ['uom', 'unit', 'units'].flatMap((word) => [`${name}_${word}`, `${name} ${word}`]);
  const unit = [...beside, ...(/^(uom|units?)$/i.test(next) ? [next] : [])]
    .map((other) => cells.get(other) ?? cells.get(other.toUpperCase()))
    .find(Boolean)
    ?.find(Boolean);
  if (typeof unit !== 'string') return readName(name);
  const isArea = unitFactor('area', unit) !== undefined;
  if (!isArea && unitFactor('length', unit) === undefined) return readName(name);
  return readName(`${isArea && fold(name) === 'value' ? 'area' : name} ${unit}`);
}

/** Judged on the first distinct cells, which is enough to tell measurements from text. */
export function looksNumeric(entries: readonly Counted<Cell>[], pattern = /^[\d\s.,+'-]+$/): boolean {
  const texts = entries.slice(0, 50).map(([cell]) => String(cell).trim());
  const filled = texts.filter((text) => !isBlank(text) && !saysNone(text));
  return filled.filter((text) => pattern.test(text)).length > 0.8 * filled.length;
}

/** Where NA or None sits among measurements, it is how this file writes an empty cell, and so no category. */
export function absenceIn(columns: readonly (readonly Counted<Cell>[])[]): Absence {
  const measurements = columns.filter((entries) => entries.length > 12 && looksNumeric(entries));
  const isFree = (word: string): boolean => !measurements.some((entries) => entries.some(([cell]) => cell === word));
  return { na: isFree('NA'), none: isFree('None') };
}
