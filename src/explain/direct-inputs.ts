import type { DecimalMark, DirectSource, FieldSet } from '../fields/format.js';
import { DecimalMarks } from '../inventory/decimal-marks.js';
import { directSources, type DirectSources, type Source } from '../inventory/direct-sources.js';
import { Notes } from '../inventory/notes.js';
import type { Cell, Table } from '../table/table.js';
import type { ParameterValue } from '../target/types.js';

/** The entries of a field set's `direct`, by key. */
export type DirectEntries = ReadonlyMap<string, Source<ParameterValue>>;

function entriesOf({ numbers, weather }: DirectSources): DirectEntries {
  return new Map<string, Source<ParameterValue>>([...numbers, ...(weather ? [['EPWURI', weather] as const] : [])]);
}

const NO_TABLE: Table = {
  path: '',
  format: '',
  columns: [],
  hasFootprints: false,
  notices: [],
  async *read() {},
};

/** The values that the field set gives where a building has none of its own, in m, m2, fractions and degrees. */
export function statedValues(fieldSet: FieldSet): Record<string, ParameterValue> {
  const stated = Object.entries(fieldSet.direct ?? {}).filter(([, entry]) => entry.value !== undefined);
  const direct = Object.fromEntries(
    stated.map(([key, entry]) => [key, { ...entry, column: undefined, unit: unitOf(entry, fieldSet) }]),
  );
  const entries = entriesOf(directSources(NO_TABLE, { ...fieldSet, direct }, new DecimalMarks(NO_TABLE)));
  return Object.fromEntries([...entries].flatMap(([key, { value }]) => (value === undefined ? [] : [[key, value]])));
}

/** A field on the same column lends its unit. */
export function unitOf({ column, unit }: DirectSource, { fields }: FieldSet): string | undefined {
  return unit ?? fields.find(({ name }) => name === column)?.unit;
}

/** The entries that read a column, without the values that stand in for a missing cell. */
export function columnEntries(table: Table, fieldSet: FieldSet, decimal?: DecimalMark): DirectEntries {
  const bare = Object.entries(fieldSet.direct ?? {}).map(([key, entry]) => [
    key,
    entry.column === undefined ? entry : { ...entry, value: undefined },
  ]);
  const marks = new DecimalMarks(table, decimal);
  const entries = entriesOf(directSources(table, { ...fieldSet, direct: Object.fromEntries(bare) }, marks));
  return new Map([...entries].filter(([, source]) => source.column !== undefined));
}

/** What one cell says, before geometry is made to fit. */
export async function readCell(source: Source<ParameterValue>, cell: Cell): Promise<ParameterValue | null> {
  const notes = new Notes();
  notes.startBatch(1);
  return (await source.read([cell], notes))[0] ?? null;
}
