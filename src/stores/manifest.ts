import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { ApplySummary, StockStatistics } from '../apply/summary.js';
import type { CheckResult } from '../check/findings.js';
import { InputError } from '../support/errors.js';
import { readTextIfPresent, writeWhole } from '../support/files.js';
import type { TableOptions } from '../table/table.js';
import { runFiles } from './run-files.js';
import { parseStored } from '../support/stored-json.js';

export const MANIFEST_FORMAT_VERSION = 1;

/** How the run's inventory is read and its results made. */
export interface InventorySettings {
  /** Absolute. */
  path: string;
  reading: TableOptions & { decimal?: '.' | ',' };
  weather?: string;
  seed?: string;
  draws: boolean;
}

/** `run.json`: what a run folder was asked to hold, and what came of it. It never holds a key. */
export interface RunManifest {
  format_version: number;
  run_id: string;
  /** Where the folder was when this was written, by which a move or a copy is noticed. */
  folder?: string;
  model: string;
  base_url?: string;
  api_key_env?: string;
  target: string;
  max_repairs?: number;
  /** What the field set was made from, and the DAG to repair. Paths are absolute. */
  sources: { fields?: string; context?: string[]; region?: string; climate_zone?: string; dag?: string };
  /** Whether the run has taken up edits to the folder's own fields.yaml, which its source therefore lacks. */
  fields_edited?: boolean;
  inventory?: InventorySettings;
  /** Digests of what the run last read and wrote, by which a later edit is noticed. */
  digests: {
    /** The field set as its source gave it. */
    source?: string;
    /** The input of the flow, as in its checkpoint. */
    input?: string;
    given_dag?: string;
    /** The folder's fields.yaml and dag.json, as loaded. */
    fields_file?: string;
    dag?: string;
    /** What those two files held before, while they are being replaced: a crash then is no edit. */
    replaced?: string[];
  };
  outcome?: 'valid' | 'invalid' | 'paused';
  /** What the profile and the drafter want the user to know. */
  notices?: string[];
  /** The proof of the DAG that has `digests.dag`, with building counts where there is an inventory. */
  check?: CheckResult;
  /** Results of that same DAG. */
  applied?: ApplySummary & { statistics?: StockStatistics };
}

export async function findManifest(folder: string): Promise<RunManifest | null> {
  const path = runFiles(folder).manifest;
  const text = await readTextIfPresent(path);
  if (text === null) return null;
  const required = ['run_id', 'model', 'target', 'sources', 'digests'] as const;
  return relocate(parseStored<RunManifest>(text, { source: path, version: MANIFEST_FORMAT_VERSION, required }), folder);
}

/** A file that was moved or copied along with the folder is taken from its new place; any other from its old one. */
function relocate(manifest: RunManifest, folder: string): RunManifest {
  const { folder: former, sources, inventory } = manifest;
  if (former === undefined) return manifest;
  const follow = (path: string): string => {
    const moved = resolve(folder, relative(former, path));
    return existsSync(moved) ? moved : path;
  };
  const { fields, context, dag } = sources;
  return {
    ...manifest,
    sources: { ...sources, fields: fields && follow(fields), context: context?.map(follow), dag: dag && follow(dag) },
    inventory: inventory && { ...inventory, path: follow(inventory.path) },
  };
}

export async function readManifest(folder: string): Promise<RunManifest> {
  const manifest = await findManifest(folder);
  if (manifest !== null) return manifest;
  throw new InputError(
    `${folder} holds no run: it has no run.json. Give the --out folder of "run" or "generate"; if that command was killed as it began, give it again.`,
  );
}

export async function writeManifest(folder: string, manifest: RunManifest): Promise<void> {
  await writeWhole(runFiles(folder).manifest, `${JSON.stringify({ ...manifest, folder: resolve(folder) }, null, 2)}\n`);
}
