import type { BigIntStats } from 'node:fs';
import { stat, type FileHandle } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError } from '../support/errors.js';
import { writeWhole } from '../support/files.js';
import type { Encoder, ResultBatch } from './columns.js';

export type WriteBatch = (batch: ResultBatch) => Promise<void>;

/** Where `--compact` puts the archetypes: `out.csv` gives `out.archetypes.csv`. */
export function archetypesPath(outPath: string): string {
  const extension = extname(outPath);
  return `${outPath.slice(0, outPath.length - extension.length)}.archetypes${extension}`;
}

export function outputPaths(outPath: string, compact = false): string[] {
  return compact ? [outPath, archetypesPath(outPath)] : [outPath];
}

/** Refuses outputs that are folders, or that are one of the inputs under any name. */
export async function assertSafeToWrite(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  // A path that cannot be examined gets its own error when it is read or written.
  const examine = (path: string): Promise<BigIntStats | undefined> =>
    stat(path, { bigint: true }).catch(() => undefined);
  for (const output of outputs) {
    const existing = await examine(output);
    if (existing === undefined) continue;
    if (existing.isDirectory()) throw new InputError(`Cannot write ${output}: it is a folder.`);
    for (const input of inputs) {
      const source = await examine(input);
      if (source?.dev !== existing.dev || source.ino !== existing.ino) continue;
      throw new InputError(`Writing ${output} would overwrite the input ${input}. Give --out another name.`);
    }
  }
}

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
}

/**
 * Writes the batches that `produce` gives as one file, whole or not at all. One chunk is written on another thread
 * while the next is made, and no more: a slow disk slows the producer rather than filling the memory.
 */
export async function writeTable(
  path: string,
  encoder: Encoder,
  produce: (write: WriteBatch) => Promise<void>,
): Promise<void> {
  await writeWhole(path, async (file) => {
    let writing = Promise.resolve();
    const send = async (chunks: Iterable<Uint8Array>): Promise<void> => {
      for (const chunk of chunks) {
        await writing;
        writing = writeAll(file, chunk);
        // A failure is thrown by the next wait; until then it must not count as unhandled.
        writing.catch(() => undefined);
      }
    };
    await produce((batch) => send(encoder.encode(batch)));
    await send(encoder.finish());
    await writing;
  });
}
