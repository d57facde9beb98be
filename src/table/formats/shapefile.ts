import { isUtf8 } from 'node:buffer';
import { decodeText, isUtf8Name, pieceDecoder } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { ByteReader } from '../bytes/byte-reader.js';
import { CHUNK_BYTES, readHead, type Source } from '../bytes/source.js';
import { decodeOptions } from '../bytes/text.js';
import type { Shape } from '../geometry/shape.js';
import { BATCH_ROWS, type RawBatch, type RawRequest, type RawTable, type ReadContext } from '../reader.js';
import { dbfCell, declaredEncoding, isDeleted, readDbfHeader, type DbfHeader, type Decode } from './dbf.js';
import { checkShp, ShapeReader } from './shp.js';

interface Shapefile {
  readonly dbf: Source;
  readonly shp: Source | undefined;
  readonly shx: Source | undefined;
  readonly header: DbfHeader;
  readonly decode: Decode;
}

const BATCH_BYTES = 16 * CHUNK_BYTES;

/** Finds the parts that share the source's name, in any letter case. */
async function partFinder(source: Source): Promise<(extension: string) => Source | undefined> {
  const stem = source.fileName.replace(/\.[^./]*$/, '');
  const neighbours = await source.neighbours();
  return (extension) => {
    const alike = neighbours.filter(({ fileName }) => fileName.toLowerCase() === `${stem}.${extension}`.toLowerCase());
    return alike.find(({ fileName }) => fileName.startsWith(stem)) ?? alike[0];
  };
}

async function smallText(source: Source | undefined): Promise<string> {
  return source === undefined ? '' : decodeText(await readHead(source, CHUNK_BYTES), { source: source.name }).trim();
}

/** A field has a fixed width in bytes, so writers cut long UTF-8 text in the middle of a character. */
function withoutCutCharacter(bytes: Buffer): Buffer {
  const lead = bytes.findLastIndex((byte) => byte >= 0xc0);
  return !isUtf8(bytes) && lead >= bytes.length - 3 && isUtf8(bytes.subarray(0, lead))
    ? bytes.subarray(0, lead)
    : bytes;
}

function textDecoder(dbf: Source, declared: string | undefined, context: ReadContext): Decode {
  const options = decodeOptions(dbf, context);
  const detect = pieceDecoder(options);
  const encoding = context.encoding ?? declared;
  if (encoding !== undefined && isUtf8Name(encoding)) {
    return (bytes, fillsField) => detect(fillsField ? withoutCutCharacter(bytes) : bytes);
  }
  if (encoding === undefined || context.encoding !== undefined) return detect;
  const legacy = pieceDecoder({ ...options, encoding });
  // A .cpg often outlives a change to UTF-8. Text in a one-byte code page is hardly ever valid UTF-8 by chance.
  const isMultibyte = /93[26]|949|950|gb|big|jis|euc/i.test(encoding);
  return (bytes) => (!isMultibyte && isUtf8(bytes) ? detect(bytes) : legacy(bytes));
}

async function* readBatches(
  { dbf, shp, shx, header, decode }: Shapefile,
  request: RawRequest,
): AsyncGenerator<RawBatch> {
  const { records, recordLength } = header;
  const fields = request.columns.map((column) => header.fields[column]!);
  const table = new ByteReader(dbf);
  const outlines = request.shapes && shp ? new ShapeReader(shp, shx) : undefined;
  try {
    await table.take(header.headerLength);
    for (let done = 0; done < records;) {
      const amount = Math.min(records - done, BATCH_ROWS, Math.ceil(BATCH_BYTES / recordLength));
      const bytes = await table.take(amount * recordLength);
      const starts: number[] = [];
      const shapes: (Shape | null)[] = [];
      for (let start = 0; start < bytes.length; start += recordLength) {
        const shape = outlines ? await outlines.next() : null;
        if (isDeleted(bytes, start)) continue;
        starts.push(start);
        shapes.push(shape);
      }
      const columns = fields.map((field) => starts.map((start) => dbfCell(bytes, start, field, decode)));
      yield { length: starts.length, columns, shapes, progress: (done += amount) / records };
    }
    await Promise.all([table.drain(), outlines?.drain()]);
  } finally {
    await Promise.all([table.close(), outlines?.close()]);
  }
}

/** Opens a Shapefile by any of its parts, or a dBASE table by itself. */
export async function openShapefile(source: Source, context: ReadContext): Promise<RawTable> {
  const part = await partFinder(source);
  const isDbf = !/\.(shp|shx|prj|cpg)$/i.test(source.fileName) && (await readHead(source, 1))[0] !== 0;
  const dbf = isDbf ? source : part('dbf');
  if (dbf === undefined) {
    throw new InputError(
      `${source.name} has no .dbf beside it, which holds the columns. Keep all parts of a Shapefile together.`,
    );
  }
  const [shp, shx] = [part('shp'), part('shx')];
  const header = await readDbfHeader(dbf);
  if (shp) await checkShp(shp, shx, header.records);
  const decode = textDecoder(dbf, declaredEncoding(await smallText(part('cpg')), header), context);
  const prj = await smallText(part('prj'));
  return {
    format: 'shapefile',
    names: header.fields.map((field) => decode(field.rawName)),
    hasShapes: shp !== undefined,
    crs: prj === '' ? [] : [prj],
    read: (request) => readBatches({ dbf, shp, shx, header, decode }, request),
  };
}
