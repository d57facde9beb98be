import { open } from 'node:fs/promises';
import { parquetMetadataAsync, parquetSchema, type AsyncBuffer, type FileMetaData, type SchemaTree } from 'hyparquet';
import { isRecord } from '../../schema/json-schema.js';
import { fileError } from '../../support/files.js';
import { damaged, localFile, type Source } from '../bytes/source.js';
import type { JsonObject } from '../geometry/geojson.js';
import { LIMITS, nestedTooDeep } from '../limits.js';
import { BATCH_ROWS, type RawBatch, type RawTable, type ReadContext } from '../reader.js';
import { openColumns } from './parquet-columns.js';

interface ParquetFile extends AsyncBuffer {
  close(): Promise<void>;
}

async function openFile(source: Source): Promise<ParquetFile> {
  const local = await localFile(source);
  const handle = await open(local.path).catch(async (error: unknown) => {
    await local.release();
    throw fileError(error, 'read', local.path);
  });
  const { size } = await handle.stat();
  return {
    byteLength: size,
    async slice(start, end = size) {
      if (!(start >= 0 && start <= end && end <= size)) throw new Error('it refers to bytes beyond its end');
      const bytes = new Uint8Array(end - start);
      await handle.read(bytes, 0, bytes.length, start);
      return bytes.buffer;
    },
    close: () => handle.close().finally(local.release),
  };
}

/** The fields of a struct are columns of their own. Lists and maps stay whole. */
function columnsUnder(node: SchemaTree, name: string): SchemaTree[] {
  if (node.path.length > LIMITS.nesting) throw nestedTooDeep(name);
  return node.children.flatMap((child) => {
    const { repetition_type: repetition, converted_type: converted, logical_type: logical } = child.element;
    const isStruct = child.children.length > 0 && repetition !== 'REPEATED' && !converted && !logical;
    return isStruct ? columnsUnder(child, name) : [child];
  });
}

/** The name and the description of GeoParquet's primary geometry column. */
function primaryGeometry(metadata: FileMetaData): { name: string; description: JsonObject } | undefined {
  const geo: unknown = JSON.parse(metadata.key_value_metadata?.find(({ key }) => key === 'geo')?.value ?? 'null');
  if (!isRecord(geo) || !isRecord(geo.columns) || typeof geo.primary_column !== 'string') return undefined;
  const description = geo.columns[geo.primary_column];
  return isRecord(description) ? { name: geo.primary_column, description } : undefined;
}

/** An absent CRS means degrees, and a null one that it is unknown. */
function crsForms(crs: unknown): string[] {
  if (!isRecord(crs))
    return crs === undefined ? ['OGC:CRS84'] : typeof crs === 'string' ? [crs.replace(/^srid:/i, '')] : [];
  const code = isRecord(crs.id) ? [`${String(crs.id.authority)}:${String(crs.id.code)}`] : [];
  return [...code, JSON.stringify(crs)];
}

function describeGeometry(
  metadata: FileMetaData,
  columns: readonly SchemaTree[],
): Pick<RawTable, 'crs' | 'geometryCandidates'> {
  const primary = primaryGeometry(metadata);
  const binary = [...columns.keys()].filter(
    (at) => columns[at]!.element.type === 'BYTE_ARRAY' && columns[at]!.path.length === 1,
  );
  for (const at of binary) {
    const { name, logical_type: logical } = columns[at]!.element;
    if (name === primary?.name) return { geometryCandidates: [at], crs: crsForms(primary.description.crs) };
    const isTyped = logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY';
    if (isTyped && primary === undefined) return { geometryCandidates: [at], crs: crsForms(logical.crs) };
  }
  return { geometryCandidates: binary };
}

async function* readBatches(
  source: Source,
  metadata: FileMetaData,
  columns: readonly SchemaTree[],
): AsyncGenerator<RawBatch> {
  const file = await openFile(source);
  try {
    let done = 0;
    for (const group of metadata.row_groups.filter(({ num_rows: rows }) => rows > 0)) {
      const streams = await openColumns({ name: source.name, file, metadata, group }, columns);
      for (let left = Number(group.num_rows); left > 0; left -= BATCH_ROWS) {
        const length = Math.min(left, BATCH_ROWS);
        yield {
          length,
          columns: streams.map((next) => next(length)),
          progress: (done += length) / Number(metadata.num_rows),
        };
      }
    }
  } catch (error) {
    throw damaged(source.name, error);
  } finally {
    await file.close();
  }
}

function checkRowCounts({ row_groups: groups, num_rows: rows }: FileMetaData): void {
  const hasValues = groups.every((group) =>
    group.columns.every(({ meta_data: chunk }) => chunk && chunk.num_values >= group.num_rows),
  );
  if (!hasValues || groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows)
    throw new Error('its counts of rows disagree');
}

export async function openParquet(source: Source, { notify }: ReadContext): Promise<RawTable> {
  const file = await openFile(source);
  try {
    const metadata = await parquetMetadataAsync(file, { geoparquet: false });
    checkRowCounts(metadata);
    const columns = columnsUnder(parquetSchema(metadata), source.name);
    if (/polygon/i.test(String(primaryGeometry(metadata)?.description.encoding))) {
      notify('Footprints are not used, because they are in the GeoArrow encoding. Save the geometry as WKB.');
    }
    return {
      format: 'parquet',
      names: columns.map(({ path }) => path.join('.')),
      ...describeGeometry(metadata, columns),
      read: (request) =>
        readBatches(
          source,
          metadata,
          request.columns.map((column) => columns[column]!),
        ),
    };
  } catch (error) {
    throw damaged(source.name, error);
  } finally {
    await file.close();
  }
}
