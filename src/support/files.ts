import { randomBytes } from 'node:crypto';
import { mkdir, open, readFile, rename, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf, InputError } from './errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'part of its path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'its name is too long',
};

/** Turns a file system error that the user can mend into an InputError; any other error comes back as it is. */
export function fileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const cause = CAUSES[codeOf(error) ?? ''];
  return cause === undefined ? error : new InputError(`Cannot ${action} ${path}: ${cause}.`, { cause: error });
}

export async function readTextIfPresent(path: string): Promise<string | null> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw fileError(error, 'read', path);
  }
}

/** The name of the file that a leftover of `writeWhole` was to become; undefined for any other file. */
export function partialOf(name: string): string | undefined {
  return /^\.(.+)\.[\da-f]{8}\.partial$/.exec(name)?.[1];
}

/** The file appears whole or not at all: it is written beside its place, then renamed into it. */
export async function writeWhole(
  path: string,
  content: string | Uint8Array | ((file: FileHandle) => Promise<void>),
): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString('hex')}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(partial, 'wx');
    try {
      if (typeof content === 'function') {
        await content(file);
      } else {
        await file.writeFile(content);
        // Streamed results can be made again; these small files include paid answers, so they must outlive a power cut.
        await file.sync();
      }
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', path);
  }
}
