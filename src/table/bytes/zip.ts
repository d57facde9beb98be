import { posix } from 'node:path';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { count, printable } from '../../support/text.js';
import { checkUnpackedSize, LIMITS } from '../limits.js';
import { CHUNK_BYTES, damaged, fileChunks, inflated, readWhole, type Chunk, type Source } from './source.js';

const [STORED, DEFLATED] = [0, 8];
// Names are only shown and compared, never used as paths, so none needs refusing.
const OPTIONS = { lazyEntries: true, autoClose: false, decodeStrings: false };

async function* bufferChunks(buffer: Buffer): AsyncGenerator<Chunk> {
  for (let at = 0; at < buffer.length; at += CHUNK_BYTES) {
    yield { bytes: buffer.subarray(at, at + CHUNK_BYTES), progress: Math.min(1, (at + CHUNK_BYTES) / buffer.length) };
  }
}

async function* entryChunks(
  name: string,
  entry: Entry,
  packed: AsyncIterable<Chunk>,
  archive: Source,
): AsyncGenerator<Chunk> {
  if (entry.isEncrypted()) throw new InputError(`${name} is protected by a password. Unpack it first.`);
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new InputError(`${name} is packed by a method other than Deflate. Unpack it first.`);
  }
  checkUnpackedSize(name, entry.uncompressedSize, Math.min(entry.compressedSize, archive.storedSize));
  const chunks =
    entry.compressionMethod === STORED ? packed : inflated(name, packed, createInflateRaw({ chunkSize: CHUNK_BYTES }));
  let [size, checksum] = [0, 0];
  for await (const chunk of chunks) {
    checksum = crc32(chunk.bytes, checksum);
    size += chunk.bytes.length;
    // Before the last chunk is used, so that a small file is never read unchecked.
    const isSound = size < entry.uncompressedSize || (size === entry.uncompressedSize && checksum === entry.crc32);
    if (!isSound) throw damaged(name, 'its checksum is wrong');
    yield { bytes: chunk.bytes, progress: size / entry.uncompressedSize };
  }
  if (size < entry.uncompressedSize) throw damaged(name, 'it ends early');
}

async function listEntries(archive: Source, place: string | Buffer): Promise<{ entry: Entry; start: number }[]> {
  const zip = await (typeof place === 'string'
    ? yauzl.openPromise(place, OPTIONS)
    : yauzl.fromBufferPromise(place, OPTIONS));
  try {
    if (zip.entryCount > LIMITS.archiveEntries) {
      const limit = count(LIMITS.archiveEntries, 'file');
      throw new InputError(`${archive.name} holds more than the limit of ${limit}. Unpack the inventory first.`);
    }
    const entries = [];
    for await (const entry of zip.eachEntry()) {
      entries.push({ entry, start: (await zip.readLocalFileHeaderPromise(entry, { minimal: true })).fileDataStart });
    }
    return entries;
  } finally {
    zip.close();
  }
}

/** The files of a zip, each of which is unpacked and checked as it is read. */
export async function zipEntries(archive: Source): Promise<Source[]> {
  const place = archive.path ?? (await readWhole(archive));
  const entries = await listEntries(archive, place).catch((error: unknown) => {
    throw damaged(archive.name, error);
  });
  const packed = (start: number, length: number): AsyncIterable<Chunk> =>
    typeof place === 'string' ? fileChunks(place, start, length) : bufferChunks(place.subarray(start, start + length));
  const sources = entries.map(({ entry, start }): Source => {
    const fileName = printable(decodeText(entry.fileNameRaw, { source: archive.name })).replaceAll('\\', '/');
    const name = `${archive.name} (${fileName})`;
    return {
      name,
      fileName,
      size: entry.uncompressedSize,
      storedSize: Math.min(entry.compressedSize, archive.storedSize),
      chunks: () => entryChunks(name, entry, packed(start, entry.compressedSize), archive),
      neighbours: async () => sources.filter((other) => posix.dirname(other.fileName) === posix.dirname(fileName)),
    };
  });
  return sources.filter(({ fileName }) => !fileName.endsWith('/'));
}
