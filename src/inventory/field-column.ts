import type { Field } from '../fields/format.js';
import { guessRole } from '../vocabulary/columns.js';
import type { DecimalMarks } from './decimal-marks.js';
import { NumberColumn } from './number-column.js';
import { QUANTITIES, quantityOfRole, type Quantity, type Range } from './quantities.js';
import { TextColumn } from './text-column.js';

export function fieldColumn(field: Field, column: string, marks: DecimalMarks): NumberColumn | TextColumn {
  if (field.field_type !== 'numeric') return new TextColumn(column, field);
  const { unit, decimal, missing_values: missing = [] } = field;
  return new NumberColumn(
    { column, quantity: quantityOf(field), range: rangeOf(field), unit, missing, decimal },
    marks,
  );
}

export function rangeOf(field: Field | undefined): Range {
  const { min, max } = QUANTITIES.number.possible;
  return { min: field?.min_value ?? min, max: field?.max_value ?? max };
}

function quantityOf(field: Field): Quantity {
  const isYear = field.unit === 'year' && (field.max_value ?? 0) > 1000;
  return isYear ? QUANTITIES.year : quantityOfRole(guessRole(field));
}
