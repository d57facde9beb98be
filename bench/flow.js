// How close a run of the flow comes to its critical path: analysis, grouping and the slowest group.
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { toDraftAnswer } from '../dist/src/drafting/answers/draft.js';
import { FileCheckpointStore, generateDag, loadFieldSet } from '../dist/src/index.js';
import { draftFromReference } from '../dist/src/reference/draft.js';
import { defaultGroups } from '../dist/src/target/groups.js';
import { getTarget } from '../dist/src/target/targets.js';

const DELAYS_MS = { analysis: 2000, grouping: 1000, groups: [500, 4000, 800, 1500, 300, 2500, 600, 1000] };

const fieldSet = await loadFieldSet(join(import.meta.dirname, '../examples/millbrook/fields.yaml'));
const target = getTarget();
const drafts = defaultGroups(target).map(({ parameters }, index) => ({
  parameters,
  delay: DELAYS_MS.groups[index],
  answer: toDraftAnswer(draftFromReference(fieldSet, target, parameters).dag),
}));
const plans = {
  analysis: { delay: DELAYS_MS.analysis, answer: { fields: [], expected_shares: [] } },
  grouping: { delay: DELAYS_MS.grouping, answer: { groups: [] } },
};

const server = createServer(async (request, response) => {
  const { name, schema } = (await json(request)).response_format.json_schema;
  const { delay, answer } =
    plans[name] ?? drafts.find(({ parameters }) => parameters.includes(schema.$defs.parameter.enum[0]));
  await sleep(delay);
  const message = { role: 'assistant', content: JSON.stringify(answer) };
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify({ choices: [{ message, finish_reason: 'stop' }] }));
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

const folder = mkdtempSync(join(tmpdir(), 'decision-dag-bench-'));
const baseUrl = `http://127.0.0.1:${server.address().port}`;
const start = performance.now();
const state = await generateDag(fieldSet, {
  model: 'openai:bench',
  baseUrl,
  apiKey: 'unused',
  store: new FileCheckpointStore(folder),
});
const elapsed = performance.now() - start;
server.close().closeAllConnections();
rmSync(folder, { recursive: true });
if (state.outcome !== 'valid' || state.repairRounds > 0)
  throw new Error(`The run ended ${state.outcome} after ${state.repairRounds} repairs.`);

const planning = DELAYS_MS.analysis + DELAYS_MS.grouping;
const delays = drafts.map(({ delay }) => delay);
const critical = planning + Math.max(...delays);
const serial = planning + delays.reduce((sum, delay) => sum + delay);
const row = (ms) => ({
  seconds: Number((ms / 1000).toFixed(2)),
  'x critical path': Number((ms / critical).toFixed(3)),
});
console.table({
  'critical path': row(critical),
  'the run, cold, with a file store': row(elapsed),
  'all delays in a row': row(serial),
});
