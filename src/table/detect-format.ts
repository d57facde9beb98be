import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { CHUNK_BYTES, readHead, type Source } from './bytes/source.js';

const FORMATS = ['csv', 'xlsx', 'geojson', 'shapefile', 'geopackage', 'parquet', 'jsonl'] as const;
export type Format = (typeof FORMATS)[number];

const ALIASES = new Map<string, Format>([
  ['tsv', 'csv'],
  ['json', 'geojson'],
  ['ndjson', 'jsonl'],
  ['shp', 'shapefile'],
  ['dbf', 'shapefile'],
  ['gpkg', 'geopackage'],
]);

// These match a file's first bytes, spelled in hexadecimal.
const SIGNATURES: readonly (readonly [RegExp, Format | 'gzip' | 'zip'])[] = [
  [/^1f8b/, 'gzip'],
  [/^504b(0304|0506)/, 'zip'],
  [/^5041523115|^50415231.*00/, 'parquet'],
  [/^53514c69746520666f726d6174203300/, 'geopackage'],
  [/^0000270a/, 'shapefile'],
  // dBASE has only a version, then a date and a count of records whose last byte is never that of text.
  [/^(03|04|30|31|32|83|8b|f5)..0[0-9a-c][01].......0./, 'shapefile'],
];

const SAVE_AS = 'Save it as .xlsx or CSV.';
const EXPORT_AS = 'Convert it to GeoPackage, GeoJSON or CSV, for example with QGIS or ogr2ogr.';
const FOREIGN_BYTES: readonly (readonly [RegExp, string])[] = [
  [/^d0cf11e0/, `an old Excel workbook (.xls), or one with a password. ${SAVE_AS}`],
  [/^25504446/, 'a PDF. Ask its publisher for the table as CSV or .xlsx.'],
  [
    /^(377abcaf|52617221|425a68..314159|fd377a58|28b52ffd)|^.{514}7573746172/,
    'an archive other than zip or gzip. Unpack it first.',
  ],
  [/^(89504e47|ffd8ff|49492a00|4d4d002a|47494638)/, 'an image. Give the inventory as a table.'],
  [/^(4152524f5731|46454131)/, 'an Arrow file. Save it as Parquet.'],
  [/^50415245.*00/, 'encrypted Parquet. Save it without encryption.'],
  [/^66676203/, `FlatGeobuf. ${EXPORT_AS}`],
  [/^000100005374616e64617264/, 'an Access database. Export the table as CSV.'],
];
const FOREIGN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data. Fetch the file itself with "git lfs pull".'],
  [/^```\w*\s+[{[]/, 'JSON inside a Markdown fence. Remove the lines of backticks.'],
  [/^\/annex\/objects\//, 'a git-annex pointer, not the data. Fetch the file itself with "git annex get".'],
  [
    /^(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|table|meta|!--)/i,
    "a web page. Download the data itself, from the page's export or raw link.",
  ],
  [/^<\?xml[^]*office:spreadsheet/, `an XML spreadsheet. ${SAVE_AS}`],
  [/^<(\?xml|kml|gml|osm|\w+:\w+\s)/i, `XML, such as KML or GML. ${EXPORT_AS}`],
];

/** `what` ends with the fix. */
export const foreignFile = (name: string, what: string): InputError =>
  new InputError(`Cannot read ${name}: it is ${what}`);

export function namedFormat(name: string): Format {
  const wanted = name.trim().toLowerCase().replace(/^\./, '');
  const format = FORMATS.find((known) => known === wanted) ?? ALIASES.get(wanted);
  if (format) return format;
  throw new InputError(
    `--format ${quote(name)} is unknown. Give one of ${FORMATS.join(', ')}.${didYouMean(name, FORMATS)}`,
  );
}

function isBinary(text: string): boolean {
  const start = text.slice(0, 4096).replace(/\0+$/, '');
  return (start.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0) > 4 + start.length / 20;
}

function textFormat(source: Source, text: string): Format {
  const foreign = FOREIGN_TEXT.find(([pattern]) => pattern.test(text))?.[1];
  if (foreign) throw foreignFile(source.name, foreign);
  if (isBinary(text)) throw foreignFile(source.name, `damaged, or in none of these formats: ${FORMATS.join(', ')}.`);
  const isJson =
    /^(\p{Cc}?\{\s*["'}]|\[\s*[{[\]"\d-])/u.test(text) ||
    (/\.((geo|nd)?json|jsonl)$/i.test(source.fileName) && /^([{[]|\/[/*])/.test(text));
  if (!isJson) return 'csv';
  const hasLines =
    /^\p{Cc}?\{.*\}\s*[\r\n]\p{Cc}?\{/u.test(text) || /\.(jsonl|ndjson|geojson[ls])$/i.test(source.fileName);
  return hasLines && !/^(\[|\{\s*[\r\n]|\{\s*"type"\s*:\s*"FeatureCollection")/.test(text) ? 'jsonl' : 'geojson';
}

/** Goes by content, since extensions mislead. `given` settles only what the first bytes leave open. */
export async function detectFormat(source: Source, given: Format | undefined): Promise<Format | 'gzip' | 'zip'> {
  const head = await readHead(source, CHUNK_BYTES);
  if (head.length === 0) throw new InputError(`${source.name} is empty. Download or export it again.`);
  const hex = head.toString('hex', 0, 300);
  const signed = SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1];
  if (signed === 'gzip' || signed === 'zip') return signed;
  const foreign = FOREIGN_BYTES.find(([pattern]) => pattern.test(hex))?.[1];
  if (foreign) throw foreignFile(source.name, foreign);
  if (/\.(shx|prj|cpg)$/i.test(source.fileName)) return 'shapefile';
  if (given === undefined) return signed ?? textFormat(source, decodeText(head, { source: source.name }).trimStart());
  if (signed === given || (signed === undefined && ['csv', 'geojson', 'jsonl'].includes(given))) return given;
  throw new InputError(`${source.name} is not in the ${given} format. Leave out --format to have it detected.`);
}
