import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseAnswer } from '../../src/models/answer-text.js';
import { ModelStopError, RequestTooLargeError } from '../../src/models/model.js';
import { apiError, completion, faults, http } from '../support/provider.js';
import { ANSWER, connect, failureOf, KEY, once, SCHEMA, START } from './harness.js';

const JSON_ANSWER = JSON.stringify(ANSWER);
const HTML = { 'content-type': 'text/html' };
const PAGE = '<html><body>Bad gateway</body></html>';
const rateLimit = (headers, message = 'Rate limit reached.') =>
  apiError(429, { type: 'tokens', code: 'rate_limit_exceeded', message }, headers);
const overMinute = (status, requested) =>
  apiError(status, {
    type: 'tokens',
    code: 'rate_limit_exceeded',
    message: `Request too large on tokens per minute (TPM): Limit 8000, Requested ${requested}, please reduce it.`,
  });
const badJson = (failed_generation) => apiError(400, { code: 'json_validate_failed', failed_generation });
const GEMINI_QUOTA = 'You exceeded your quota, check your plan and billing details. Please retry in 41.7s.';

// Each row: the fault, and the least wait before the same request is sent again.
const RETRIED = [
  ['a rate limit with retry-after', rateLimit({ 'retry-after': '2' }), 2000],
  ['a rate limit with retry-after-ms', rateLimit({ 'retry-after-ms': '250', 'retry-after': '60' }), 250],
  ['a rate limit with a date', rateLimit({ 'retry-after': new Date(START + 30_000).toUTCString() }), 30_000],
  ['a rate limit with junk for a wait', rateLimit({ 'retry-after': 'soon 2099' }), 1000],
  ['a rate limit with no wait', rateLimit(), 1000],
  [
    'a Gemini rate limit',
    http(429, [{ error: { code: 429, message: GEMINI_QUOTA, status: 'RESOURCE_EXHAUSTED' } }]),
    41_700,
  ],
  ['a full flex tier', http(498, { error: { message: 'Full.', code: 'capacity_exceeded' } }), 500],
  ['a 500', faults.serverError, 500],
  ['a 503 with retry-after', apiError(503, { type: 'server_error' }, { 'retry-after': '9' }), 9000],
  ['a 502 page', http(502, PAGE, HTML), 500],
  ['a 502 inside a 200', http(200, { error: { code: 502, message: 'Upstream failed.' } }), 500],
  ['a choice that ends in an error', http(200, { choices: [{ error: { code: 503 }, finish_reason: 'error' }] }), 500],
  ['an empty list of choices', http(200, { choices: [] }), 500],
  ['no choices', http(200, { id: 'c1' }), 500],
  ['an empty body', http(200, ''), 500],
  ['a web page', http(200, PAGE, HTML), 500],
  ['a reset', faults.reset, 500],
  ['a cut body', faults.cutBody, 500],
  ['JSON that stops early', http(200, '{"id":'), 500],
];

const BILLING_CODES = ['insufficient_quota', 'credit_balance_exhausted', 'project_spend_limit_exceeded'];
const STOPPED = [
  [
    'a daily limit',
    rateLimit({ 'retry-after': '3600' }, 'On tokens per day (TPD)'),
    'daily_limit',
    /60 minutes.*2030-01-01 13:00 UTC/,
  ],
  ['a daily limit with no wait', rateLimit({}, 'On tokens per day (TPD)'), 'daily_limit', /Resume later/],
  ...BILLING_CODES.map((code) => [
    code,
    apiError(429, { type: 'insufficient_quota', code }),
    'no_credit',
    /Add credit/,
  ]),
  ['a 402', http(402, { error: { code: 402, message: 'Buy more.' } }), 'no_credit', /Buy more/],
  ['a 402 inside a 200', http(200, { error: { code: 402, message: 'Buy more.' } }), 'no_credit', /Buy more/],
  [
    'a bad key',
    apiError(401, { code: 'invalid_api_key', message: `Wrong: ${KEY}` }),
    'bad_key',
    /Wrong: \[key\].*apiKey/,
  ],
  ['an unknown model', apiError(404, { code: 'model_not_found' }), 'model_gone', /"m".*--model/],
  ['a retired model', apiError(400, { code: 'model_decommissioned' }), 'model_gone', /--model/],
  [
    'a bad schema',
    apiError(400, { param: 'response_format', message: "'oneOf' is not permitted" }),
    'bad_request',
    /oneOf/,
  ],
  [
    'a flat error body',
    http(422, { object: 'error', message: 'Extra inputs are forbidden' }),
    'bad_request',
    /Extra inputs/,
  ],
  [
    'a parameter that we never send',
    apiError(400, { code: 'unsupported_value', param: 'temperature' }),
    'bad_request',
    /400/,
  ],
  ['a refusal', completion(null, { refusal: 'I cannot help.' }), 'refused', /I cannot help/],
  ['a content filter', completion(null, { finish: 'content_filter' }), 'refused', /content filter/],
];

// The flow repairs or splits from these; the model asks nothing again.
const HANDED_OVER = [
  ["Groq's bad JSON", badJson('{"fuel": gas}'), { text: '{"fuel": gas}', truncated: false }],
  [
    "Groq's token notice",
    badJson('max completion tokens reached before generating a valid document'),
    { text: '', truncated: true },
  ],
  ['a truncated answer', faults.truncated, { text: '{"nodes":[', truncated: true }],
  ['an empty truncated answer', completion('', { finish: 'length' }), { text: '', truncated: true }],
  ['prose', 'Gas, I think.', { text: 'Gas, I think.', truncated: false }],
  ['JSON of the wrong shape', { heat: 1 }, { text: '{"heat":1}', truncated: false }],
  ['an answer without usage', completion(ANSWER, { usage: null }), { text: JSON_ANSWER, usage: null }],
  [
    'an answer in parts',
    completion([{ type: 'thinking' }, { type: 'text', text: JSON_ANSWER }]),
    { text: JSON_ANSWER },
  ],
];

const OVERFLOWS = [
  ['a context overflow', apiError(400, { code: 'context_length_exceeded', param: 'messages' })],
  [
    "llama.cpp's overflow",
    apiError(400, { type: 'exceed_context_size_error', code: 400, n_prompt_tokens: 5000, n_ctx: 4096 }),
  ],
  ['a 413 that names no limit', http(413, PAGE, HTML)],
];

describe.each(['openai:m', 'groq:m'])('%s', (id) => {
  it.each(RETRIED)('repeats the request after %s, no sooner than told', async (_title, fault, leastMs) => {
    const { ask, requests, times, notices } = await connect(id, once(fault));
    expect(await ask()).toMatchObject({ text: JSON_ANSWER, requests: 2 });
    expect(requests.map(({ body }) => body)).toEqual([requests[0].body, requests[0].body]);
    expect(times[1]).toBeGreaterThanOrEqual(leastMs);
    expect(times[1]).toBeLessThanOrEqual(Math.ceil(leastMs * 1.25));
    expect(notices).toHaveLength(1);
  });

  it.each([
    ['server errors', faults.serverError, 5, /Resume later/],
    ['rate limits', rateLimit(), 7, /--concurrency/],
    ['resets', faults.reset, 5, /server is running/],
    ['web pages', http(200, PAGE, HTML), 5, /base URL/],
  ])('gives up on endless %s, and names the fix', async (_title, fault, count, fix) => {
    const { ask, requests } = await connect(id, () => fault);
    expect(await failureOf(ask())).toMatchObject({ reason: 'unavailable', message: expect.stringMatching(fix) });
    expect(requests).toHaveLength(count);
  });

  it.each(STOPPED)('stops after one request on %s', async (_title, fault, reason, message) => {
    const { ask, requests } = await connect(id, () => fault);
    const error = await failureOf(ask());
    expect(error).toBeInstanceOf(ModelStopError);
    expect(error).toMatchObject({ reason, message: expect.stringMatching(message) });
    expect(requests).toHaveLength(1);
  });

  it.each(HANDED_OVER)('hands over %s as it came', async (_title, fault, reply) => {
    const { ask, requests } = await connect(id, () => fault);
    expect(await ask()).toMatchObject(reply);
    expect(requests).toHaveLength(1);
  });

  it.each([
    `\`\`\`json\n${JSON_ANSWER}\n\`\`\``,
    `<think>{"fuel":"oil"}?</think>${JSON_ANSWER}`,
    `Hm.</think>${JSON_ANSWER}`,
  ])('needs no new call for the wrapped answer %j', async (content) => {
    const { ask, requests } = await connect(id, () => content);
    expect(parseAnswer((await ask()).text)).toEqual({ value: ANSWER });
    expect(requests).toHaveLength(1);
  });

  it.each([413, 429])('lowers the cap when a %i says that the request is over the limit a minute', async (status) => {
    const { ask, requests } = await connect(id, ({ outputCap }) =>
      3000 + outputCap > 8000 ? overMinute(status, 3000 + outputCap) : ANSWER,
    );
    expect((await ask()).warnings).toEqual([expect.stringContaining('8,000 tokens a minute')]);
    expect(requests).toHaveLength(2);
    expect(requests[1].outputCap).toBeGreaterThan(4500);
  });

  it('asks for a split when the prompt alone fills the minute', async () => {
    const { ask, requests } = await connect(id, ({ outputCap }) => overMinute(413, 7500 + outputCap));
    expect(await failureOf(ask())).toBeInstanceOf(RequestTooLargeError);
    expect(requests).toHaveLength(1);
  });

  it.each(OVERFLOWS)('asks for less after %s', async (_title, fault) => {
    const { ask, requests } = await connect(id, () => fault);
    expect(await failureOf(ask())).toBeInstanceOf(RequestTooLargeError);
    expect(requests).toHaveLength(1);
  });

  it.each([
    "This model's maximum context length is 4096 tokens. You requested more (50 in the messages, 8192 in the completion).",
    'max_tokens is too large. This model supports at most 4096 completion tokens.',
  ])('lowers the cap, and remembers, when told: %s', async (message) => {
    const { ask, requests } = await connect(id, ({ outputCap }) =>
      outputCap > 4096 ? apiError(400, { message }) : ANSWER,
    );
    expect([(await ask()).requests, (await ask()).requests]).toEqual([2, 1]);
    expect(requests[1].outputCap).toBeGreaterThan(3500);
  });

  it('renames a refused cap once, and remembers', async () => {
    const refusal = apiError(400, { code: 'unsupported_parameter', param: 'max_completion_tokens' });
    const { ask, requests } = await connect(id, ({ body }) => (body.max_completion_tokens ? refusal : ANSWER));
    await ask();
    await ask();
    expect(requests.map(({ body }) => 'max_tokens' in body)).toEqual([false, true, true]);
  });

  it('drops the cap when both names are refused, then stops', async () => {
    const { ask, requests } = await connect(id, () =>
      apiError(400, { code: 'unsupported_parameter', param: 'max_tokens' }),
    );
    expect(await failureOf(ask())).toMatchObject({ reason: 'bad_request' });
    expect(requests.map(({ outputCap }) => outputCap !== undefined)).toEqual([true, true, false]);
  });

  it.each([
    ['nested', apiError(400, { message: 'This model does not support response format `json_schema`.' })],
    [
      'flat',
      http(422, { message: 'This model does not support it.', param: 'response_format', code: 'wrong_api_format' }),
    ],
  ])('steps down to JSON mode, then the prompt, on a %s refusal, and remembers', async (_layout, refusal) => {
    const { ask, requests } = await connect(id, ({ body }) => (body.response_format ? refusal : ANSWER));
    const reply = await ask();
    await ask();
    expect(reply.mode).toBe('prompt');
    expect(reply.warnings).toEqual(Array(2).fill(expect.stringContaining('This model does not support')));
    expect(requests.map(({ body }) => body.response_format?.type)).toEqual([
      'json_schema',
      'json_object',
      undefined,
      undefined,
    ]);
    expect(requests.map(({ system }) => system.includes(JSON.stringify(SCHEMA)))).toEqual([false, true, true, true]);
  });

  it('warns, once, when the server read far less than it was sent', async () => {
    const { ask, requests } = await connect(id, () =>
      completion(ANSWER, { usage: { prompt_tokens: 900, completion_tokens: 5 } }),
    );
    const long = { user: 'wall '.repeat(4000) };
    expect((await ask()).warnings).toEqual([]);
    expect((await ask(long)).warnings).toEqual([expect.stringContaining('OLLAMA_CONTEXT_LENGTH')]);
    expect((await ask(long)).warnings).toEqual([]);
    expect(requests).toHaveLength(3);
  });

  it.each(['hang', 'stall'])('retries a %s when our deadline fires', async (fault) => {
    // The deadline is fired by hand, so that a busy machine cannot make the second request miss its own.
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const respond = (request, index) => {
      if (index === 0) setTimeout(timers.mock.calls.find(([, ms]) => ms === 99_000)[0], 20);
      return once(faults[fault])(request, index);
    };
    const { ask, requests, notices } = await connect(id, respond, { timeoutMs: 99_000 });
    expect(await ask()).toMatchObject({ text: JSON_ANSWER });
    expect(notices[0].reason).toBe('no answer within 99 s');
    expect(requests).toHaveLength(2);
  });

  it.each(['hang', 'stall'])("stops a %s with the caller's reason when cancelled", async (fault) => {
    const controller = new AbortController();
    const { ask, requests } = await connect(id, () => {
      setTimeout(() => controller.abort('enough'), 20);
      return faults[fault];
    });
    expect(await failureOf(ask({}, controller.signal))).toBe('enough');
    expect(requests).toHaveLength(1);
  });
});
