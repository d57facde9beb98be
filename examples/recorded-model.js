// A whole run on a language model's real answers, with no key: `node examples/recorded-model.js`.
// The files in millbrook/model-written/ are model-written and unedited. Any object with `id` and `complete` is a model.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { applyDag, generateDag, loadFieldSet, provenanceOf } from 'decision-dag';

const town = join(import.meta.dirname, 'millbrook');
const out = process.argv[2] ?? 'out/model-written';

const recorded = {
  id: 'recorded:model-written',
  async complete({ label }) {
    const text = await readFile(join(town, 'model-written', `${label}.answer.json`), 'utf8');
    return { text, truncated: false, usage: null };
  },
};

const state = await generateDag(await loadFieldSet(join(town, 'fields.yaml')), { model: recorded });
console.log(`${state.outcome}: ${state.dag.nodes.length} nodes, after ${state.repairRounds} rounds of repair`);

await mkdir(out, { recursive: true });
await writeFile(join(out, 'dag.json'), JSON.stringify(state.dag, null, 2));
await writeFile(join(out, 'provenance.ttl'), await provenanceOf(state));
const { ok, rows } = await applyDag(state.dag, join(town, 'buildings.csv'), join(out, 'buildings.csv'), {
  fieldSet: state.fieldSet,
});
console.log(`${ok} of ${rows} buildings are ok; see ${out}`);
