import { quote } from '../../support/text.js';
import type { RawBatch, RawTable, ReadContext } from '../reader.js';
import type { Cell, Footprint } from '../table.js';
import { chooseCrs } from './choose-crs.js';
import type { Crs } from './crs.js';
import { measureFootprint } from './footprint.js';
import { shapeFromJson } from './geojson.js';
import type { Shape } from './shape.js';
import { parseWkb } from './wkb.js';
import { parseWkt } from './wkt.js';

/** Where a table keeps its buildings' outlines, and how to measure them. */
export interface Outlines {
  /** The column of WKT or WKB; none when the table has shapes of its own. */
  readonly column?: number;
  readonly crs: Crs;
}

const SAMPLE_SHAPES = 50;
const SAMPLE_ROWS = 200;
/** How far to look for a first polygon where one is to be expected. */
const SEARCH_ROWS = 20_000;
/** From the likeliest name for a building's outline to the least likely. */
const GEOMETRY_NAMES = [
  /^(building_?)?(footprint|outline)(_?(geom|geometry|wkt|wkb))?$/i,
  /^(the_|wkb_|geo_?)?(geom|geometry|shape|wkt|wkb)$/i,
];
const HEX_WKB = /^(?:\\x|0x)?((?:01..0.00.0|00.0000...)[\da-f]{8,})$/i;

function shapeFromCell(cell: Cell): Shape | null {
  if (typeof cell !== 'string') return null;
  const text = cell.trim();
  const hex = HEX_WKB.exec(text)?.[1];
  if (hex !== undefined) return parseWkb(Buffer.from(hex, 'hex'));
  if (!text.startsWith('{')) return parseWkt(text);
  try {
    return shapeFromJson(JSON.parse(text));
  } catch {
    return null;
  }
}

const isPolygon = (shape: Shape | null): shape is Shape => (shape?.rings[0]?.points.length ?? 0) >= 6;

/** The first polygons of each list that `pick` takes from the batches. */
async function samplePolygons(
  batches: AsyncIterable<RawBatch>,
  mostRows: number,
  pick: (batch: RawBatch) => (readonly (Shape | null)[])[],
): Promise<Shape[][]> {
  const samples: Shape[][] = [];
  let rows = 0;
  for await (const batch of batches) {
    pick(batch).forEach(
      (shapes, at) => (samples[at] = [...(samples[at] ?? []), ...shapes.filter(isPolygon)].slice(0, SAMPLE_SHAPES)),
    );
    if ((rows += batch.length) >= mostRows || samples.some((sample) => sample.length > 0)) break;
  }
  return samples;
}

function nameRank(name: string): number {
  const rank = GEOMETRY_NAMES.findIndex((pattern) => pattern.test(name.trim().replaceAll(' ', '_')));
  return rank < 0 ? GEOMETRY_NAMES.length : rank;
}

async function findColumn(raw: RawTable, { notify }: ReadContext): Promise<{ column?: number; sample: Shape[] }> {
  const rankOf = (column: number): number => nameRank(raw.names[column]!);
  const columns = (raw.geometryCandidates ?? [...raw.names.keys()]).toSorted((a, b) => rankOf(a) - rankOf(b));
  if (columns[0] === undefined) return { sample: [] };
  const isExpected = rankOf(columns[0]) < GEOMETRY_NAMES.length;
  const samples = await samplePolygons(raw.read({ columns }), isExpected ? SEARCH_ROWS : SAMPLE_ROWS, (batch) =>
    batch.columns.map((cells) =>
      cells
        .filter((cell) => cell !== null)
        .slice(0, SAMPLE_ROWS)
        .map(shapeFromCell),
    ),
  );
  const [first, second] = columns
    .map((column, at) => ({ column, sample: samples[at] ?? [] }))
    .filter(({ sample }) => sample.length > 0);
  if (first && second) {
    const [used, unused] = [first, second].map(({ column }) => quote(raw.names[column]));
    notify(`Footprints come from the column ${used}, not ${unused}. To use another, name it "footprint".`);
  }
  return first ?? { sample: [] };
}

/** Undefined when the table has no polygons, or none that can be measured. */
export async function findOutlines(raw: RawTable, name: string, context: ReadContext): Promise<Outlines | undefined> {
  const [own = []] = raw.hasShapes
    ? await samplePolygons(raw.read({ columns: [], shapes: true }), SEARCH_ROWS, (batch) => [batch.shapes ?? []])
    : [];
  const { column, sample } = own.length > 0 ? { column: undefined, sample: own } : await findColumn(raw, context);
  if (sample.length === 0) {
    if (raw.hasShapes) context.notify('The file has no polygons, and points and lines give no footprints.');
    return undefined;
  }
  const crs = await chooseCrs(sample, raw.crs ?? [], name, context);
  return crs && { column, crs };
}

/** The outlines' column, if they have one, must be the last of the batch. */
export function measureBatch(batch: RawBatch, { column, crs }: Outlines): (Footprint | null)[] {
  const shapes = column === undefined ? (batch.shapes ?? []) : batch.columns.at(-1)!.map(shapeFromCell);
  return shapes.map((shape) => {
    if (!isPolygon(shape)) return null;
    const { points } = shape.rings[0]!;
    const frame = crs.frameAt(points[0]!, points[1]!);
    return frame && measureFootprint(shape, frame);
  });
}
