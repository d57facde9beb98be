import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { answerWith, asksFor } from '../support/drafting-provider.js';
import { PASSWORD, sql, startPostgres } from '../support/postgres.js';
import { apiError, faults } from '../support/provider.js';
import {
  fieldsOf,
  jobOf,
  KEY,
  latch,
  MODEL,
  project,
  provide,
  repeatsIn,
  startWorker,
  statusesOf,
  until,
  withReport,
} from './support.js';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.remove());

async function setUp(jobs, interfere, defaults = {}) {
  const [url, provider] = await Promise.all([server.createDatabase(), provide(interfere)]);
  const batch = project(jobs, { model: MODEL, ...defaults });
  return { url, provider, batch, queued: ['--database', url] };
}

const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

describe('A batch on PostgreSQL', () => {
  it('collects the same run folders as on files, with no key of its own and no row in the database', async () => {
    const jobs = [
      { id: 'a', inventory: 'homes.csv' },
      { id: 'b', model: 'reference' },
    ];
    const { url, provider, batch, queued } = await setUp(jobs);
    batch.write('homes.csv', 'id,year_built,fuel\nparcel-4711,1950,oil\nparcel-4712,2001,gas\n');
    startWorker(url, provider);
    const remote = await batch.run(queued);
    const local = await batch.run(['--out', batch.path('local')], {
      OPENAI_API_KEY: KEY,
      OPENAI_BASE_URL: provider.url,
    });

    expect(remote).toMatchObject({ status: 0, statuses: ['valid', 'valid'] });
    expect(remote.jobs.map((job) => ({ ...job, folder: '' }))).toEqual(
      local.jobs.map((job) => ({ ...job, folder: '' })),
    );
    expect(filesIn(batch.path('out'))).toEqual(filesIn(batch.path('local')));
    for (const file of ['a/dag.json', 'a/fields.yaml', 'a/buildings.csv', 'b/dag.json']) {
      expect(batch.read('out', file)).toBe(batch.read('local', file));
    }
    expect(await sql(url, "SELECT dag, provenance FROM decision_dag.runs WHERE job = 'a'")).toEqual([
      { dag: batch.read('out/a/dag.json'), provenance: batch.read('out/a/provenance.ttl') },
    ]);
    expect(await sql(url, "SELECT key FROM decision_dag.entries WHERE value LIKE '%parcel-4711%'")).toEqual([]);
  });

  it('queues without waiting, and is collected into any folder for the price of one run', async () => {
    const { url, provider, batch } = await setUp(['a', 'b', { id: 'chat', model: 'manual' }]);
    const into = (name) => batch.call({ database: url, out: batch.path(name), wait: false });
    const [first] = await Promise.all([into('one'), into('two')]);
    expect(statusesOf(first)).toEqual(['queued', 'queued', 'failed']);
    expect(first[2].message).toMatch(/manual works through files/);

    expect(await startWorker(url, provider, '--until-idle').done).toMatchObject({ status: 0 });
    for (const name of ['one', 'three']) expect(statusesOf(await into(name))).toEqual(['valid', 'valid', 'failed']);
    expect(repeatsIn(provider.requests)).toBe(0);
    expect(await sql(url, 'SELECT state FROM decision_dag_queue.job')).toEqual(Array(2).fill({ state: 'completed' }));
  });

  it('keeps paid answers from files to workers, through a pause, more repair and an edit', async () => {
    const unanswered = [];
    let isBroke = (request) => request.schemaName !== 'analysis';
    let isWrong = true;
    const { url, provider, batch } = await setUp(['a'], (request) => {
      if (isBroke(request)) return unanswered.push(request) && faults.noCredit;
      if (isWrong && asksFor(request, 'WWR')) return answerWith(request, 'WWR', 7);
    });
    const onWorker = async (options) => (await batch.call({ database: url, ...options }))[0];
    expect((await batch.run(['--base-url', provider.url], { OPENAI_API_KEY: KEY })).statuses).toEqual(['paused']);

    startWorker(url, provider);
    isBroke = (request) => request.schemaName === 'draft';
    expect(await onWorker()).toMatchObject({ status: 'paused', message: expect.stringMatching(/credit/) });
    isBroke = () => false;
    expect((await onWorker({ settings: { max_repairs: 0 } })).status).toBe('invalid');
    isWrong = false;
    expect((await onWorker({ settings: { max_repairs: 1 } })).status).toBe('valid');

    batch.write('a.json', { ...fieldsOf('a'), id_column: 'parcel' });
    expect((await onWorker({ out: batch.path('elsewhere') })).status).toBe('valid');
    expect(await sql(url, 'SELECT job FROM decision_dag.runs')).toHaveLength(2);
    expect(repeatsIn(provider.requests.filter((request) => !unanswered.includes(request)))).toBe(0);
  });

  it("sends a worker's key only where its operator chose, and stores and prints no secret", async () => {
    const elsewhere = await provide();
    const jobs = [{ id: 'astray', base_url: elsewhere.url }, { id: 'keyless', model: 'groq:test' }, 'echoed', 'good'];
    const echo = (request) => (jobOf(request) === 'echoed' ? apiError(401, { message: `Bad key ${KEY}` }) : undefined);
    const { url, provider, batch, queued } = await setUp(jobs, echo);
    const worker = startWorker(url, provider, '--log-json');
    const ended = await batch.run(queued);

    expect([ended.status, ended.statuses]).toEqual([3, ['queued', 'queued', 'paused', 'valid']]);
    expect(ended.jobs[0].message).toMatch(/No worker will take it.*--base-url/);
    expect(ended.jobs[1].message).toMatch(/GROQ_API_KEY is not set/);
    expect(elsewhere.requests).toEqual([]);
    expect(provider.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);

    const tables = await sql(url, "SELECT schemaname, tablename FROM pg_tables WHERE schemaname LIKE 'decision%'");
    const stored = await Promise.all(
      tables.map((table) => sql(url, `SELECT * FROM ${table.schemaname}.${table.tablename}`)),
    );
    const everything = JSON.stringify([stored, ended, worker.output, batch.read('out/good/run.json')]);
    expect(everything).toContain('Bad key');
    expect(everything).not.toMatch(new RegExp(`${KEY}|${PASSWORD}`));
  });

  it('leaves its jobs queued on Ctrl-C', async () => {
    const { url, batch, queued } = await setUp(['a']);
    await batch.call({ database: url, wait: false });
    const waiting = batch.start(queued);
    await until(() => waiting.output.stderr.includes('a: started'));
    waiting.child.kill('SIGINT');
    expect(withReport(await waiting.done)).toMatchObject({ status: 3, statuses: ['queued'] });
    expect(await sql(url, 'SELECT status FROM decision_dag.runs')).toEqual([{ status: 'queued' }]);
  });
});

describe('A worker', () => {
  it('that is told to stop stores its call in flight and hands the job back', async () => {
    const answer = latch();
    const { url, provider, batch, queued } = await setUp(['a'], () => answer.opened);
    expect((await batch.run([...queued, '--no-wait'])).status).toBe(0);
    const worker = startWorker(url, provider);
    await until(() => provider.requests.length > 0);
    worker.child.kill('SIGTERM');
    await until(() => worker.output.stderr.includes('Stopping'));
    answer.open();

    expect((await worker.done).status).toBe(0);
    expect([provider.requests.length, await sql(url, 'SELECT status FROM decision_dag.runs')]).toEqual([
      1,
      [{ status: 'queued' }],
    ]);
    startWorker(url, provider);
    expect([statusesOf(await batch.call({ database: url })), repeatsIn(provider.requests)]).toEqual([['valid'], 0]);
  });

  it('that froze and lost its job asks nothing more when it wakes', async () => {
    const answer = latch();
    const { url, provider, batch } = await setUp(['a']);
    const slow = await provide(() => answer.opened);
    await batch.call({ database: url, wait: false });
    const frozen = startWorker(url, slow, '--lease', '15');
    await until(() => slow.requests.length > 0);
    const renewedAt = async () => (await sql(url, 'SELECT renewed_at::text FROM decision_dag.runs'))[0].renewed_at;
    const atTheCall = await renewedAt();
    await until(async () => (await renewedAt()) !== atTheCall);
    frozen.child.kill('SIGSTOP');
    // A lease that was this short from the start could lapse merely because the machine is busy.
    await sql(url, 'UPDATE decision_dag.runs SET lease_seconds = 1');
    answer.open();

    startWorker(url, provider);
    expect(statusesOf(await batch.call({ database: url }))).toEqual(['valid']);
    frozen.child.kill('SIGCONT');
    await until(() => frozen.output.stderr.includes('no longer holds'));
    const [checkpoint] = await sql(url, "SELECT value FROM decision_dag.entries WHERE key LIKE '%/checkpoint.json'");
    expect([slow.requests.length, JSON.parse(checkpoint.value).cursor]).toEqual([1, 'finish']);
  });
});
