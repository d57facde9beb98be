// Replays the model-written answers through the flow, and counts rounds and tokens.
import { existsSync } from 'node:fs';
import { getEncoding } from 'js-tiktoken';
import { generateDag, loadFieldSet } from '../dist/src/index.js';
import { replay, TRIALS } from './support/trials.js';

const encoding = getEncoding('o200k_base');
const tokens = (text) => encoding.encode(text).length;
const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

const table = {};
for (const [name, trial] of Object.entries(TRIALS)) {
  if (!existsSync(trial.fields)) {
    console.log(`Skipped ${name}: ${trial.fields} is absent.`);
    continue;
  }
  const model = replay(trial);
  const state = await generateDag(await loadFieldSet(trial.fields), { model });
  const sent = model.exchanges.map(({ request }) =>
    tokens(request.system + request.user + JSON.stringify(request.schema)),
  );
  const answered = model.exchanges.map(({ text }) => tokens(text));
  table[name] = {
    outcome: state.outcome,
    'repair rounds': state.repairRounds,
    nodes: state.dag.nodes.length,
    calls: sent.length,
    'tokens in': sum(sent),
    'tokens out': sum(answered),
    'largest call': Math.max(...sent.map((amount, index) => amount + answered[index])),
  };
}
console.table(table);
