import { existsSync, realpathSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { loadDag } from '../documents/dag.js';
import { findManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { ANSWERS_FOLDER, CHECKPOINT_FILES } from '../stores/run-store.js';
import { DamagedFileError } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { partialOf } from '../support/files.js';

const WAY_OUT = 'Choose another --out folder, or add --force to replace it.';

export function isSameFile(path: string | undefined, other: string | undefined): boolean {
  if (path === undefined || other === undefined) return false;
  return path === other || (existsSync(path) && existsSync(other) && realpathSync(path) === realpathSync(other));
}

export function refuseToOverwriteInput(folder: string, { inventory, sources }: RunManifest): void {
  const { buildings, dag } = runFiles(folder);
  if (isSameFile(inventory?.path, buildings)) {
    throw new InputError(`The results would overwrite the inventory ${buildings}. Move it, or choose another folder.`);
  }
  if (isSameFile(sources.dag, dag)) {
    throw new InputError(`The mended DAG would overwrite its original, ${dag}. Choose another --out folder.`);
  }
}

/** The manifest to go on from, or null for a new run. Nothing of another run is replaced without `force`. */
export async function admitRun(folder: string, wanted: RunManifest, force: boolean): Promise<RunManifest | null> {
  const files = runFiles(folder);
  refuseToOverwriteInput(folder, wanted);
  if (force) {
    await clearRun(folder, wanted);
    return null;
  }
  const held = await findManifest(folder);
  const difference = held === null ? undefined : differenceBetween(held, wanted, files.fields);
  if (difference !== undefined) throw new InputError(`${folder} holds a different run: ${difference}. ${WAY_OUT}`);

  const writtenBy = (run: RunManifest): string[] => [files.fields, files.dag, ...productsOf(folder, run)];
  const own = held === null ? [] : writtenBy(held);
  const occupied = writtenBy(wanted).find(
    (path) => existsSync(path) && !own.includes(path) && !isSameFile(path, wanted.sources.fields),
  );
  if (occupied !== undefined) throw new InputError(`${occupied} exists, and is no part of a run. ${WAY_OUT}`);
  return held;
}

/** What a run makes from its DAG. Beside a run with no inventory, a buildings.csv is the user's own. */
export function productsOf(folder: string, { inventory }: RunManifest): string[] {
  const { provenance, report, buildings } = runFiles(folder);
  return inventory === undefined ? [provenance, report] : [provenance, report, buildings];
}

function differenceBetween(held: RunManifest, wanted: RunManifest, ownFields: string): string | undefined {
  const [was, is] = [held.inventory?.path, wanted.inventory?.path];
  const hasMoved = was !== undefined && is !== undefined && !existsSync(was) && basename(was) === basename(is);
  if (was !== undefined && !isSameFile(was, is) && !hasMoved) {
    return `its inventory is ${was}${existsSync(was) ? '' : ' ("resume --inventory" gives its new place)'}`;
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
  const checkpoints = Object.values(CHECKPOINT_FILES).map((name) => join(folder, name));
  const stale = [...checkpoints, files.fields, files.dag, ...productsOf(folder, held ?? wanted)];
  for (const path of stale) if (!isSameFile(path, wanted.sources.fields)) await rm(path, { force: true });

  // Paid answers are never deleted. Another model's are put by until it returns, or they would answer for the new one.
  const answers = join(folder, ANSWERS_FOLDER);
  const shelfOf = ({ model }: RunManifest): string => `${answers}-${digest(model).slice(0, 8)}`;
  if (held !== null && held.model !== wanted.model && existsSync(answers)) {
    await rename(answers, existsSync(shelfOf(held)) ? `${shelfOf(held)}-${wanted.run_id}` : shelfOf(held));
  }
  await rm(files.manifest, { force: true });
  if (!existsSync(answers) && existsSync(shelfOf(wanted))) await rename(shelfOf(wanted), answers);
}

/** A killed process leaves the files that it was writing, and half of the results can be large. */
export async function sweepPartialFiles(folder: string): Promise<void> {
  const own = [...Object.values(runFiles('')), ...Object.values(CHECKPOINT_FILES)];
  const leftovers = (await readdir(folder)).filter((name) => own.includes(partialOf(name) ?? ''));
  for (const name of leftovers) await rm(join(folder, name), { force: true });
}

/** Whether a file of the folder is what the run wrote there, going by its digest. */
export function isOwn({ digests }: RunManifest, content: unknown): boolean {
  return [digests.fields_file, digests.dag, ...(digests.replaced ?? [])].includes(digest(content));
}

export async function refuseToLoseEditedDag(folder: string, manifest: RunManifest): Promise<void> {
  const path = runFiles(folder).dag;
  if (!existsSync(path) || isOwn(manifest, await loadDag(path))) return;
  throw new InputError(
    `${path} has been edited, and running again would overwrite it. "check", "apply" and "report" work on it as it is; move it away to run again.`,
  );
}
