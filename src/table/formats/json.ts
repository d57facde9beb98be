import { isRecord } from '../../schema/json-schema.js';
import { InputError } from '../../support/errors.js';
import { quote } from '../../support/text.js';
import type { Source } from '../bytes/source.js';
import { decodeOptions, textChunks } from '../bytes/text.js';
import { toCell } from '../cells.js';
import { bestPart, describeChoice, namedPart } from '../choose-part.js';
import { isJsonGeometry, shapeFromJson, type JsonObject } from '../geometry/geojson.js';
import { checkColumnCount, LIMITS, nestedTooDeep } from '../limits.js';
import type { RawBatch, RawRequest, RawTable, ReadContext } from '../reader.js';
import type { Cell } from '../table.js';
import { DocumentSplitter, LineSplitter, parseJson, type JsonItem, type JsonSplitter } from './json-text.js';

interface JsonRecord {
  readonly values: JsonObject;
  readonly feature?: JsonObject;
}

/** What one pass over the file finds out about one array of records. */
interface Collection {
  readonly name: string;
  readonly keys: Set<string>;
  rows: number;
  hasGeometry: boolean;
  hasFeatureIds: boolean;
}

function parseRecord({ text, line }: JsonItem, source: string): JsonRecord {
  const value = parseJson(text, source, line);
  if (!isRecord(value)) {
    throw new InputError(
      `${source}, line ${line}: ${quote(text, 40)} is not an object. Give one {…} for each building.`,
    );
  }
  const isFeature = value.type === 'Feature' || ('geometry' in value && 'properties' in value);
  if (isFeature) return { values: isRecord(value.properties) ? value.properties : {}, feature: value };
  // Esri's form of a feature.
  const isEsri =
    isRecord(value.attributes) && Object.keys(value).every((key) => /^(attributes|geometry|centroid)$/.test(key));
  return isEsri ? { values: value.attributes as JsonObject, feature: value } : { values: value };
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= LIMITS.nesting || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

/** Visits each value under its column's name. Nested objects give dotted names, such as `building.year`. */
function visitValues(values: JsonObject, visit: (name: string, value: unknown) => void, prefix = ''): void {
  for (const key in values) {
    const value = values[key];
    if (isRecord(value) && !isJsonGeometry(value)) visitValues(value, visit, `${prefix}${key}.`);
    else visit(prefix + key, value);
  }
}

/** In Shift-JIS, Big5 and GBK a letter may end in the byte of a backslash, which breaks JSON read as Windows-1252. */
async function surveyText(source: Source, context: ReadContext, splitter: JsonSplitter): Promise<Collection[]> {
  const guesses: string[] = [];
  try {
    return await survey(source, { ...context, notify: (notice) => void guesses.push(notice) }, splitter);
  } catch (error) {
    throw error instanceof InputError ? new InputError([error.message, ...guesses].join(' ')) : error;
  } finally {
    for (const guess of guesses) context.notify(guess);
  }
}

/** Reads the whole file, since a key may first appear in the last record. */
async function survey(source: Source, context: ReadContext, splitter: JsonSplitter): Promise<Collection[]> {
  const collections = new Map<string, Collection>();
  for await (const { text, isLast } of textChunks(source, decodeOptions(source, context))) {
    for (const item of splitter.split(text, isLast)) {
      const { values, feature } = parseRecord(item, source.name);
      if (isTooDeep(values, 0)) throw nestedTooDeep(`${source.name}, line ${item.line},`);
      const found = collections.get(item.member) ?? {
        name: item.member,
        keys: new Set(),
        rows: 0,
        hasGeometry: false,
        hasFeatureIds: false,
      };
      collections.set(item.member, found);
      visitValues(values, (name) => found.keys.add(name));
      checkColumnCount(found.keys.size, source.name);
      found.rows++;
      found.hasGeometry ||= isRecord(feature?.geometry);
      found.hasFeatureIds ||= (feature?.id ?? null) !== null;
    }
  }
  return [...collections.values()];
}

function chooseCollection(collections: readonly Collection[], source: Source, context: ReadContext): Collection {
  const best = bestPart(collections, ({ name, rows }) => [name === 'features', rows]);
  if (best === undefined) {
    throw new InputError(
      `${source.name} holds no records. Give GeoJSON features, an array of objects, or one object a line.`,
    );
  }
  if (collections.length === 1) return best;
  if (context.layer !== undefined) return namedPart(collections, context.layer, 'array', source.name);
  if (best.name !== 'features') context.notify(describeChoice(best, collections, 'array', '--layer'));
  return best;
}

function declaredCrs(envelope: unknown): string[] {
  if (!isRecord(envelope)) return [];
  const { crs, spatialReference } = envelope;
  const stated = [isRecord(crs) ? crs.properties : { name: crs }, spatialReference].filter(isRecord);
  const names = stated.flatMap(({ name, code, latestWkid, wkid, wkt }) => [name, code, latestWkid, wkid, wkt]);
  return names.filter((name) => typeof name === 'string' || typeof name === 'number').map(String);
}

/** A feature's own id is a column too, under a name that no property has. */
function featureIdName({ keys, hasFeatureIds }: Collection): string | undefined {
  return hasFeatureIds
    ? ['id', 'feature_id'].find((name) => ![...keys].some((key) => key.toLowerCase() === name))
    : undefined;
}

function toBatch(records: readonly JsonRecord[], names: readonly string[], idName: string | undefined): Cell[][] {
  const byName = new Map(names.map((name) => [name, Array<Cell>(records.length).fill(null)]));
  records.forEach(({ values, feature }, row) => {
    const put = (name: string, value: unknown): void => {
      const cells = byName.get(name);
      if (cells) cells[row] = toCell(value);
    };
    visitValues(values, put);
    if (idName !== undefined) put(idName, feature?.id);
  });
  return names.map((name) => byName.get(name)!);
}

async function openRecords(
  source: Source,
  context: ReadContext,
  Splitter: new (source: string) => JsonSplitter,
): Promise<RawTable> {
  const surveyor = new Splitter(source.name);
  const collections = await surveyText(source, context, surveyor);
  const crs = declaredCrs(surveyor.envelope());
  const collection = chooseCollection(collections, source, context);
  const idName = featureIdName(collection);
  const names = [...(idName === undefined ? [] : [idName]), ...collection.keys];

  async function* read(request: RawRequest): AsyncGenerator<RawBatch> {
    const splitter = new Splitter(source.name);
    const wanted = request.columns.map((column) => names[column]!);
    for await (const { text, isLast, progress } of textChunks(source, decodeOptions(source, context))) {
      const items = splitter.split(text, isLast).filter((item) => item.member === collection.name);
      const records = items.map((item) => parseRecord(item, source.name));
      const shapes = request.shapes ? records.map(({ feature }) => shapeFromJson(feature?.geometry)) : undefined;
      yield { length: records.length, columns: toBatch(records, wanted, idName), shapes, progress };
    }
  }

  const { hasGeometry } = collection;
  const format = Splitter === LineSplitter ? 'jsonl' : hasGeometry ? 'geojson' : 'json';
  // GeoJSON is in degrees unless it says otherwise.
  return { format, names, hasShapes: hasGeometry, crs: crs.length === 0 && hasGeometry ? ['EPSG:4326'] : crs, read };
}

export const openJson = (source: Source, context: ReadContext): Promise<RawTable> =>
  openRecords(source, context, DocumentSplitter);
export const openJsonLines = (source: Source, context: ReadContext): Promise<RawTable> =>
  openRecords(source, context, LineSplitter);
