import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { ResultOptions } from '../apply/building.js';
import type { DecisionDag } from '../decision/format.js';
import { neededFields } from '../decision/graph.js';
import { loadDag } from '../documents/dag.js';
import { loadFieldSet } from '../documents/field-set.js';
import type { FieldSet } from '../fields/format.js';
import type { Inventory } from '../inventory/buildings.js';
import { openInventory, type ReadingOptions } from '../inventory/open-inventory.js';
import type { Provenance } from '../provenance/authorship.js';
import { parseProvenance } from '../provenance/read.js';
import { readManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { DamagedFileError } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { readTextIfPresent } from '../support/files.js';
import { getTarget } from '../target/targets.js';
import type { Target } from '../target/types.js';

/** A run folder as it stands today, edits included. */
export interface OpenRun {
  folder: string;
  manifest: RunManifest;
  fieldSet: FieldSet;
  dag: DecisionDag;
  target: Target;
  provenance: Provenance | null;
  /** The names of the files that were edited since the run wrote them. */
  edited: string[];
  /** Absent for a run of `generate`, unless the caller gave one. */
  inventoryPath?: string;
  reading: ReadingOptions;
  resultOptions: ResultOptions;
  /** What a reader should know before trusting the rest. */
  notices: string[];
}

export async function openRun(folder: string, { inventory }: { inventory?: string } = {}): Promise<OpenRun> {
  const manifest = await readManifest(folder);
  const files = runFiles(folder);
  if (manifest.outcome === 'paused' && !existsSync(files.dag)) {
    throw new InputError(`The run in ${folder} is paused and has no DAG yet. Finish it with "decision-dag resume".`);
  }
  const fieldSet = await loadFieldSet(files.fields);
  const dag = await loadDag(files.dag, fieldSet);
  const { provenance, problem } = await readProvenance(files.provenance);
  const edited = [
    ...(digest(dag) === manifest.digests.dag ? [] : [basename(files.dag)]),
    ...(digest(fieldSet) === manifest.digests.fields_file ? [] : [basename(files.fields)]),
  ];
  const { path, reading = {}, weather, seed, draws } = manifest.inventory ?? {};
  const notices = [
    edited.length > 0 && editNotice(edited, existsSync(files.buildings)),
    manifest.outcome === 'paused' && 'The run is paused. This is the DAG that the folder held before it.',
    problem,
  ];
  return {
    folder,
    manifest,
    fieldSet,
    dag,
    target: getTarget(manifest.target),
    provenance,
    edited,
    inventoryPath: inventory === undefined ? path : resolve(inventory),
    reading,
    resultOptions: { target: manifest.target, weather, seed, draws },
    notices: notices.filter((notice) => typeof notice === 'string'),
  };
}

function editNotice(edited: readonly string[], hasResults: boolean): string {
  const results = hasResults ? "; the run's buildings.csv does not until you apply the DAG again" : '';
  return `Edited since the run: ${edited.join(' and ')}. What is shown here follows the edits${results}.`;
}

/** Values can be explained without their authors, so a lost or damaged file only costs the attributions. */
async function readProvenance(path: string): Promise<{ provenance: Provenance | null; problem?: string }> {
  const turtle = await readTextIfPresent(path);
  const loss = 'so nothing says who drafted each part.';
  if (turtle === null) return { provenance: null, problem: `The folder has no ${basename(path)}, ${loss}` };
  try {
    return { provenance: parseProvenance(turtle, path) };
  } catch (error) {
    if (!(error instanceof DamagedFileError)) throw error;
    return { provenance: null, problem: `${basename(path)} is damaged, ${loss}` };
  }
}

/** The run's inventory, read as `apply` reads it. */
export function openRunInventory({ folder, inventoryPath, fieldSet, dag, reading }: OpenRun): Promise<Inventory> {
  if (inventoryPath === undefined) {
    throw new InputError(`The run in ${folder} was made without an inventory. Give one with --inventory.`);
  }
  if (!existsSync(inventoryPath)) {
    throw new InputError(`The inventory is not at ${inventoryPath}. Give its place with --inventory.`);
  }
  const fields = neededFields(dag);
  return openInventory(inventoryPath, fieldSet, { ...reading, fields });
}
