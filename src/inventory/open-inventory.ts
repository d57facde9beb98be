import type { Field, FieldSet } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { openTable } from '../table/open-table.js';
import type { Cell, Table } from '../table/table.js';
import type { BuildingBatch, FieldValue, Inventory, SetAside } from './buildings.js';
import { DecimalMarks } from './decimal-marks.js';
import { directNotices, directSources, type DirectSources } from './direct-sources.js';
import { DirectValues } from './direct-values.js';
import { fieldColumn } from './field-column.js';
import { idColumns, readIds } from './ids.js';
import { Notes } from './notes.js';
import { NumberColumn } from './number-column.js';
import { resolveReading, type ReadingOptions } from './reading-options.js';
import { requireColumn } from './spelling.js';
import type { TextColumn } from './text-column.js';

export type { ReadingOptions };

export interface InventoryOptions extends ReadingOptions {
  /** The fields that the DAG needs; by default, all. Only these are read, and only their columns must exist. */
  fields?: readonly string[];
}

/** Opens an inventory so that every value of every row is missing or within the field set. */
export async function openInventory(
  path: string,
  fieldSet: FieldSet,
  options: InventoryOptions = {},
): Promise<Inventory> {
  const fields = options.fields?.map((name) => fieldNamed(fieldSet, name)) ?? fieldSet.fields;
  const reading = resolveReading(options, fieldSet.reading);
  return new TableInventory(await openTable(path, reading), fieldSet, fields, reading);
}

function fieldNamed({ fields }: FieldSet, name: string): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (field !== undefined) return field;
  const names = fields.map((other) => other.name);
  throw new InputError(`The DAG tests ${quote(name)}, which is not in the field set.${didYouMean(name, names)}`);
}

class TableInventory implements Inventory {
  readonly path: string;
  readonly fieldNames: readonly string[];
  readonly directNames: Inventory['directNames'];
  readonly constants: Inventory['constants'];
  private readonly directNotices: readonly string[];
  private readonly marks: DecimalMarks;
  private readonly idColumns: readonly string[];
  private readonly readers: readonly (NumberColumn | TextColumn)[];
  private readonly sources: DirectSources;
  private readonly direct: DirectValues;
  private latestNotes = new Notes();

  constructor(
    private readonly table: Table,
    fieldSet: FieldSet,
    fields: readonly Field[],
    reading: ReadingOptions,
  ) {
    this.path = table.path;
    this.directNotices = directNotices(table, fieldSet);
    const marks = (this.marks = new DecimalMarks(table, reading.decimal));
    this.fieldNames = fields.map(({ name }) => name);
    this.readers = fields.map((field) => fieldColumn(field, requireColumn(table, field.name, 'the DAG needs'), marks));
    this.idColumns = idColumns(table, fieldSet);
    this.sources = directSources(table, fieldSet, marks);
    this.direct = new DirectValues(this.sources);
    this.directNames = this.direct.names;
    this.constants = this.direct.constants;
  }

  get notices(): readonly string[] {
    return [...this.table.notices, ...this.directNotices, ...this.marks.doubts.values()];
  }

  async *batches(): AsyncIterable<BuildingBatch> {
    const notes = (this.latestNotes = new Notes());
    const columns = [
      ...new Set([...this.idColumns, ...this.readers.map(({ column }) => column), ...this.direct.columns]),
    ];
    const floorsColumn = this.sources.numbers.get('NFloors')?.column;
    const measures = this.readers.map((reader) =>
      reader instanceof NumberColumn && reader.isMeasure ? reader.column : null,
    );
    let rowsBefore = 0;
    for await (const batch of this.table.read(columns, { footprints: this.sources.useFootprints })) {
      const { length, progress } = batch;
      const cellsOf = (column: string): readonly Cell[] => batch.columns[columns.indexOf(column)] ?? [];
      const rowNotes = notes.startBatch(length);
      batch.notes?.forEach((note, row) => notes.add(row, note));
      const ids = readIds(this.idColumns.map(cellsOf), length, rowsBefore, notes);
      const fields: FieldValue[][] = [];
      for (const reader of this.readers) fields.push(await reader.read(cellsOf(reader.column), notes));
      // A measure that is also a field has been parsed already.
      const measuresOf = (column: string): readonly Cell[] => fields[measures.indexOf(column)] ?? cellsOf(column);
      const { direct, floorAreas, impossibleFloors } = await this.direct.read(batch, measuresOf, notes);
      const floorsField = fields[this.readers.findIndex(({ column }) => column === floorsColumn)];
      if (floorsField !== undefined) for (const row of impossibleFloors) floorsField[row] = null;
      rowsBefore += length;
      yield { length, ids, fields, direct, floorAreas, notes: rowNotes, progress };
    }
  }

  setAside(): SetAside[] {
    return this.latestNotes.setAside();
  }
}
