import type { FieldSet } from '../../fields/format.js';
import type { Diagram, Rows } from './diagrams.js';
import type { RowSpace, Variable } from './row-space.js';
import { MISSING } from './value-classes.js';

/** One category of a field's `upgrade_order`. */
export interface Rung {
  readonly category: string;
  readonly rows: Rows;
  /** What each row would give on this rung, with all its other fields and its draws unchanged. */
  view<T>(diagram: Diagram<T>): Diagram<T>;
}

export interface Ladder {
  readonly field: string;
  /** From worse to better. */
  readonly rungs: readonly Rung[];
}

function rungOf(space: RowSpace, variable: Variable, category: string): Rung {
  return {
    category,
    rows: space.rowsWhere({ field: variable.field.name, operator: 'eq', value: category }),
    view: (diagram) => space.assuming(diagram, variable, variable.classOf(category)),
  };
}

/** The fields with an `upgrade_order` on which any of the diagrams depends. */
export function laddersOf(space: RowSpace, fieldSet: FieldSet, diagrams: readonly Diagram<unknown>[]): Ladder[] {
  const ordered = fieldSet.fields.filter((field) => field.field_type === 'categorical' && field.upgrade_order);
  const support = new Set(ordered.length > 0 ? diagrams.flatMap((diagram) => space.support(diagram)) : []);
  return ordered.flatMap(({ name, upgrade_order }) => {
    const variable = space.variableOf(name);
    if (variable === undefined || !support.has(variable)) return [];
    const categories = [...new Set(upgrade_order)].filter((category) => variable.classOf(category) !== MISSING);
    return [{ field: name, rungs: categories.map((category) => rungOf(space, variable, category)) }];
  });
}
