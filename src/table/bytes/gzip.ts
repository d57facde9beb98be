import { createGunzip } from 'node:zlib';
import { checkUnpackedSize } from '../limits.js';
import { CHUNK_BYTES, inflated, type Source } from './source.js';

export function gunzipped(source: Source): Source {
  return {
    name: source.name,
    fileName: source.fileName.replace(/\.(gz|gzip)$/i, ''),
    storedSize: source.storedSize,
    neighbours: source.neighbours,
    async *chunks() {
      const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
      let unpacked = 0;
      for await (const chunk of inflated(source.name, source.chunks(), gunzip)) {
        unpacked += chunk.bytes.length;
        checkUnpackedSize(source.name, unpacked, Math.min(gunzip.bytesWritten, source.storedSize));
        yield chunk;
      }
    },
  };
}
