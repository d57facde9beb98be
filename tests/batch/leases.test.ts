import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Lease, reclaimLapsed } from '../../src/batch/lease.js';
import { Offer } from '../../src/batch/offer.js';
import { MOST_ATTEMPTS, Queue } from '../../src/batch/queue.js';
import { queueOf, routeFor } from '../../src/batch/route.js';
import { statusesOf, submit } from '../../src/batch/submissions.js';
import { startPostgres } from '../support/postgres.js';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.remove());

const route = { model: 'reference' };
const submission = { runId: 'run', job: 'job', route, task: {}, seed: async () => {} };

/** Several processes' connections to a new database that holds one queued run. */
async function connect(processes = 1) {
  const url = await server.createDatabase();
  const queues = await Promise.all(Array.from({ length: processes }, () => Queue.open(url, {})));
  onTestFinished(() => Promise.all(queues.map((queue) => queue.database.close())));
  await Promise.all(queues.map((queue) => submit(queue, submission)));
  return queues;
}
const take = (queue, leaseSeconds) => Lease.take(queue, queueOf(route), { worker: 'test', leaseSeconds });
const statusIn = async (queue) => (await statusesOf(queue, ['run']))[0].status;

describe('A lease', () => {
  it('goes to one of many processes that set up, submit and take at once', async () => {
    const leases = await Promise.all((await connect(6)).map((queue) => take(queue, 60)));
    expect(leases.filter(Boolean)).toHaveLength(1);
  });

  it('once lapsed can store an answer, but no checkpoint and no result', async () => {
    const [queue] = await connect();
    const stale = await take(queue, 0);
    await reclaimLapsed(queue);
    const current = await take(queue, 60);
    await current.store.save('run/checkpoint.json', 'current');
    await stale.store.save('run/checkpoint.json', 'stale');
    await stale.store.save('run/answers/1.json', 'paid');

    expect([await stale.renew(), await stale.end({ status: 'failed' }), await statusIn(queue)]).toEqual([
      false,
      false,
      'running',
    ]);
    expect(await current.store.load('run/checkpoint.json')).toBe('current');
    expect(await current.store.load('run/answers/1.json')).toBe('paid');
  });

  it('does not lapse through an outage that is longer than it', async () => {
    const [queue] = await connect();
    await take(queue, 2);
    await server.crash();
    const reclaiming = reclaimLapsed(queue);
    await sleep(2100);
    await server.start();
    expect(await reclaiming).toEqual([]);
    await vi.waitUntil(async () => (await reclaimLapsed(queue)).length > 0, 30_000);
  });

  it('fails a job that has silenced too many workers, not counting those that handed it back', async () => {
    const [queue] = await connect();
    for (let stops = 0; stops < MOST_ATTEMPTS; stops++) await (await take(queue, 60)).end({ status: 'queued' });
    let attempts = 0;
    for (; await take(queue, 0); attempts++) await reclaimLapsed(queue);
    expect([attempts, await statusIn(queue)]).toEqual([MOST_ATTEMPTS, 'failed']);

    await submit(queue, submission);
    expect(await take(queue, 60)).not.toBeNull();
  });
});

describe("A worker's offer", () => {
  it('is refused when a job could choose who gets its key', () => {
    expect(() => new Offer({ apiKeyEnv: 'MY_KEY' })).toThrow(/could choose who gets the key/);
    expect(() => new Offer({ apiKeyEnv: 'MY_KEY', models: ['openai:a', 'groq:b'] })).toThrow(/could choose/);
  });

  it('is checked before any job comes', () => {
    expect(() => new Offer({ models: ['openai:a'] })).toThrow(/OPENAI_API_KEY is not set/);
    expect(() => new Offer({ baseUrl: 'localhost' })).toThrow(/must start with http/);
  });

  it('covers only its models, and an address only if that is its own', () => {
    const offer = new Offer({ models: ['vllm:a'], baseUrl: 'http://localhost:9/v1/' });
    expect(offer.modelFor(routeFor('VLLM:a', 'http://localhost:9/v1')).model.id).toBe('vllm:a');
    expect(() => offer.modelFor(routeFor('vllm:a', 'http://localhost:10/v1'))).toThrow(/asks for the server/);
    expect(() => offer.modelFor(routeFor('vllm:b'))).toThrow(/only on vllm:a/);
  });

  it('never meets an address with a password, which is refused before it is queued', () => {
    expect(() => routeFor('vllm:a', 'http://me:secret@localhost:9')).toThrow(/must hold no password/);
  });
});
