import { describe, expect, it } from 'vitest';
import { MemoryCheckpointStore } from '../../src/dagonizer/index.js';
import { generateDag, loadFieldSet } from '../../src/index.js';
import { createModel } from '../../src/models/create-model.js';
import { fakeClock } from '../models/harness.js';
import { asksFor, homes, parametersOf, soundAnswer } from '../support/drafting-provider.js';
import { providerFor } from '../support/generation.js';
import { apiError, completion, faults } from '../support/provider.js';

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
    expect((await generateDag(homes(), options)).outcome).toBe('valid');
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
