import { existsSync, realpathSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { loadDag } from '../documents/dag.js';
import { findManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { ANSWERS_FOLDER, CHECKPOINT_FILES } from '../stores/run-store.js';
import { DamagedFileError } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';

const WAY_OUT = 'Choose another --out folder, or add --force to replace it.';

export function isSameFile(path: string | undefined, other: string | undefined): boolean {
  if (path === undefined || other === undefined) return false;
  return path === other || (existsSync(path) && existsSync(other) && realpathSync(path) === realpathSync(other));
}

/** The manifest to go on from, or null for a new run. Nothing of another run is replaced without `force`. */
export async function admitRun(folder: string, wanted: RunManifest, force: boolean): Promise<RunManifest | null> {
  const files = runFiles(folder);
  if (isSameFile(wanted.inventory?.path, files.buildings)) {
    throw new InputError(`The results would overwrite the inventory ${files.buildings}. Choose another --out folder.`);
  }
  if (force) {
    await clearRun(folder, wanted);
    return null;
  }
  const held = await findManifest(folder);
  if (held === null) {
    const { fields, dag, buildings, provenance, report } = files;
    const occupied = [fields, dag, buildings, provenance, report].find(
      (path) => existsSync(path) && !isSameFile(path, wanted.sources.fields),
    );
    if (occupied !== undefined) throw new InputError(`${occupied} exists, and is no part of a run. ${WAY_OUT}`);
    return null;
  }
  const difference = differenceBetween(held, wanted, files.fields);
  if (difference !== undefined) throw new InputError(`${folder} holds a different run: ${difference}. ${WAY_OUT}`);
  return held;
}

function differenceBetween(held: RunManifest, wanted: RunManifest, ownFields: string): string | undefined {
  if (held.inventory !== undefined && !isSameFile(held.inventory.path, wanted.inventory?.path)) {
    return `its inventory is ${held.inventory.path}`;
  }
  const { fields } = wanted.sources;
  const sameOrigin = fields === undefined ? held.sources.fields === undefined : isSameFile(fields, held.sources.fields);
  if (!sameOrigin && !isSameFile(fields, ownFields) && held.digests.source !== wanted.digests.source) {
    return `its field set is ${held.sources.fields ?? 'a profile of its inventory'}`;
  }
  if (held.digests.given_dag !== wanted.digests.given_dag) {
    return held.sources.dag === undefined
      ? 'it drafts a new DAG'
      : `it repairs ${held.sources.dag}, as that file was then`;
  }
  if (held.target !== wanted.target) return `its target is ${held.target}`;
  if (held.model === wanted.model) return undefined;
  return `its model is ${held.model}${held.outcome === 'valid' ? '' : ' ("resume --model" goes on with another)'}`;
}

async function clearRun(folder: string, wanted: RunManifest): Promise<void> {
  const files = runFiles(folder);
  const held = await findManifest(folder).catch((error: unknown) => {
    if (error instanceof DamagedFileError) return null;
    throw error;
  });
  // Paid answers are never deleted. Another model's are moved aside, or they would answer for the new one.
  const answers = join(folder, ANSWERS_FOLDER);
  if (held !== null && held.model !== wanted.model && existsSync(answers))
    await rename(answers, `${answers}-${wanted.run_id}`);

  const checkpoints = Object.values(CHECKPOINT_FILES).map((name) => join(folder, name));
  const stale = [...checkpoints, files.dag, files.buildings, files.provenance, files.report, files.manifest];
  for (const path of stale) if (!isSameFile(path, wanted.sources.dag)) await rm(path, { force: true });
}

/** Whether a file of the folder is what the run wrote there, going by its digest. */
export function isOwn({ digests }: RunManifest, content: unknown): boolean {
  return [digests.fields_file, digests.dag, digests.given_dag, ...(digests.replaced ?? [])].includes(digest(content));
}

export async function refuseToLoseEditedDag(folder: string, manifest: RunManifest): Promise<void> {
  const path = runFiles(folder).dag;
  if (!existsSync(path) || isOwn(manifest, await loadDag(path))) return;
  throw new InputError(
    `${path} has been edited, and running again would overwrite it. "check", "apply" and "report" work on it as it is; move it away to run again.`,
  );
}
