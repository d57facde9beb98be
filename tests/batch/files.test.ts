import { appendFileSync, cpSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { SharedModels } from '../../src/batch/models.js';
import { cli, ROOT, scratch } from '../support/cli.js';
import { answerWith, asksFor } from '../support/drafting-provider.js';
import { faults } from '../support/provider.js';
import { fieldsOf, jobOf, KEY, latch, MODEL, project, provide, repeatsIn, until, withReport } from './support.js';

const env = { OPENAI_API_KEY: KEY };
const on = (provider) => ({ model: MODEL, base_url: provider.url });

describe('The example batch', () => {
  it('runs with no key, and again does only what has changed or is missing', async () => {
    const folder = scratch();
    cpSync(join(ROOT, 'examples/batch'), folder, { recursive: true });
    const run = (...more) => cli(['batch', 'batch.yaml', '--out', 'out', ...more], { cwd: folder });
    const results = (id) => join(folder, 'out', id, 'buildings.csv');

    const first = await run();
    expect(first).toMatchObject({ status: 0 });
    expect(first.stdout).toMatch(/^birch-prairie +valid +30 +0 +0 +0$/m);
    expect(first.stdout).toContain('3 jobs: 3 valid.');

    const writtenAt = statSync(results('alder-falls')).mtimeMs;
    utimesSync(join(folder, 'alder-falls.csv'), 1, 1);
    rmSync(results('birch-prairie'));
    appendFileSync(join(folder, 'cedar-flats.csv'), 'C999,1999,gas\n');
    const second = withReport(await run('--json'));
    expect(second.jobs.map(({ unchanged, rows }) => [unchanged, rows])).toEqual([
      [true, 30],
      [false, 30],
      [false, 31],
    ]);
    expect(statSync(results('alder-falls')).mtimeMs).toBe(writtenAt);
    expect(readFileSync(results('birch-prairie'), 'utf8')).toContain('27-4001');
  });
});

describe('A batch on files', () => {
  it('finishes the good jobs among bad ones, and exits with the gravest status', async () => {
    const provider = await provide((request) => {
      if (jobOf(request) === 'poor') return faults.noCredit;
      if (jobOf(request) === 'wrong' && asksFor(request, 'WWR')) return answerWith(request, 'WWR', 7);
    });
    const jobs = [{ id: 'lost', inventory: 'absent.csv' }, { id: 'typo', model: 'opnai:x' }, 'poor', 'wrong', 'good'];
    const batch = project(jobs, { ...on(provider), max_repairs: 0 });
    const only = (...ids) => {
      batch.write('batch.json', {
        ...JSON.parse(batch.read('batch.json')),
        jobs: ids.map((id) => ({ id, fields: `${id}.json` })),
      });
      return batch.run([], env);
    };

    const all = await batch.run([], env);
    expect([all.status, all.statuses]).toEqual([2, ['failed', 'failed', 'paused', 'invalid', 'valid']]);
    expect(all.jobs.map((job) => job.message)).toEqual([
      expect.stringContaining('absent.csv'),
      expect.stringContaining('Did you mean "openai"'),
      expect.stringMatching(/credit/),
      expect.stringContaining('WWR'),
      undefined,
    ]);
    expect((await only('poor', 'wrong')).status).toBe(3);
    expect((await only('wrong', 'good')).status).toBe(1);
  });

  it('pauses on Ctrl-C, and goes on without repeating an answered call', async () => {
    let isHanging = true;
    const hung = [];
    const provider = await provide((request) => {
      if (!isHanging || jobOf(request) !== 'b' || request.schemaName !== 'draft') return;
      hung.push(request);
      return faults.hang;
    });
    const batch = project(['a', 'b', 'c'], on(provider));
    const first = batch.start(['--jobs', '1'], env);
    await until(() => hung.length > 0);
    expect((await batch.run([], env)).stderr).toMatch(/in use by another run/);
    first.child.kill('SIGINT');
    expect(withReport(await first.done)).toMatchObject({ status: 3, statuses: ['valid', 'paused', 'paused'] });

    isHanging = false;
    const second = await batch.run([], env);
    expect([second.status, second.jobs.map((job) => job.unchanged)]).toEqual([0, [true, false, false]]);
    expect(repeatsIn(provider.requests.filter((request) => !hung.includes(request)))).toBe(0);
  });

  it('keeps to --jobs, and to --concurrency over all jobs on one model', async () => {
    const calls = { now: 0, most: 0 };
    const full = latch();
    const provider = await provide(async ({ schemaName }) => {
      calls.most = Math.max(calls.most, ++calls.now);
      if (calls.now === 3) full.open();
      if (schemaName === 'draft') await full.opened;
      await sleep(40);
      calls.now -= 1;
    });
    const { status, stderr } = await project(['a', 'b', 'c', 'd'], on(provider)).run(
      ['--jobs', '2', '--concurrency', '3', '--log-json'],
      env,
    );
    let running = 0;
    const events = stderr.trim().split('\n').map(JSON.parse);
    const levels = events.map(({ type }) => (running += { 'job.started': 1, 'job.ended': -1 }[type] ?? 0));
    expect([status, Math.max(...levels), calls.most]).toEqual([0, 2, 3]);
  });

  it('gives jobs on one model one client, which holds the Retry-After gate', () => {
    const models = new SharedModels({});
    const client = (id, baseUrl) => models.get(id, { baseUrl }).model;
    expect(client('vllm:a', 'http://localhost:8000/v1/')).toBe(client('VLLM:a'));
    expect(client('vllm:b')).not.toBe(client('vllm:a'));
    expect(client('vllm:a', 'http://localhost:8001/v1')).not.toBe(client('vllm:a'));
  });

  it("redoes an edited job, and replaces another model's run only with force", async () => {
    const provider = await provide();
    const batch = project(['a', 'b']);
    const paid = { settings: { model: 'compatible:test', base_url: provider.url } };
    const unchanged = async () => (await batch.call(paid)).map((job) => job.unchanged);
    await batch.call(paid);

    const asked = provider.requests.length;
    batch.write('b.json', fieldsOf('b', 'Many are old.'));
    expect(await unchanged()).toEqual([true, false]);
    expect(new Set(provider.requests.slice(asked).map(jobOf))).toEqual(new Set(['b']));

    batch.write('out/a/fields.yaml', batch.read('out/a/fields.yaml').replace('Heating fuel.', 'Main fuel.'));
    expect(await unchanged()).toEqual([false, true]);

    expect((await batch.call())[0]).toMatchObject({ status: 'failed', message: expect.stringMatching(/--force/) });
    expect(await unchanged()).toEqual([true, true]);
    expect(await batch.call({ force: true })).toMatchObject(Array(2).fill({ status: 'valid', calls: 0 }));
  });
});
