import type { Condition, DecisionDag } from '../decision/format.js';
import { neededFields } from '../decision/graph.js';
import type { Field, FieldSet } from '../fields/format.js';
import { QUANTITIES, quantityOfRole } from '../inventory/quantities.js';
import { resolveReading, type ReadingOptions } from '../inventory/reading-options.js';
import { requireColumn } from '../inventory/spelling.js';
import { openTable } from '../table/open-table.js';
import { draftFieldSet } from './draft.js';
import { unitNotices } from './remarks.js';
import { surveyTable } from './survey.js';

export interface FromDagOptions extends ReadingOptions {
  /** Hears of each unit that had to be assumed. */
  onNotice?: (notice: string) => void;
}

/**
 * A field set for applying a DAG that came without one. The DAG's conditions say which columns are numbers and how
 * its categories are spelt; the inventory's first rows give the id, the geometry and the missing markers.
 */
export async function fieldSetForDag(
  dag: DecisionDag,
  inventoryPath: string,
  options: FromDagOptions = {},
): Promise<FieldSet> {
  const reading = resolveReading(options);
  const table = await openTable(inventoryPath, reading);
  const tested = neededFields(dag);
  const columns = tested.map((name) => requireColumn(table, name, 'the DAG needs'));
  const survey = await surveyTable(table, { decimal: reading.decimal, sampleOnly: true });
  const draft = draftFieldSet(survey, undefined);
  for (const notice of unitNotices(draft)) options.onNotice?.(notice);

  const profiled = new Map(draft.fieldSet.fields.map((field) => [field.name, field]));
  const conditions = dag.nodes.flatMap((node) => (node.node_type === 'condition' ? node.branches : []));
  const fields = tested.map((name, index) => {
    const values = conditions.flatMap(({ condition }) => (condition.field === name ? comparedValues(condition) : []));
    return fieldFor(name, values, profiled.get(columns[index] ?? name));
  });
  const measures = [...profiled.values()].filter(
    ({ name, field_type }) => field_type === 'numeric' && !columns.includes(name),
  );
  return { ...draft.fieldSet, fields: [...fields, ...measures.map((field) => unboundedField(field.name, field))] };
}

function comparedValues({ operator, value }: Condition): unknown[] {
  return operator === 'is_missing' || operator === 'is_not_missing' ? [] : [value].flat();
}

function fieldFor(name: string, values: readonly unknown[], profiled: Field | undefined): Field {
  const isNumeric =
    values.length === 0 ? profiled?.field_type === 'numeric' : values.some((value) => typeof value === 'number');
  if (isNumeric) return unboundedField(name, profiled?.field_type === 'numeric' ? profiled : undefined);
  const categories = [...new Set(values.filter((value) => typeof value === 'string'))];
  const groups = Object.entries(profiled?.aliases ?? {}).map(([category, others]) => [category, ...others]);
  const aliases = groups.flatMap((group) => {
    const category = group.find((spelling) => categories.includes(spelling));
    return category === undefined ? [] : [[category, group] as const];
  });
  const missing_values = profiled?.missing_values?.filter((marker) => !categories.includes(String(marker)));
  // Plaintext, since a category that the DAG never names must reach its default branch and not count as missing.
  return { name, field_type: 'plaintext', categories, aliases: Object.fromEntries(aliases), missing_values };
}

/** The first rows cannot bound the rest, so only what is impossible is kept out. */
function unboundedField(name: string, profiled: Field | undefined): Field {
  const quantity = quantityOfRole(profiled?.role);
  const { min, max } = quantity.dimension === undefined ? quantity.possible : QUANTITIES.number.possible;
  return { ...profiled, name, field_type: 'numeric', min_value: min, max_value: max };
}
