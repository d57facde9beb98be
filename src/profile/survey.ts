import { isDraw } from '../decision/graph.js';
import type { DecimalMark } from '../fields/format.js';
import { DecimalMarks } from '../inventory/decimal-marks.js';
import type { Table } from '../table/table.js';
import { isAptlyNamed, matchName } from '../vocabulary/columns-roles.js';
import { candidatesOf, choose, type Candidate, type Choice } from './candidates.js';
import { absenceIn, Column, wordingOf } from './column.js';
import { hasHelpfulName, isNarrow, pickExtras, type Extra } from './extras.js';
import { guessId, type IdGuess } from './id-column.js';
import { measuresOutlines, parcelAreaColumn } from './measures.js';
import { isPersonal } from './personal.js';
import { readSample, type Sample } from './sample.js';
import { withSeconds } from './seconds.js';
import { Tally, tallyColumns } from './tally.js';

/** What a table's columns are good for. */
export interface Survey {
  readonly table: Table;
  readonly sample: Sample;
  readonly rows: number;
  readonly id?: IdGuess;
  readonly choices: readonly Choice[];
  readonly extras: readonly Extra[];
  /** Left unread, as they seem to be about people. */
  readonly personal: readonly string[];
  /** Present when the outlines are parcels: the column that shows it. */
  readonly parcelAreas?: string;
  readonly notices: readonly string[];
}

export interface SurveyOptions {
  decimal?: DecimalMark;
  /** Judges by the first rows alone. */
  sampleOnly?: boolean;
}

/** The first rows say which columns are worth a look; those few are then measured over the whole table. */
export async function surveyTable(table: Table, options: SurveyOptions): Promise<Survey> {
  const sample = await readSample(table);
  const tallied = [...sample.cells].map(([name, cells]) => [name, new Tally().add(cells)] as const);
  const absence = absenceIn(tallied.map(([, tally]) => tally.entries()));
  const toColumn = ([name, tally]: readonly [string, Tally]): Column =>
    new Column(name, tally, absence, wordingOf(name, sample));
  const sampled = tallied.map(toColumn);
  const personal = sampled.filter(({ name, entries }) => isPersonal(name, entries)).map(({ name }) => name);
  const id = guessId(sample, personal);
  const open = sampled.filter(({ name }) => !personal.includes(name) && !isDraw(name) && !id?.columns.includes(name));
  const shortlist = open.filter((column) => isWorthMeasuring(column, table));
  const names = shortlist.map(({ name }) => name);
  const whole = sample.isWhole || options.sampleOnly ? undefined : await tallyColumns(table, names);
  const rows = whole?.rows ?? sample.rows;
  const columns = whole === undefined ? shortlist : [...whole.tallies].map(toColumn);

  const parcelAreas = parcelAreaColumn(open, sample)?.name;
  const findings = { table, sample, rows, id, personal, parcelAreas };
  return { ...findings, ...(await pickColumns(columns, findings, options.decimal)) };
}

async function pickColumns(
  columns: readonly Column[],
  { table, sample, parcelAreas }: Pick<Survey, 'table' | 'sample' | 'parcelAreas'>,
  decimal: DecimalMark | undefined,
): Promise<Pick<Survey, 'choices' | 'extras' | 'notices'>> {
  const marks = new DecimalMarks(table, decimal);
  for (const column of columns) await column.settleMark(marks);
  const hasFootprints = table.hasFootprints && parcelAreas === undefined;
  const candidates = columns.flatMap(candidatesOf);
  const firsts = choose(hasFootprints ? candidates.filter((one) => !repeatsFootprints(one, sample)) : candidates);
  const choices = firsts.flatMap((choice) => withSeconds(choice, sample));
  const unused = columns.filter((column) => !choices.some((choice) => choice.column === column));
  const extras = pickExtras(unused, table.columns.length);
  const notices = [...choices, ...extras].flatMap(({ column }) => marks.doubts.get(column.name) ?? []);
  return { choices, extras, notices };
}

function isWorthMeasuring(column: Column, table: Table): boolean {
  if (hasHelpfulName(column) || (isNarrow(table.columns.length) && column.entries.length <= 12)) return true;
  // In a sorted file the first rows can mislead, so an apt name is enough.
  return isAptlyNamed(column.wording) || candidatesOf(column).length > 0;
}

/** A GIS export often has a column called "area" that only repeats the size of each outline. */
function repeatsFootprints({ column, purpose }: Candidate, sample: Sample): boolean {
  if (purpose !== 'floor_area') return purpose === 'footprint_area';
  // In a town of bungalows a true floor area matches too, but its name says what it is.
  const isPlainlyNamed = (matchName(column.wording, purpose)?.score ?? 0) >= 1;
  return !isPlainlyNamed && measuresOutlines(column, sample);
}
