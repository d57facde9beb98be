import { setTimeout as delay } from 'node:timers/promises';
import { Agent, getGlobalDispatcher, setGlobalDispatcher } from 'undici';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RequestTooLargeError } from '../../src/models/model.js';
import { SYSTEM_CLOCK } from '../../src/models/pacer.js';
import { apiError, completion, faults } from '../support/provider.js';
import { ANSWER, connect, failureOf, fakeClock, KEY, once, REQUEST, SCHEMA } from './harness.js';

describe('a request', () => {
  it.each([
    ['openai:gpt-5', '/chat/completions', 'OpenAI/JS', 16_384],
    ['groq:openai/gpt-oss-120b', '/openai/v1/chat/completions', 'Groq/JS', 8192],
  ])('to %s goes through its SDK with a strict schema and nothing else', async (id, path, agent, cap) => {
    const usage = {
      prompt_tokens: 90,
      completion_tokens: 50,
      prompt_tokens_details: { cached_tokens: 64 },
      completion_tokens_details: { reasoning_tokens: 40 },
    };
    const { ask, requests } = await connect(id, () => completion(ANSWER, { usage }));
    expect(await ask()).toMatchObject({
      usage: { input: 90, output: 50, cached: 64, reasoning: 40 },
      mode: 'json_schema',
      responseId: 'c1',
    });
    expect(requests[0].path).toBe(path);
    expect(requests[0].headers).toMatchObject({
      authorization: `Bearer ${KEY}`,
      'user-agent': expect.stringContaining(agent),
    });
    expect(requests[0].body).toEqual({
      model: id.slice(id.indexOf(':') + 1),
      messages: [
        { role: 'system', content: REQUEST.system },
        { role: 'user', content: REQUEST.user },
      ],
      response_format: { type: 'json_schema', json_schema: { name: 'analysis', strict: true, schema: SCHEMA } },
      max_completion_tokens: cap,
    });
  });

  it('to Ollama has max_tokens, the whole model name and the schema in the prompt', async () => {
    const { ask, requests } = await connect('ollama:qwen3:8b', () => ANSWER);
    await ask();
    expect(requests[0].body).toMatchObject({ model: 'qwen3:8b', max_tokens: 8192 });
    expect(requests[0].system).toContain(JSON.stringify(SCHEMA));
  });

  it('spells out the schema once the server is seen to ignore it', async () => {
    const { ask, requests } = await connect('openai:m', (_request, index) => (index === 1 ? 'Gas.' : ANSWER));
    for (let call = 0; call < 4; call++) await ask();
    expect(requests.map(({ system }) => system.includes('JSON Schema'))).toEqual([false, false, true, true]);
  });

  it('has twice the cap after a truncation', async () => {
    const { ask, requests } = await connect('groq:m', () => ANSWER);
    await ask({ truncations: 1 });
    expect(requests[0].outputCap).toBe(16_384);
  });

  it.each([
    [{ ...SCHEMA, required: [] }, /Missing 'fuel'/],
    [{ ...SCHEMA, additionalProperties: true }, /additionalProperties/],
    [{ ...SCHEMA, properties: { fuel: { oneOf: [] } } }, /oneOf/],
    [{ ...SCHEMA, properties: { fuel: {} } }, /'type' key/],
  ])('with a schema that breaks the strict rules is refused', async (schema, message) => {
    const { ask } = await connect('openai:m', () => ANSWER);
    await expect(ask({ schema })).rejects.toThrow(message);
  });

  it("outlasts the limit that Node's fetch puts on waiting for headers", async () => {
    const usual = getGlobalDispatcher();
    onTestFinished(() => setGlobalDispatcher(usual));
    setGlobalDispatcher(new Agent({ headersTimeout: 1 }));
    const slowAtFirst = (_request, index) => (index === 0 ? delay(3000, ANSWER) : faults.noCredit);
    const [patient, hasty] = await Promise.all([
      connect('ollama:m', slowAtFirst),
      connect('ollama:m', slowAtFirst, { timeoutMs: 60_000 }),
    ]);
    const [reply] = await Promise.all([patient.ask(), failureOf(hasty.ask())]);
    expect(reply.requests).toBe(1);
    expect(hasty.notices[0].reason).toMatch(/timed out/);
  });
});

describe('concurrent calls', () => {
  it('all honour a Retry-After that one of them was given', async () => {
    const clock = fakeClock();
    let second;
    const { model, ask, times } = await connect('groq:m', once(apiError(429, {}, { 'retry-after': '20' })), { clock });
    const onRetry = () => (second = ask());
    await model.complete(REQUEST, { signal: new AbortController().signal, onRetry });
    await second;
    expect(times.map((time) => time >= 20_000)).toEqual([false, true, true]);
  });

  it('take one step down between them', async () => {
    const refusal = apiError(400, { param: 'response_format' });
    const { ask } = await connect('openai:m', ({ schema }) => (schema ? refusal : ANSWER));
    const replies = await Promise.all([ask(), ask(), ask()]);
    expect(replies.map(({ mode }) => mode)).toEqual(Array(3).fill('json_object'));
    expect(replies.flatMap(({ warnings }) => warnings)).toHaveLength(1);
  });

  it('leave a long wait when cancelled', async () => {
    const limited = () => apiError(429, {}, { 'retry-after': '119' });
    const { ask, notices, requests } = await connect('openai:m', limited, { clock: SYSTEM_CLOCK });
    const controller = new AbortController();
    const first = failureOf(ask({}, controller.signal));
    await expect.poll(() => notices.length, { timeout: 60_000 }).toBe(1);
    const second = failureOf(ask({}, controller.signal));
    controller.abort('enough');
    expect(await Promise.race([Promise.all([first, second]), delay(30_000, 'still waiting', { ref: false })])).toEqual([
      'enough',
      'enough',
    ]);
    expect(requests).toHaveLength(1);
  });
});

describe('a limit of 8,000 tokens a minute', () => {
  /** A bucket that refills evenly. It admits prompt plus cap, and charges the prompt plus 2,000 tokens of answer. */
  async function connectLimited({ withHeaders }) {
    const clock = fakeClock();
    const bucket = { left: 8000, at: clock.now() };
    const statuses = [];
    const msFor = (tokens) => Math.ceil(tokens * 7.5);
    const respond = ({ promptTokens, outputCap }) => {
      Object.assign(bucket, { left: Math.min(8000, bucket.left + (clock.now() - bucket.at) / 7.5), at: clock.now() });
      const requested = promptTokens + outputCap;
      const status = requested > 8000 ? 413 : requested > bucket.left ? 429 : 200;
      statuses.push(status);
      if (status === 413) return apiError(413, { message: `Request too large: Limit 8000, Requested ${requested}` });
      if (status === 429) return apiError(429, {}, { 'retry-after-ms': String(msFor(requested - bucket.left)) });
      bucket.left -= promptTokens + 2000;
      const headers = {
        'x-ratelimit-limit-tokens': '8000',
        'x-ratelimit-remaining-tokens': String(Math.floor(bucket.left)),
        'x-ratelimit-reset-tokens': `${msFor(8000 - bucket.left) / 1000}s`,
      };
      return completion(ANSWER, withHeaders ? { headers } : {});
    };
    return { ...(await connect('groq:openai/gpt-oss-120b', respond, { clock })), statuses };
  }
  const question = { user: 'wall '.repeat(2400) };
  const askTwelve = (ask) => Promise.all(Array.from({ length: 12 }, () => ask(question)));

  it('lets twelve calls at once finish with no 429, by its headers', async () => {
    const { ask, statuses, requests, times } = await connectLimited({ withHeaders: true });
    await askTwelve(ask);
    expect(statuses.filter((status) => status !== 413)).toEqual(Array(12).fill(200));
    expect(requests.at(-1).body.reasoning_effort).toBe('low');
    // The calls before the last use 11 times 5,050 tokens, which is 6.9 minutes of the limit.
    expect(times.at(-1) / 60_000).toBeLessThan(7.2);
  });

  it('stops asking for low reasoning effort where that is refused', async () => {
    const { ask, requests } = await connect('groq:openai/gpt-oss-120b', ({ body, outputCap }) => {
      if (outputCap > 8000) return apiError(413, { message: 'Request too large: Limit 8000' });
      return body.reasoning_effort ? apiError(400, { param: 'reasoning_effort' }) : ANSWER;
    });
    await ask();
    expect(requests.map(({ body }) => body.reasoning_effort)).toEqual([undefined, 'low', undefined]);
  });

  it('lets them finish by Retry-After alone', async () => {
    const { ask, statuses } = await connectLimited({ withHeaders: false });
    await askTwelve(ask);
    expect(statuses.filter((status) => status === 200)).toHaveLength(12);
    expect(statuses.filter((status) => status === 429).length).toBeLessThanOrEqual(12);
  });

  it.each([
    ['a prompt that leaves no room', { user: 'wall '.repeat(6000) }],
    ['a truncated question whose cap cannot rise', { ...question, truncations: 1 }],
  ])('once known, turns back %s without a request', async (_title, request) => {
    const { ask, requests } = await connectLimited({ withHeaders: true });
    await ask(question);
    expect(await failureOf(ask(request))).toBeInstanceOf(RequestTooLargeError);
    expect(requests).toHaveLength(2);
  });
});
