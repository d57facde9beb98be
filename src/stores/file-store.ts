import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { CheckpointStore } from '../dagonizer/index.js';
import { readTextIfPresent, writeWhole } from '../support/files.js';

/** Keeps each key as a file under a folder. A slash in a key makes a sub-folder; no key can leave the folder. */
export class FileCheckpointStore implements CheckpointStore {
  constructor(private readonly folder: string) {}

  save(key: string, json: string): Promise<void> {
    return writeWhole(this.pathOf(key), json);
  }

  load(key: string): Promise<string | null> {
    return readTextIfPresent(this.pathOf(key));
  }

  delete(key: string): Promise<void> {
    return rm(this.pathOf(key), { force: true });
  }

  protected pathOf(key: string): string {
    const toName = (segment: string): string =>
      encodeURIComponent(segment).replace(/^\./, '%2E').replaceAll('*', '%2A') || '%';
    return join(this.folder, ...key.split('/').map(toName));
  }
}

/** A run folder holds one run, so its files are not filed under the run's id. */
export class RunFolderStore extends FileCheckpointStore {
  protected override pathOf(key: string): string {
    return super.pathOf(key.slice(key.indexOf('/') + 1));
  }
}
