import { join } from 'node:path';

const NAMES = {
  /** A RunManifest. */
  manifest: 'run.json',
  /** The field set that the DAG was proved for, with what the analysis added to it. */
  fields: 'fields.yaml',
  dag: 'dag.json',
  buildings: 'buildings.csv',
  provenance: 'provenance.ttl',
  report: 'report.html',
  checkpoint: 'checkpoint.json',
  /** The prompts and answers of the `manual` model. */
  manual: 'manual',
} as const;

export type RunFiles = Record<keyof typeof NAMES, string>;

/** Where a run folder keeps each of its files. */
export function runFiles(folder: string): RunFiles {
  return Object.fromEntries(Object.entries(NAMES).map(([role, name]) => [role, join(folder, name)])) as RunFiles;
}
