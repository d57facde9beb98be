import { InputError } from '../support/errors.js';
import { gunzipped } from './bytes/gzip.js';
import type { Source } from './bytes/source.js';
import { bestPart, describeChoice, namedPart, namesBuildings } from './choose-part.js';
import { detectFormat, foreignFile, namedFormat, type Format } from './detect-format.js';
import { LIMITS } from './limits.js';
import type { RawTable, ReadContext, Reader } from './reader.js';

const READERS: Readonly<Record<Exclude<Format, 'xlsx'>, () => Promise<Reader>>> = {
  csv: async () => (await import('./formats/csv.js')).openCsv,
  geojson: async () => (await import('./formats/json.js')).openJson,
  jsonl: async () => (await import('./formats/json.js')).openJsonLines,
  shapefile: async () => (await import('./formats/shapefile.js')).openShapefile,
  geopackage: async () => (await import('./formats/geopackage.js')).openGeoPackage,
  parquet: async () => (await import('./formats/parquet.js')).openParquet,
};

const TABLE_FILE =
  /\.(csv|tsv|psv|xls[xm]|(geo|nd)?json[ls]?|shp|dbf|gpkg|parquet|geoparquet|pq|zip|txt|tab|dat)(\.gz)?$/i;
/** Extensions that notes and metadata share with tables. */
const DOUBTFUL_FILE = /\.(txt|dat|tab|json)$/i;
const HIDDEN_FILE = /(^|\/)(\.[^/.]|~\$|__MACOSX\/)/;
const FOREIGN_ARCHIVES: readonly (readonly [RegExp, string])[] = [
  [/^content\.xml$/, 'an OpenDocument file (.ods). Save it as .xlsx or CSV.'],
  [/^xl\/workbook\.bin$/, 'a binary workbook (.xlsb). Save it as .xlsx or CSV.'],
  [/^Index\/Document\.iwa$/, 'a Numbers document. Export it as .xlsx or CSV.'],
  [/^(word|ppt)\/\w+\.xml$/, 'a Word or PowerPoint document. Give the inventory as a table.'],
  [/\.gdbtable$/, 'a File Geodatabase. Convert it to GeoPackage, for example with QGIS or ogr2ogr.'],
];

function tableFiles(files: readonly Source[]): Source[] {
  const names = new Set(files.map((file) => file.fileName.toLowerCase()));
  const belongsToShapefile = (name: string): boolean =>
    /\.dbf$/i.test(name) && names.has(`${name.slice(0, -4).toLowerCase()}.shp`);
  const visible = files.filter(({ fileName }) => !HIDDEN_FILE.test(fileName) && !belongsToShapefile(fileName));
  return visible.length === 1 ? visible : visible.filter(({ fileName }) => TABLE_FILE.test(fileName));
}

/** Picks the table among the files of a zip or a folder. */
export function openCollection(
  place: string,
  files: readonly Source[],
  context: ReadContext,
  depth: number,
): Promise<RawTable> {
  const parts = tableFiles(files).map((source) => ({ name: source.fileName, source }));
  const best = bestPart(parts, (part) => [
    !DOUBTFUL_FILE.test(part.name),
    /\.(shp|gpkg|geojson)$/i.test(part.name) && namesBuildings(part),
    part.source.size ?? 0,
  ]);
  if (best === undefined || DOUBTFUL_FILE.test(best.name)) {
    const foreign = FOREIGN_ARCHIVES.find(([pattern]) => files.some((file) => pattern.test(file.fileName)))?.[1];
    if (foreign) throw foreignFile(place, foreign);
  }
  if (best === undefined)
    throw new InputError(`${place} holds no table. Give a file such as a .csv, .xlsx, .shp or .gpkg.`);
  // --layer names a file here, unless it is meant for the GeoPackage inside.
  const isForGeoPackage = /\.gpkg$/i.test(best.name) && !TABLE_FILE.test(context.layer ?? '');
  if (context.layer !== undefined && !isForGeoPackage) {
    return openSource(namedPart(parts, context.layer, 'file', place).source, { ...context, layer: undefined }, depth);
  }
  if (parts.length > 1) context.notify(describeChoice(best, parts, 'file', '--layer'));
  return openSource(best.source, context, depth);
}

async function openZip(source: Source, context: ReadContext, depth: number): Promise<RawTable> {
  const { zipEntries } = await import('./bytes/zip.js');
  const files = await zipEntries(source);
  const book = files.find(({ fileName }) => /^\/?xl\/workbook\d*\.xml$/i.test(fileName));
  if (book === undefined) return openCollection(source.name, files, context, depth);
  const { openWorkbook } = await import('./formats/xlsx.js');
  return openWorkbook(source.name, book, files, context);
}

/** Unwraps the source, `depth` being the layers already removed, and hands it to the reader of its format. */
export async function openSource(source: Source, context: ReadContext, depth = 0): Promise<RawTable> {
  const format = await detectFormat(source, context.format === undefined ? undefined : namedFormat(context.format));
  if (format !== 'gzip' && format !== 'zip' && format !== 'xlsx') return (await READERS[format]())(source, context);
  if (depth >= LIMITS.packing) {
    throw new InputError(
      `${source.name} is packed deeper than the limit of ${LIMITS.packing} archives. Unpack it first.`,
    );
  }
  return format === 'gzip' ? openSource(gunzipped(source), context, depth + 1) : openZip(source, context, depth + 1);
}
