import { InputError } from '../../support/errors.js';
import { quote } from '../../support/text.js';
import type { Source } from '../bytes/source.js';
import { bestPart, describeChoice, namedPart } from '../choose-part.js';
import type { RawTable, ReadContext } from '../reader.js';
import { addToSample, findLayout, SAMPLE_ROWS } from './grid.js';
import { GridBatcher } from './grid-batcher.js';
import { hasFigures, isBlank, type SampleRow } from './header.js';
import { streamSheet } from './xlsx-sheet.js';
import { readWorkbook, type Sheet, type Workbook } from './xlsx-workbook.js';

interface SampledSheet extends Sheet {
  readonly rows: readonly SampleRow[];
  /** An estimate, for the whole sheet. */
  readonly filledCells: number;
}

async function sampleSheet(workbook: Workbook, sheet: Sheet, { headerRow = 0 }: ReadContext): Promise<SampledSheet> {
  const rows: SampleRow[] = [];
  let share = 1;
  for await (share of streamSheet(workbook, sheet, (row) => addToSample(rows, row))) {
    if (rows.length >= SAMPLE_ROWS + headerRow) break;
  }
  const filledCells = rows.reduce((sum, { cells }) => sum + cells.filter((cell) => !isBlank(cell)).length, 0) / share;
  return { ...sheet, rows: rows.slice(0, SAMPLE_ROWS + headerRow), filledCells };
}

/** Notes and code lists are mostly words, so a sheet with figures in most rows is preferred to a larger one without. */
const hasData = ({ rows }: SampledSheet): boolean => rows.filter(hasFigures).length >= rows.length / 2;

async function chooseSheet(workbook: Workbook, place: string, context: ReadContext): Promise<SampledSheet> {
  if (context.sheet !== undefined) {
    const isNumber = /^\d+$/.test(context.sheet) && !workbook.sheets.some(({ name }) => name === context.sheet);
    const numbered = isNumber ? workbook.sheets[Number(context.sheet) - 1] : undefined;
    return sampleSheet(workbook, numbered ?? namedPart(workbook.sheets, context.sheet, 'sheet', place), context);
  }
  const filled: SampledSheet[] = [];
  for (const sheet of workbook.sheets) {
    const sampled = await sampleSheet(workbook, sheet, context);
    if (sampled.rows.length > 0) filled.push(sampled);
  }
  const best = bestPart(filled, (sheet) => [!sheet.isHidden, sheet.filledCells * (hasData(sheet) ? 10 : 1)]);
  if (best === undefined) throw new InputError(`${place} has no sheet with anything in it.`);
  if (filled.length > 1) context.notify(describeChoice(best, filled, 'sheet', '--sheet'));
  return best;
}

/** `book` is the workbook's main part, among the `files` of its zip. */
export async function openWorkbook(
  place: string,
  book: Source,
  files: readonly Source[],
  context: ReadContext,
): Promise<RawTable> {
  const workbook = await readWorkbook(book, files);
  const sheet = await chooseSheet(workbook, place, context);
  const layout = findLayout(sheet.rows, `${place}, sheet ${quote(sheet.name)},`, context);
  return {
    format: 'xlsx',
    names: layout.names,
    async *read({ columns }) {
      const batcher = new GridBatcher(layout, columns, false);
      for await (const progress of streamSheet(workbook, sheet, (row, note) => batcher.add(row, note))) {
        yield batcher.take(progress);
      }
      batcher.finish(context);
    },
  };
}
