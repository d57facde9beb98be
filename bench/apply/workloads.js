import { createWriteStream, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { drawValue } from '../../dist/src/decision/draws.js';
import { loadDag } from '../../dist/src/documents/dag.js';
import { loadFieldSet } from '../../dist/src/documents/field-set.js';
import { CLI, inRepository, runNode } from './measure.js';

const MISSING_SHARE = 0.1;
const FIXED_GEOMETRY = { WWR: 0.15, F2FHeight: 3, NFloors: 2, Width: 10, Depth: 10, Rotation: 0 };

/** The Python original's DAG. It has no geometry, so the field set fixes one. */
async function maWorking() {
  const dagPath = inRepository('../shared/conformance/ma-working.dag.json');
  if (!existsSync(dagPath)) return console.log('\nSkipped: ma-working needs the ../shared folder, which is absent.');
  const fieldSet = await loadFieldSet(dagPath.replace('.dag.json', '.fields.yaml'));
  const direct = Object.fromEntries(Object.entries(FIXED_GEOMETRY).map(([name, value]) => [name, { value }]));
  return { dagPath, fieldSet: { ...fieldSet, id_column: 'id', direct }, executeGoal: 15 };
}

/** What `run` drafts for the example town, with draws, and with geometry from floors and floor area. */
async function millbrook(folder) {
  const [inventory, fields] = ['buildings.csv', 'fields.yaml'].map((file) =>
    inRepository(`examples/millbrook/${file}`),
  );
  const out = join(folder, 'run');
  await runNode([CLI, 'run', inventory, '--fields', fields, '--model', 'reference', '--out', out]);
  return { dagPath: join(out, 'dag.json'), fieldSet: await loadFieldSet(join(out, 'fields.yaml')), executeGoal: 3 };
}

export async function loadWorkloads(root, only) {
  const workloads = [];
  for (const [name, load] of Object.entries({ 'ma-working': maWorking, millbrook })) {
    const folder = join(root, name);
    mkdirSync(folder);
    const workload = (only ?? name) === name ? await load(folder) : undefined;
    if (workload === undefined) continue;
    const fieldsPath = join(folder, 'fields.json');
    writeFileSync(fieldsPath, JSON.stringify(workload.fieldSet));
    workloads.push({ ...workload, name, folder, fieldsPath, dag: await loadDag(workload.dagPath) });
  }
  return workloads;
}

/** The same buildings every time. Fields vary evenly and independently, which makes as many classes as can be. */
export function* buildings({ fieldSet }, count) {
  const { fields, id_column, direct } = fieldSet;
  for (let ordinal = 1; ordinal <= count; ordinal++) {
    const id = `B${String(ordinal).padStart(8, '0')}`;
    const chance = (name) => drawValue('benchmark', name, id);
    const row = { [id_column]: id };
    for (const field of fields) {
      const share = (chance(field.name) - MISSING_SHARE) / (1 - MISSING_SHARE);
      row[field.name] = share < 0 ? null : valueAt(field, share);
    }
    if (direct.floor_area !== undefined) {
      const floors = (row[direct.NFloors.column] = 1 + Math.floor(chance('floors') * 4));
      row[direct.floor_area.column] = Math.floor(floors * (500 + chance('area') * 2000));
    }
    yield row;
  }
}

function valueAt({ categories, min_value, max_value }, share) {
  return categories?.[Math.floor(share * categories.length)] ?? Math.ceil(min_value + share * (max_value - min_value));
}

/** The path of a CSV file of so many buildings, written at the first call. */
export async function inventoryOf(workload, count) {
  const path = join(workload.folder, `inventory-${count}.csv`);
  if (!existsSync(path)) await pipeline(csvChunks(buildings(workload, count)), createWriteStream(path));
  return path;
}

function* csvChunks(rows) {
  let chunk;
  for (const row of rows) {
    chunk ??= `${Object.keys(row).join()}\n`;
    chunk += `${Object.values(row).join()}\n`;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
