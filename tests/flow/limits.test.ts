import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { MemoryCheckpointStore } from '../../src/dagonizer/index.js';
import { generateDag, loadFieldSet, provenanceOf } from '../../src/index.js';
import { createModel } from '../../src/models/create-model.js';
import { defaultGroups } from '../../src/target/groups.js';
import { getTarget } from '../../src/target/targets.js';
import { fakeClock } from '../models/harness.js';
import { asksFor, homes, parametersOf, soundAnswer } from '../support/drafting-provider.js';
import { never, providerFor } from '../support/generation.js';
import { apiError, completion, faults } from '../support/provider.js';

const GROUPS = defaultGroups(getTarget()).length;
const overflow = apiError(400, { code: 'context_length_exceeded', param: 'messages' });

describe('a model with little room', () => {
  it.each([
    ['truncated', faults.truncated],
    ['too large', overflow],
  ])('gets a group in halves when the whole is %s', async (_title, fault) => {
    const provider = await providerFor((request) => (parametersOf(request).length > 10 ? fault : undefined));
    const events = [];
    const state = await generateDag(homes(), { ...provider.options, onEvent: (event) => events.push(event) });

    expect(state).toMatchObject({ outcome: 'valid', repairRounds: 0 });
    expect(events.some(({ type }) => type === 'group.split')).toBe(true);
    const answered = provider.requests.map(parametersOf).filter((names) => names.length <= 10);
    expect(answered.flat()).toHaveLength(71);
  });

  it('gets a shortened document when splitting could not help, and the user is told', async () => {
    const provider = await providerFor((request) => (request.promptTokens > 8000 ? overflow : undefined));
    const supplementary_context = [
      { title: 'Long', content: 'Walls are brick. '.repeat(5000) },
      { title: 'Short', content: 'Roofs are slate.' },
    ];
    const state = await generateDag({ ...homes(), supplementary_context }, provider.options);

    expect(state.outcome).toBe('valid');
    expect(state.notices).toContainEqual(expect.stringContaining('context was shortened'));
    expect(provider.requests.every(({ user }) => user.includes('Roofs are slate.'))).toBe(true);
  });

  it('pauses after a few calls when every answer is cut short, and goes on once that is mended', async () => {
    let broken = true;
    const provider = await providerFor(() => (broken ? faults.truncated : undefined));
    const options = { ...provider.options, store: new MemoryCheckpointStore(), runId: 'run' };

    expect(await generateDag(homes(), options)).toMatchObject({ outcome: 'paused', pause: { reason: 'too_large' } });
    expect(provider.requests).toHaveLength(3);
    broken = false;
    const state = await generateDag(homes(), options);
    expect(state.outcome).toBe('valid');
    expect(state.history.calls).toHaveLength(provider.requests.length);
  });
});

describe('a limit of 8,000 tokens a minute', () => {
  it('lets a whole run finish, with long answers split', async () => {
    const clock = fakeClock();
    const bucket = { left: 8000, at: clock.now() };
    const MS_A_TOKEN = 60_000 / 8000;
    let cutShort = 0;
    const provider = await providerFor((request) => {
      Object.assign(bucket, {
        left: Math.min(8000, bucket.left + (clock.now() - bucket.at) / MS_A_TOKEN),
        at: clock.now(),
      });
      const requested = request.promptTokens + request.outputCap;
      if (requested > 8000) return apiError(413, { message: `Request too large: Limit 8000, Requested ${requested}` });
      const wait = Math.ceil((requested - bucket.left) * MS_A_TOKEN);
      if (wait > 0) return apiError(429, { code: 'rate_limit_exceeded' }, { 'retry-after-ms': String(wait) });

      const needed = 800 + 450 * parametersOf(request).length;
      const usage = { prompt_tokens: request.promptTokens, completion_tokens: Math.min(needed, request.outputCap) };
      bucket.left -= usage.prompt_tokens + usage.completion_tokens;
      if (needed <= request.outputCap) return completion(soundAnswer(request), { usage });
      cutShort++;
      return completion('{"nodes":[', { finish: 'length', usage });
    });
    const model = createModel('groq:openai/gpt-oss-120b', { ...provider.options, clock });
    const state = await generateDag(await loadFieldSet('examples/millbrook/fields.yaml'), { model });

    expect(state).toMatchObject({ outcome: 'valid', repairRounds: 0 });
    expect(cutShort).toBeGreaterThan(0);
  });
});

describe('a budget', () => {
  it('pauses the run near the limit, and the rest is paid for once', async () => {
    const whole = await providerFor();
    const expected = await generateDag(homes(), whole.options);
    const spent = ({ history }) => history.calls.reduce((sum, { usage }) => sum + usage.input + usage.output, 0);
    const maxTokens = Math.round(spent(expected) / 2);

    const provider = await providerFor();
    const options = { ...provider.options, store: new MemoryCheckpointStore(), runId: 'run' };
    const paused = await generateDag(homes(), { ...options, maxTokens });
    expect(paused).toMatchObject({ outcome: 'paused', pause: { reason: 'budget' } });
    const largestAnswer = Math.max(...expected.history.calls.map(({ usage }) => usage.output));
    expect(spent(paused)).toBeGreaterThan(maxTokens / 2);
    expect(spent(paused)).toBeLessThanOrEqual(maxTokens + largestAnswer);

    const calls = provider.requests.length;
    expect((await generateDag(homes(), { ...options, maxTokens })).outcome).toBe('paused');
    expect(provider.requests).toHaveLength(calls);
    expect((await generateDag(homes(), options)).dag).toEqual(expected.dag);
    expect(provider.requests).toHaveLength(whole.requests.length);
  });
});

describe('a budget that stored answers have used up', () => {
  it('lets no call through, though the checkpoint is older than they are and the store is slow', async () => {
    let hanging = true;
    const provider = await providerFor((request) => (hanging && asksFor(request, 'WWR') ? never() : undefined));
    const controller = new AbortController();
    const store = new MemoryCheckpointStore();
    let drafted = 0;
    const onEvent = ({ status }) => status === 'drafted' && ++drafted === GROUPS - 1 && controller.abort();
    const options = { ...provider.options, store, runId: 'run' };
    const { fullHistory } = await generateDag(homes(), { ...options, onEvent, signal: controller.signal });
    expect(fullHistory.calls).toHaveLength(GROUPS + 1);

    hanging = false;
    const load = store.load.bind(store);
    store.load = async (key) => (await load(key)) && sleep(5, await load(key));
    const maxTokens = fullHistory.calls.reduce((sum, { usage }) => sum + usage.input + usage.output, 0);
    expect((await generateDag(homes(), { ...options, maxTokens })).pause).toMatchObject({ reason: 'budget' });
  });
});

describe('a refusal', () => {
  const usage = { prompt_tokens: 50_000, completion_tokens: 7 };

  it.each([
    ['analysis', (request) => request.schemaName === 'analysis'],
    ['a draft', (request) => asksFor(request, 'WWR')],
  ])('of %s is charged to the budget, told of, and kept in provenance', async (_title, isRefused) => {
    let refusing = true;
    const provider = await providerFor((request) =>
      refusing && isRefused(request) ? completion(null, { refusal: 'Not today.', usage }) : undefined,
    );
    const events = [];
    const options = { ...provider.options, store: new MemoryCheckpointStore(), runId: 'run' };
    await generateDag(homes(), { ...options, onEvent: (event) => events.push(event) });
    expect(events.find(({ type }) => type === 'call.failed').usage).toEqual({ input: 50_000, output: 7 });

    refusing = false;
    expect((await generateDag(homes(), { ...options, maxTokens: 50_000 })).pause.reason).toBe('budget');
    const state = await generateDag(homes(), options);
    expect([state.outcome, state.history.calls.length]).toEqual(['valid', provider.requests.length]);
    expect(await provenanceOf(state)).toContain('Not today.');
  });
});

describe('a failure in one group', () => {
  it('ends the run only once the calls under way are stored, and starts no more', async () => {
    const store = new MemoryCheckpointStore();
    const save = store.save.bind(store);
    let failed;
    const failure = new Promise((resolve) => (failed = resolve));
    store.save = (key, json) =>
      json.includes('"task": "draft"') && failed ? Promise.reject(failOnce()) : save(key, json);
    const failOnce = () => {
      failed();
      failed = undefined;
      return new Error('The disk is full.');
    };
    let bothAsked;
    const both = new Promise((resolve) => (bothAsked = resolve));
    const provider = await providerFor(async (_request, index) => {
      if (index === 2) await both;
      if (index !== 3) return;
      bothAsked();
      await failure.then(() => sleep(50));
    });
    const options = { ...provider.options, store, runId: 'run', concurrency: 2 };

    await expect(generateDag(homes(), options)).rejects.toThrow('The disk is full.');
    const CHECKPOINTS = 2;
    expect([provider.requests.length, store.size - CHECKPOINTS]).toEqual([4, 3]);
  });
});

describe('an empty account', () => {
  it('stops the calls that were waiting their turn', async () => {
    const provider = await providerFor((request) => (parametersOf(request).length > 0 ? faults.noCredit : undefined));
    const state = await generateDag(homes(), { ...provider.options, concurrency: 1 });

    expect(state).toMatchObject({ outcome: 'paused', pause: { reason: 'no_credit' } });
    expect(provider.requests).toHaveLength(3);
  });

  it('loses none of the answers that other groups got', async () => {
    let credit = false;
    const provider = await providerFor((request) => (asksFor(request, 'WWR') && !credit ? faults.noCredit : undefined));
    const options = { ...provider.options, store: new MemoryCheckpointStore(), runId: 'run' };
    await generateDag(homes(), options);
    credit = true;

    expect((await generateDag(homes(), options)).outcome).toBe('valid');
    const asked = provider.requests.flatMap(parametersOf);
    expect(asked.filter((name) => name === 'HeatingFuel')).toHaveLength(1);
    expect(asked.filter((name) => name === 'WWR')).toHaveLength(2);
  });
});
