import { InputError } from '../../support/errors.js';
import { quote } from '../../support/text.js';
import type { Source } from '../bytes/source.js';
import { decodeOptions, textChunks } from '../bytes/text.js';
import { LIMITS } from '../limits.js';
import type { RawBatch, RawTable, ReadContext } from '../reader.js';
import { CsvCursor } from './csv-cursor.js';
import { addToSample, findLayout, SAMPLE_ROWS } from './grid.js';
import { GridBatcher } from './grid-batcher.js';
import { findHeader, hasFigures, type SampleRow } from './header.js';

/** Commas come last because they also turn up inside cells, as in decimal commas. */
const DELIMITERS = ['\t', ';', '|', ','];
const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);
/** Excel's way to state the delimiter. */
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i;
const LEADING_COMMENTS = /^(?:\s*#[^\r\n]*[\r\n])+/;

interface Head {
  readonly text: string;
  readonly isWhole: boolean;
}

function namedDelimiter(name: string): string {
  const delimiter = DELIMITER_NAMES.get(name.toLowerCase()) ?? name;
  if (/^[^"\r\n]$/.test(delimiter)) return delimiter;
  throw new InputError(`--delimiter ${quote(name)} cannot separate cells. Give one character, such as ";", or "tab".`);
}

/** Blanks what would mislead the parser at the top of a file, keeping the numbers of the lines. */
function withoutPreamble(text: string): string {
  const isUnbalanced = (line: string): boolean => line.split('"').length % 2 === 0;
  return text
    .replace(SEPARATOR_LINE, '')
    .replace(LEADING_COMMENTS, (comments) =>
      comments.replace(/.+/g, (line) => (isUnbalanced(line) ? line.replaceAll('"', "'") : line)),
    );
}

async function readHeadText(source: Source, context: ReadContext): Promise<Head> {
  let text = '';
  let lines = 0;
  for await (const chunk of textChunks(source, decodeOptions(source, context))) {
    text += chunk.text;
    lines += chunk.text.match(/[^\s,;|][^\r\n]*/g)?.length ?? 0;
    const hasEnough = lines > SAMPLE_ROWS + (context.headerRow ?? 0) || text.length > LIMITS.recordLength;
    if (hasEnough && !chunk.isLast) return { text, isWhole: false };
  }
  return { text, isWhole: true };
}

/** The first rows as one delimiter splits them, up to any fault. */
function sampleRows(
  head: Head,
  delimiter: string,
  name: string,
  wanted: number,
): { rows: SampleRow[]; fault?: InputError } {
  const rows: SampleRow[] = [];
  const cursor = new CsvCursor(delimiter, name);
  try {
    cursor.feed(withoutPreamble(head.text), head.isWhole);
    while (rows.length < wanted && cursor.next()) addToSample(rows, cursor);
    // Refuses a first record that outgrew the limit.
    if (rows.length === 0) cursor.feed('', false);
    return { rows };
  } catch (error) {
    if (error instanceof InputError) return { rows, fault: error };
    throw error;
  }
}

/** How much the rows look like a table: a header of clean words, near the top, over rows of the same width. */
function tableLikeness(rows: readonly SampleRow[]): number {
  const at = findHeader(rows);
  const header = rows[at];
  if (header === undefined || header.cells.length < 2) return 0;
  const width = header.cells.length;
  const evenShare = rows.filter((row) => row.cells.length === width).length / rows.length;
  const holdsDelimiter = header.cells.some((name) => /[\t;|,]\S/.test(String(name)));
  return 2 * evenShare + Math.log2(width) / 4 + Number(!hasFigures(header)) + Number(!holdsDelimiter);
}

function detectDelimiter(head: Head, name: string): string {
  const stated = SEPARATOR_LINE.exec(head.text)?.[1];
  if (stated !== undefined) return stated;
  let best = { delimiter: ',', likeness: 0 };
  for (const delimiter of DELIMITERS.filter((candidate) => head.text.includes(candidate))) {
    const likeness = tableLikeness(sampleRows(head, delimiter, name, SAMPLE_ROWS).rows);
    if (likeness > best.likeness) best = { delimiter, likeness };
  }
  return best.delimiter;
}

async function* readBatches(
  source: Source,
  context: ReadContext,
  cursor: CsvCursor,
  batcher: GridBatcher,
): AsyncGenerator<RawBatch> {
  let isFirst = true;
  for await (const { text, progress, isLast } of textChunks(source, decodeOptions(source, context))) {
    cursor.feed(isFirst ? withoutPreamble(text) : text, isLast);
    isFirst &&= text === '';
    while (cursor.next()) batcher.add(cursor);
    yield batcher.take(progress);
  }
  batcher.finish(context);
}

export async function openCsv(source: Source, context: ReadContext): Promise<RawTable> {
  const head = await readHeadText(source, context);
  const delimiter =
    context.delimiter === undefined ? detectDelimiter(head, source.name) : namedDelimiter(context.delimiter);
  const { rows, fault } = sampleRows(head, delimiter, source.name, SAMPLE_ROWS + (context.headerRow ?? 0));
  if (fault) throw fault;
  const layout = findLayout(rows, source.name, context);
  if (layout.names.length === 1 && context.delimiter === undefined) {
    context.notify('The file is read as one column. If it has more, give --delimiter.');
  }
  return {
    format: 'csv',
    names: layout.names,
    read: ({ columns }) =>
      readBatches(source, context, new CsvCursor(delimiter, source.name), new GridBatcher(layout, columns, true)),
  };
}
