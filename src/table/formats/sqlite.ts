import { stat, symlink } from 'node:fs/promises';
import { resolve } from 'node:path';
import sqlite, { type Database } from 'node-sqlite3-wasm';
import { copyTo, damaged, temporaryFile, type Source } from '../bytes/source.js';

interface Connection {
  readonly database: Database;
  close(): Promise<void>;
}

/** The driver locks a file by making a folder beside it, so it is given a link in a folder of our own. */
async function linkOrCopy(source: Source, path: string): Promise<void> {
  if (source.path === undefined) return copyTo(source, path);
  // Windows allows links only to some users.
  return symlink(resolve(source.path), path).catch(() => copyTo(source, path));
}

/** Runs a call into SQLite, whose failures on a read-only connection are the file's. */
export function attempt<T>(source: Source, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw damaged(source.name, error);
  }
}

export async function connect(source: Source): Promise<Connection> {
  const file = await temporaryFile((path) => linkOrCopy(source, path));
  let database: Database | undefined;
  const close = async (): Promise<void> => {
    database?.close();
    await file.release();
  };
  try {
    database = new sqlite.Database(file.path, { readOnly: true });
    // Without shared memory, a file left in write-ahead mode opens only under an exclusive lock.
    database.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON');
    // SQLite reads the missing end of a last page as zeros, which pass for empty rows.
    const pageSize = Number(database.get('SELECT page_size FROM pragma_page_size, pragma_page_count')?.page_size);
    if ((await stat(file.path)).size % pageSize !== 0) throw new Error('its last page is incomplete');
    return { database, close };
  } catch (error) {
    await close();
    throw damaged(source.name, error);
  }
}

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
