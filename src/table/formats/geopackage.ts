import type { Database } from 'node-sqlite3-wasm';
import { InputError } from '../../support/errors.js';
import type { Source } from '../bytes/source.js';
import { toCell } from '../cells.js';
import { bestPart, describeChoice, namedPart, namesBuildings } from '../choose-part.js';
import type { Shape } from '../geometry/shape.js';
import { parseWkb } from '../geometry/wkb.js';
import { BATCH_ROWS, type RawBatch, type RawRequest, type RawTable, type ReadContext } from '../reader.js';
import type { Cell } from '../table.js';
import { attempt, connect, identifier } from './sqlite.js';

interface Layer {
  readonly name: string;
  readonly rows: number;
  readonly geometryColumn: string | undefined;
  readonly hasPolygons: boolean;
  readonly crs: readonly string[];
}

interface Column {
  readonly name: string;
  readonly type: string;
}

const HEADER_LENGTH = 8;
const ENVELOPE_LENGTHS = [0, 32, 48, 48, 64];
/** The tables that hold a GeoPackage's own records. */
const INTERNAL_TABLE = /^(gpkg|gpkgext|rtree|sqlite)_|^layer_styles$/i;

function describeLayer(database: Database, name: string, hasGeometryTable: boolean): Layer {
  const sql = `SELECT * FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE lower(table_name) = lower(?)`;
  const geometry = hasGeometryTable ? database.get(sql, [name]) : null;
  const code = /^(EPSG|ESRI)$/i.test(String(geometry?.organization))
    ? `EPSG:${geometry?.organization_coordsys_id}`
    : undefined;
  // Systems 0 and -1 stand for "undefined".
  const crs = Number(geometry?.srs_id) > 0 ? [code, geometry?.definition, geometry?.definition_12_063] : [];
  return {
    name,
    rows: Number(database.get(`SELECT count(*) AS n FROM ${identifier(name)}`)?.n),
    geometryColumn: geometry ? String(geometry.column_name) : undefined,
    hasPolygons: /POLYGON|SURFACE|GEOMETRY/i.test(String(geometry?.geometry_type_name)),
    crs: crs.filter((text): text is string => typeof text === 'string' && text !== 'undefined'),
  };
}

function listLayers(database: Database): Layer[] {
  // Views and virtual tables are left out: they are programs, which need not end.
  const tables = database
    .all(`SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0`)
    .map((row) => String(row.name));
  const hasGeometryTable = tables.includes('gpkg_geometry_columns') && tables.includes('gpkg_spatial_ref_sys');
  return tables
    .filter((name) => !INTERNAL_TABLE.test(name))
    .map((name) => describeLayer(database, name, hasGeometryTable));
}

function chooseLayer(layers: readonly Layer[], place: string, context: ReadContext): Layer {
  const best = bestPart(layers, (layer) => [layer.rows > 0, layer.hasPolygons, namesBuildings(layer), layer.rows]);
  if (best === undefined) throw new InputError(`${place} has no layer with a table. Export the buildings to it again.`);
  if (context.layer !== undefined) return namedPart(layers, context.layer, 'layer', place);
  if (layers.length > 1) context.notify(describeChoice(best, layers, 'layer', '--layer'));
  return best;
}

function listColumns(database: Database, { name, geometryColumn }: Layer): Column[] {
  const columns = database.all('SELECT name, type FROM pragma_table_info(?)', [name]);
  return columns
    .map((column) => ({ name: String(column.name), type: String(column.type).toUpperCase() }))
    .filter((column) => column.name.toLowerCase() !== geometryColumn?.toLowerCase());
}

/** A geometry is WKB after a header whose flags give its length. */
function shapeOf(blob: unknown): Shape | null {
  if (!(blob instanceof Uint8Array) || blob.length < HEADER_LENGTH) return null;
  const envelope = ENVELOPE_LENGTHS[(blob[3]! >> 1) & 7];
  return envelope === undefined ? null : parseWkb(blob.subarray(HEADER_LENGTH + envelope));
}

const cellOf = (value: unknown, { type }: Column): Cell =>
  type === 'BOOLEAN' && typeof value === 'number' ? value !== 0 : toCell(value);

function nextRows<Row>(rows: Iterator<Row>): Row[] {
  const batch: Row[] = [];
  for (let next; batch.length < BATCH_ROWS && !(next = rows.next()).done;) batch.push(next.value);
  return batch;
}

async function* readBatches(
  source: Source,
  layer: Layer,
  columns: readonly Column[],
  request: RawRequest,
): AsyncGenerator<RawBatch> {
  const wanted = request.columns.map((column) => columns[column]!);
  const geometry = request.shapes && layer.geometryColumn !== undefined ? identifier(layer.geometryColumn) : 'NULL';
  const selected = [`${geometry} AS shape`, ...wanted.map(({ name }, at) => `${identifier(name)} AS c${at}`)];
  // An index that covers the columns would give the rows in another order.
  const sql = `SELECT ${selected.join(', ')} FROM ${identifier(layer.name)} NOT INDEXED`;
  const { database, close } = await connect(source);
  try {
    const statement = attempt(source, () => database.prepare(sql));
    try {
      const rows = statement.iterate();
      for (let done = 0, batch; (batch = attempt(source, () => nextRows(rows))).length > 0;) {
        const records = batch;
        const cells = wanted.map((column, at) => records.map((row) => cellOf(row[`c${at}`], column)));
        done += records.length;
        yield {
          length: records.length,
          columns: cells,
          shapes: records.map((row) => shapeOf(row.shape)),
          progress: Math.min(1, done / layer.rows),
        };
      }
    } finally {
      attempt(source, () => statement.finalize());
    }
  } finally {
    await close();
  }
}

export async function openGeoPackage(source: Source, context: ReadContext): Promise<RawTable> {
  const { database, close } = await connect(source);
  try {
    const layer = chooseLayer(
      attempt(source, () => listLayers(database)),
      source.name,
      context,
    );
    const columns = attempt(source, () => listColumns(database, layer));
    const neighbours = await source.neighbours();
    if (neighbours.some(({ fileName, size }) => fileName === `${source.fileName}-wal` && size !== 0)) {
      context.notify(
        'A -wal file lies beside the GeoPackage, and edits in it are not read. Close the program that has it open.',
      );
    }
    return {
      format: 'geopackage',
      names: columns.map((column) => column.name),
      hasShapes: layer.geometryColumn !== undefined,
      crs: layer.crs,
      read: (request) => readBatches(source, layer, columns, request),
    };
  } finally {
    await close();
  }
}
