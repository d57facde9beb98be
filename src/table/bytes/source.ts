import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline, Readable, type Transform } from 'node:stream';
import { InputError, messageOf } from '../../support/errors.js';
import { fileError } from '../../support/files.js';
import { printable } from '../../support/text.js';
import { checkHeldSize } from '../limits.js';

export interface Chunk {
  readonly bytes: Buffer;
  /** The share of the source read so far. */
  readonly progress: number;
}

/** Bytes that can be read again and again: a file, or a file inside an archive. It holds nothing open. */
export interface Source {
  /** For messages. */
  readonly name: string;
  /** Its path in its folder or archive, whose extension hints at the format. */
  readonly fileName: string;
  /** Unknown for a gzipped stream. */
  readonly size?: number;
  /** What it takes on disk, under every layer of packing. */
  readonly storedSize: number;
  /** Set when the bytes are a file of their own. */
  readonly path?: string;
  chunks(): AsyncIterable<Chunk>;
  /** The files of the same folder or archive. */
  neighbours(): Promise<readonly Source[]>;
}

// Small enough that each chunk's text dies young, in the collector's cheapest generation.
export const CHUNK_BYTES = 64 * 1024;
// Each read is a round trip to another thread, so one fetches several chunks.
const READ_BYTES = 8 * CHUNK_BYTES;

export function damaged(name: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const reason = printable(messageOf(cause)).slice(0, 200).replace(/\.$/, '');
  return new InputError(`${name} is damaged or cut short: ${reason}. Download or export it again.`, { cause });
}

export async function* fileChunks(path: string, start: number, length: number): AsyncGenerator<Chunk> {
  if (length === 0) return;
  let done = 0;
  try {
    const stream = createReadStream(path, { start, end: start + length - 1, highWaterMark: READ_BYTES });
    for await (const read of stream as AsyncIterable<Buffer>) {
      for (let at = 0; at < read.length; at += CHUNK_BYTES) {
        const bytes = read.subarray(at, at + CHUNK_BYTES);
        yield { bytes, progress: (done += bytes.length) / length };
      }
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

async function* bytesOf(chunks: AsyncIterable<Chunk>, onChunk?: (chunk: Chunk) => void): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onChunk?.(chunk);
    yield chunk.bytes;
  }
}

/** Passes chunks through a zlib stream. Progress stays that of the packed bytes. */
export async function* inflated(name: string, packed: AsyncIterable<Chunk>, zlib: Transform): AsyncGenerator<Chunk> {
  let progress = 0;
  const input = Readable.from(
    bytesOf(packed, (chunk) => (progress = chunk.progress)),
    { objectMode: false },
  );
  try {
    // A failure destroys the zlib stream, and so reaches this loop.
    for await (const bytes of pipeline(input, zlib, () => undefined) as AsyncIterable<Buffer>)
      yield { bytes, progress };
  } catch (error) {
    throw damaged(name, error);
  }
}

/** The first `length` bytes, or all if there are fewer. */
export async function readHead(source: Source, length: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const { bytes } of source.chunks()) {
    pieces.push(bytes);
    if ((size += bytes.length) >= length) break;
  }
  return Buffer.concat(pieces, Math.min(size, length));
}

export async function readWhole(source: Source): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const { bytes } of source.chunks()) {
    checkHeldSize(source.name, source.size ?? (size += bytes.length), 'Unpack it first.');
    pieces.push(bytes);
  }
  return Buffer.concat(pieces);
}

/** A path that is removed on `release`, in a private folder. `fill` puts the file there. */
export async function temporaryFile(fill: (path: string) => Promise<void>): Promise<LocalFile> {
  const folder = await mkdtemp(join(tmpdir(), 'decision-dag-')).catch((error: unknown) => {
    throw fileError(error, 'write', tmpdir());
  });
  const file = { path: join(folder, 'table'), release: () => rm(folder, { recursive: true, force: true }) };
  try {
    await fill(file.path);
    return file;
  } catch (error) {
    await file.release();
    throw fileError(error, 'write', file.path);
  }
}

interface LocalFile {
  readonly path: string;
  release(): Promise<void>;
}

export const copyTo = (source: Source, path: string): Promise<void> => writeFile(path, bytesOf(source.chunks()));

/** For formats that are read out of order: the file itself, or an unpacked copy. */
export async function localFile(source: Source): Promise<LocalFile> {
  if (source.path === undefined) return temporaryFile((path) => copyTo(source, path));
  return { path: source.path, release: () => Promise.resolve() };
}
