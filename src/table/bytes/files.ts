import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { fileError } from '../../support/files.js';
import { fileChunks, type Source } from './source.js';

function fileSource(path: string, size: number): Source {
  return {
    name: path,
    fileName: basename(path),
    size,
    storedSize: size,
    path,
    chunks: () => fileChunks(path, 0, size),
    neighbours: () => filesIn(dirname(path)),
  };
}

async function filesIn(folder: string): Promise<Source[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw fileError(error, 'read', folder);
  });
  const sources: Source[] = [];
  for (const name of names.sort()) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats?.isFile()) sources.push(fileSource(join(folder, name), stats.size));
  }
  return sources;
}

/** The file at a path, or the files of the folder there. */
export async function openPath(path: string): Promise<Source | Source[]> {
  const stats = await stat(path).catch((error: unknown) => {
    throw fileError(error, 'read', path);
  });
  if (stats.isDirectory()) return filesIn(path);
  if (stats.isFile()) return fileSource(path, stats.size);
  throw new InputError(`${path} is a pipe or a device, but an inventory is read more than once. Save it as a file.`);
}
