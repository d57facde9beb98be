import {
  parquetRead,
  type AsyncBuffer,
  type ColumnMetaData,
  type FileMetaData,
  type RowGroup,
  type SchemaTree,
} from 'hyparquet';
import { readPage } from 'hyparquet/src/column.js';
import { convert } from 'hyparquet/src/convert.js';
import { getSchemaPath } from 'hyparquet/src/schema.js';
import { isRecord } from '../../schema/json-schema.js';
import { toCell } from '../cells.js';
import { checkHeldSize } from '../limits.js';
import type { Cell } from '../table.js';
import { checkedPages, CODECS, cursorOn } from './parquet-pages.js';
import { PARSERS, valueReading } from './parquet-values.js';

interface OpenRowGroup {
  readonly name: string;
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  readonly group: RowGroup;
}

/** Gives the next `amount` cells of a column. */
type CellStream = (amount: number) => Cell[];

const SMALLER_GROUPS = 'Write the file with smaller row groups.';

function chunksOf({ group }: OpenRowGroup, topName: string): ColumnMetaData[] {
  const chunks = group.columns.flatMap(({ meta_data: chunk }) => (chunk?.path_in_schema[0] === topName ? [chunk] : []));
  if (chunks.length === 0) throw new Error(`a row group lacks the column ${topName}`);
  return chunks;
}

async function chunkBytes({ file, name }: OpenRowGroup, chunk: ColumnMetaData): Promise<Uint8Array> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const length = Number(chunk.total_compressed_size);
  if (start + length <= file.byteLength) checkHeldSize(`A column of a row group in ${name}`, length, SMALLER_GROUPS);
  return new Uint8Array(await file.slice(start, start + length));
}

/** A page at a time, so that a huge row group takes no more memory than its packed bytes. */
function* flatPages(bytes: Uint8Array, chunk: ColumnMetaData, schemaPath: SchemaTree[]): Generator<Cell[]> {
  const { element, utf8, finish } = valueReading(schemaPath.at(-1)!.element);
  const decoder = {
    pathInSchema: chunk.path_in_schema,
    type: chunk.type,
    element,
    schemaPath,
    codec: 'UNCOMPRESSED' as const,
    parsers: PARSERS,
    utf8,
  };
  let dictionary: ReturnType<typeof convert> | undefined;
  for (const page of checkedPages(bytes, chunk, schemaPath)) {
    const { data = [] } = readPage(cursorOn(page.bytes), page.header, decoder, dictionary, undefined, 0);
    if (page.header.type === 'DICTIONARY_PAGE') dictionary = convert(data, decoder);
    else yield Array.from(data as ArrayLike<unknown>, (value) => finish(value));
  }
}

async function nestedValues(open: OpenRowGroup, topName: string): Promise<unknown[]> {
  const { file, metadata, group } = open;
  for (const chunk of chunksOf(open, topName)) {
    const bytes = await chunkBytes(open, chunk);
    checkHeldSize(
      `A nested column of a row group in ${open.name}`,
      Number(chunk.total_uncompressed_size),
      SMALLER_GROUPS,
    );
    const pages = checkedPages(bytes, chunk, getSchemaPath(metadata.schema, chunk.path_in_schema));
    while (!pages.next().done);
  }
  let values: unknown[] = [];
  await parquetRead({
    file,
    metadata: { ...metadata, row_groups: [group], num_rows: group.num_rows },
    columns: [topName],
    compressors: CODECS,
    parsers: PARSERS,
    onComplete: (rows) => (values = rows.map((row): unknown => row[0])),
  });
  return values;
}

function streamOf(pages: Iterator<Cell[]>): CellStream {
  let page: Cell[] = [];
  let used = 0;
  return (amount) => {
    let cells: Cell[] = [];
    while (cells.length < amount) {
      if (used >= page.length) {
        const next = pages.next();
        if (next.done) throw new Error('a column has fewer values than its row group has rows');
        [page, used] = [next.value, 0];
      }
      const taken = page.slice(used, used + amount - cells.length);
      used += taken.length;
      cells = cells.concat(taken);
    }
    return cells;
  };
}

function fieldAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((inner, key) => (isRecord(inner) && Object.hasOwn(inner, key) ? inner[key] : null), value);
}

/** A stream for each column of the row group, a column being given by its node in the schema. */
export async function openColumns(open: OpenRowGroup, columns: readonly SchemaTree[]): Promise<CellStream[]> {
  const nested = new Map<string, unknown[]>();
  const streams: CellStream[] = [];
  for (const { path, children, element } of columns) {
    const [topName = '', ...inner] = path;
    if (inner.length === 0 && children.length === 0 && element.repetition_type !== 'REPEATED') {
      const chunk = chunksOf(open, topName)[0]!;
      streams.push(
        streamOf(flatPages(await chunkBytes(open, chunk), chunk, getSchemaPath(open.metadata.schema, path))),
      );
    } else {
      const values = nested.get(topName) ?? (await nestedValues(open, topName));
      nested.set(topName, values);
      streams.push(streamOf([values.map((value) => toCell(fieldAt(value, inner)))].values()));
    }
  }
  return streams;
}
