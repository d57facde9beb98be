import { createHash } from 'node:crypto';
import { createReadStream, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { findManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { DamagedFileError, parseStored } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { readTextIfPresent, writeWhole } from '../support/files.js';
import type { BatchJob } from './manifest.js';
import type { JobCost } from './results.js';

const RECEIPT_FORMAT_VERSION = 1;
const SHAPEFILE_PARTS = ['dbf', 'prj', 'cpg', 'DBF', 'PRJ', 'CPG'];

/** `job.json`: what a finished job was made from. It is written last, so a job that has one is whole. */
interface Receipt {
  format_version: number;
  inputs: string;
  /** The folder's own field set, which a user may edit. */
  fields_file: string | null;
  cost: JobCost;
}

const pathIn = (folder: string): string => join(folder, 'job.json');

/** Null if the file cannot be read; the run itself then says why. */
async function hashOf(path: string): Promise<string | null> {
  const hash = createHash('sha256');
  return pipeline(createReadStream(path), hash).then(
    () => hash.digest('hex'),
    () => null,
  );
}

/** A digest of all that decides a job's results. Files count by content, so a copied or touched file changes nothing. */
export async function fingerprint(job: BatchJob): Promise<string | null> {
  const { fields, inventory, context = [] } = job;
  const siblings = SHAPEFILE_PARTS.flatMap((part) => inventory?.replace(/\.shp$/i, `.${part}`) ?? []);
  const paths = new Set([fields ?? [], inventory ?? [], context, siblings.filter((path) => existsSync(path))].flat());
  const contents = await Promise.all([...paths].map(hashOf));
  const elsewhere = { fields: fields && true, inventory: inventory && true, context: undefined };
  const noBearing = { base_url: undefined, api_key_env: undefined, max_tokens: undefined };
  return contents.includes(null) ? null : digest([{ ...job, ...elsewhere, ...noBearing }, contents]);
}

export async function writeReceipt(folder: string, inputs: string, cost: JobCost): Promise<void> {
  const fields_file = await hashOf(runFiles(folder).fields);
  const receipt: Receipt = { format_version: RECEIPT_FORMAT_VERSION, inputs, fields_file, cost };
  await writeWhole(pathIn(folder), `${JSON.stringify(receipt, null, 2)}\n`);
}

export function voidReceipt(folder: string): void {
  rmSync(pathIn(folder), { force: true });
}

export interface FinishedJob {
  outcome: 'valid' | 'invalid';
  manifest: RunManifest;
  cost: JobCost;
}

/** The run in the folder, if it was finished from these very inputs and still has all its files. */
export async function findFinished(folder: string, inputs: string): Promise<FinishedJob | null> {
  const files = runFiles(folder);
  try {
    const text = await readTextIfPresent(pathIn(folder));
    if (text === null) return null;
    const format = { source: pathIn(folder), version: RECEIPT_FORMAT_VERSION, required: ['inputs', 'cost'] as const };
    const receipt = parseStored<Receipt>(text, format);
    if (receipt.inputs !== inputs || receipt.fields_file !== (await hashOf(files.fields))) return null;

    const manifest = await findManifest(folder);
    if (manifest?.outcome !== 'valid' && manifest?.outcome !== 'invalid') return null;
    const expected = [files.dag, files.provenance, files.report, ...(manifest.applied ? [files.buildings] : [])];
    return expected.every((path) => existsSync(path))
      ? { outcome: manifest.outcome, manifest, cost: receipt.cost }
      : null;
  } catch (error) {
    if (error instanceof DamagedFileError) return null;
    throw error;
  }
}
