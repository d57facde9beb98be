import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runBatch } from '../../src/batch/run-batch.js';
import { cli, scratch, startCli } from '../support/cli.js';
import { homes, startDraftingProvider } from '../support/drafting-provider.js';

export const KEY = 'sk-worker-0123456789abcdef';
export const MODEL = 'openai:test';

export const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 25 });

/** A promise, and the function that resolves it. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { opened, open };
}

/** A field set that names its job in every prompt, so that no two jobs ask the same question. */
export function fieldsOf(id, remark = '') {
  const mark = `Homes of town ${id}. ${remark}`.trim();
  const fieldSet = homes(mark);
  fieldSet.fields[0].description += ` ${mark}`;
  return fieldSet;
}

export const jobOf = ({ system, user }) => /Homes of town (\S+)\./.exec(system + user)?.[1];

/** The same for two requests only if they ask the same question. */
export const questionOf = ({ system, user }) => `${system}\n${user}`;
export const repeatsIn = (requests) => requests.length - new Set(requests.map(questionOf)).size;

export async function provide(interfere) {
  const provider = await startDraftingProvider(interfere);
  onTestFinished(provider.close);
  return provider;
}

/** A folder with a manifest, and a field set for each job. A job is its id, or its settings. */
export function project(jobs, defaults = {}) {
  const folder = scratch();
  const path = (...parts) => join(folder, ...parts);
  const write = (name, content) =>
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  const entries = jobs.map((job) => (typeof job === 'string' ? { id: job } : job));
  for (const { id } of entries) write(`${id}.json`, fieldsOf(id));
  write('batch.json', { defaults, jobs: entries.map((job) => ({ fields: `${job.id}.json`, ...job })) });

  const args = (more) => ['batch', path('batch.json'), '--out', path('out'), '--json', ...more];
  return {
    path,
    write,
    read: (...parts) => readFileSync(path(...parts), 'utf8'),
    /** Runs it in this process, which is quicker where the command itself is not under test. */
    call: (options) => runBatch(path('batch.json'), { out: path('out'), ...options }),
    start: (more = [], env = {}) => startProcess(args(more), env),
    run: async (more = [], env = {}) => withReport(await cli(args(more), { env })),
  };
}

export const statusesOf = (jobs) => jobs.map((job) => job.status);

export function withReport(ended) {
  const { jobs, counts } = ended.stdout === '' ? {} : JSON.parse(ended.stdout);
  return { ...ended, jobs, counts, statuses: jobs && statusesOf(jobs) };
}

/** A command that does not outlive its test. */
export function startProcess(args, env) {
  const started = startCli(args, { env, cwd: scratch() });
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

/** A worker in a folder of its own, with a key and an address of its own. */
export const startWorker = (url, provider, ...more) =>
  startProcess(['worker', '--database', url, '--base-url', provider.url, ...more], { OPENAI_API_KEY: KEY });
