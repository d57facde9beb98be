import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyDag } from '../../src/apply/apply-dag.js';
import { checkDag } from '../../src/check/check-dag.js';
import { measureFindings } from '../../src/check/stock.js';
import { dagToJson, loadDag } from '../../src/documents/dag.js';
import { loadFieldSet } from '../../src/documents/field-set.js';
import { fieldSetToYaml } from '../../src/fields/yaml.js';
import { openInventory } from '../../src/inventory/open-inventory.js';
import { provenanceToTurtle } from '../../src/provenance/write.js';
import { readManifest, writeManifest } from '../../src/stores/manifest.js';
import { runFiles } from '../../src/stores/run-files.js';
import { digest } from '../../src/support/digest.js';
import { scratch } from './cli.js';
import { homes, runRecord } from './review.js';

/** A run folder as a model's run would leave it, less the report. With `csv: null` it has no inventory. */
export async function reviewFolder({ dag, fieldSet, csv, record = runRecord(dag), ...settings } = homes()) {
  const folder = scratch();
  const files = runFiles(folder);
  writeFileSync(files.fields, fieldSetToYaml(fieldSet));
  writeFileSync(files.dag, dagToJson(dag));
  writeFileSync(files.provenance, await provenanceToTurtle({ record, fieldSet, dag }));
  let check = checkDag(dag, fieldSet);
  let applied;
  const inventory =
    csv === null ? undefined : { path: join(folder, 'homes.csv'), reading: {}, draws: true, ...settings };
  if (inventory) writeFileSync(inventory.path, csv);
  if (inventory && check.ok) {
    applied = await applyDag(dag, inventory.path, files.buildings, { ...settings, fieldSet, statistics: true });
    check = await measureFindings(check, dag, fieldSet, await openInventory(inventory.path, fieldSet), settings);
  }
  await writeManifest(folder, {
    format_version: 1,
    run_id: record.run_id,
    model: 'groq:test-model',
    target: 'flatmodel',
    sources: {},
    digests: { dag: digest(await loadDag(files.dag)), fields_file: digest(await loadFieldSet(files.fields)) },
    outcome: check.ok ? 'valid' : 'invalid',
    ...{ inventory, check, applied },
  });
  return folder;
}

export function editDag(folder, edit) {
  const dag = JSON.parse(readFileSync(runFiles(folder).dag, 'utf8'));
  edit(dag, (id) => [...dag.nodes, ...dag.components].find((part) => part.id === id));
  writeFileSync(runFiles(folder).dag, JSON.stringify(dag));
}

/** What `apply` gives each building of the folder's inventory today. */
export async function appliedRows(folder) {
  const { path, reading, ...settings } = (await readManifest(folder)).inventory;
  const files = runFiles(folder);
  const out = join(scratch(), 'rows.jsonl');
  const fieldSet = await loadFieldSet(files.fields);
  await applyDag(await loadDag(files.dag), path, out, { ...reading, ...settings, fieldSet });
  return readFileSync(out, 'utf8').trim().split('\n').map(JSON.parse);
}
