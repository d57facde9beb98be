import { InputError } from '../../support/errors.js';
import { count } from '../../support/text.js';
import { ByteReader } from '../bytes/byte-reader.js';
import { damaged, readHead, type Source } from '../bytes/source.js';
import { shapeFromRings } from '../geometry/rings.js';
import type { Shape } from '../geometry/shape.js';
import { LIMITS, recordTooLong } from '../limits.js';

const FILE_CODE = 9994;
const HEADER_LENGTH = 100;
const RECORD_HEADER_LENGTH = 8;
const PARTS_START = 44;
/** Plain, with Z and with M. Heights and measures follow the points, so all three start alike. */
const POLYGON_TYPES = new Set([5, 15, 25]);

/** Checks that the .shp is whole, and that its index lists a shape for each record of the table. */
export async function checkShp(shp: Source, index: Source | undefined, records: number): Promise<void> {
  const head = await readHead(shp, HEADER_LENGTH);
  if (head.length < HEADER_LENGTH || head.readInt32BE(0) !== FILE_CODE)
    throw damaged(shp.name, 'it has no Shapefile header');
  if (head.readUInt32BE(24) * 2 > (shp.size ?? Infinity)) throw damaged(shp.name, 'it is shorter than its header says');
  const shapes = index?.size === undefined ? records : (index.size - HEADER_LENGTH) / RECORD_HEADER_LENGTH;
  if (shapes === records) return;
  throw new InputError(
    `${index?.name} does not list a shape for each of the ${count(records, 'record')} of the .dbf. ` +
      'The parts are cut short or come from different exports; export the Shapefile again.',
  );
}

function parsePolygon(record: Buffer): Shape | null {
  if (record.length < PARTS_START || !POLYGON_TYPES.has(record.readInt32LE(0))) return null;
  const [parts, pointCount] = [record.readUInt32LE(36), record.readUInt32LE(40)];
  const pointsStart = PARTS_START + 4 * parts;
  if (pointsStart + 16 * pointCount > record.length) return null;
  const rings: number[][] = [];
  for (let part = 0, first = 0; part < parts; part++) {
    const end = part + 1 < parts ? record.readUInt32LE(PARTS_START + 4 * (part + 1)) : pointCount;
    if (end < first || end > pointCount) return null;
    const points: number[] = [];
    for (let at = 2 * first; at < 2 * end; at++) points.push(record.readDoubleLE(pointsStart + 8 * at));
    rings.push(points);
    first = end;
  }
  return shapeFromRings(rings);
}

/** Streams the shapes of a .shp in order. The index, where there is one, steps over the gaps that editing leaves. */
export class ShapeReader {
  private readonly shapes: ByteReader;
  private readonly index: ByteReader | undefined;

  constructor(
    private readonly shp: Source,
    index: Source | undefined,
  ) {
    this.shapes = new ByteReader(shp);
    this.index = index && new ByteReader(index);
  }

  async next(): Promise<Shape | null> {
    if (this.shapes.position === 0)
      await Promise.all([this.shapes.take(HEADER_LENGTH), this.index?.take(HEADER_LENGTH)]);
    const entry = await this.index?.take(RECORD_HEADER_LENGTH);
    const gap = entry === undefined ? 0 : entry.readUInt32BE(0) * 2 - this.shapes.position;
    if (gap < 0 || gap > LIMITS.recordLength) throw damaged(this.shp.name, 'its shapes are out of order');
    const length = (await this.shapes.take(gap + RECORD_HEADER_LENGTH)).readUInt32BE(gap + 4) * 2;
    if (length > LIMITS.recordLength) throw recordTooLong(this.shp.name, 'The file may be damaged; export it again.');
    return parsePolygon(await this.shapes.take(length));
  }

  drain(): Promise<void> {
    return this.shapes.drain();
  }

  async close(): Promise<void> {
    await Promise.all([this.shapes.close(), this.index?.close()]);
  }
}
