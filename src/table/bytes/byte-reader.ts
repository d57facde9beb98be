import { damaged, type Chunk, type Source } from './source.js';

/** Reads a source from its start in pieces of any length. */
export class ByteReader {
  position = 0;
  private buffer: Buffer = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Chunk>;

  constructor(private readonly source: Source) {
    this.chunks = source.chunks()[Symbol.asyncIterator]();
  }

  /** Fails if the source ends first. */
  async take(length: number): Promise<Buffer> {
    if (this.buffer.length < length) await this.fill(length);
    const taken = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(length);
    this.position += length;
    return taken;
  }

  /** Reads to the end, which is where an archive's checksum is tested. */
  async drain(): Promise<void> {
    while (!(await this.chunks.next()).done);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async fill(length: number): Promise<void> {
    const pieces = [this.buffer];
    for (let size = this.buffer.length; size < length;) {
      const next = await this.chunks.next();
      if (next.done) throw damaged(this.source.name, `it ends after ${this.position + size} bytes`);
      pieces.push(next.value.bytes);
      size += next.value.bytes.length;
    }
    this.buffer = Buffer.concat(pieces);
  }
}
