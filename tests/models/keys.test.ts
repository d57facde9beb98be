import { inspect } from 'node:util';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createModel } from '../../src/models/create-model.js';
import { resolveEndpoint } from '../../src/models/endpoint.js';
import { PROVIDERS } from '../../src/models/providers.js';
import { InputError } from '../../src/support/errors.js';
import { apiError, completion, faults, http } from '../support/provider.js';
import { ANSWER, connect, failureOf, KEY, once, REQUEST, serve } from './harness.js';

afterEach(() => vi.unstubAllEnvs());
const setEnv = (variables) => Object.entries(variables).forEach(([name, value]) => vi.stubEnv(name, value));
const ask = (id, options) => createModel(id, options).complete(REQUEST, { signal: new AbortController().signal });

describe('keys and addresses', () => {
  it.each([...PROVIDERS.keys()])('%s gets its own key and no other secret', async (name) => {
    for (const [owner, { keyVariable }] of PROVIDERS) if (keyVariable) vi.stubEnv(keyVariable, `secret-of-${owner}`);
    setEnv({
      OPENAI_ORG_ID: 'secret-of-openai',
      OPENAI_ADMIN_KEY: 'secret-of-admin',
      OPENAI_CUSTOM_HEADERS: 'x-gateway: secret-of-openai',
      GROQ_CUSTOM_HEADERS: 'x-gateway: secret-of-groq',
    });
    const server = await serve(() => ANSWER);
    await ask(`${name}:m`, { baseUrl: server.url });
    const { headers } = server.requests[0];
    const expected = name === 'compatible' ? [] : [`secret-of-${name}`];
    expect([...new Set(JSON.stringify(headers).match(/secret-of-\w+/g))]).toEqual(expected);
    expect(headers.authorization).toBe(expected[0] && `Bearer ${expected[0]}`);
  });

  it('applies OPENAI_BASE_URL and GROQ_BASE_URL to their own provider only', async () => {
    const [first, second] = await Promise.all([serve(() => ANSWER), serve(() => ANSWER)]);
    setEnv({ OPENAI_BASE_URL: `${first.url}/v1`, GROQ_BASE_URL: second.url, OPENAI_API_KEY: 'a', GROQ_API_KEY: 'b' });
    await Promise.all([ask('openai:m'), ask('groq:m')]);
    const seen = ({ requests }) => requests.map(({ headers }) => headers.authorization);
    expect([seen(first), seen(second)]).toEqual([['Bearer a'], ['Bearer b']]);
    expect(resolveEndpoint('mistral:m', { apiKey: 'c' }).baseUrl).toBe('https://api.mistral.ai/v1');
  });

  it.each(['', '/', '/openai/v1', '/v1/', '/openai/v1/chat/completions'])(
    'reaches Groq at a base URL ending in %j',
    async (end) => {
      const server = await serve(() => ANSWER);
      expect(await ask('groq:m', { baseUrl: server.url + end, apiKey: KEY })).toMatchObject({ requests: 1 });
    },
  );

  it.each([
    ['gpt-4o', {}, /provider:name/],
    ['opnai:m', {}, /Did you mean "openai"/],
    ['manul', {}, /Did you mean "manual"/],
    ['groq:', {}, /provider:name/],
    ['mistral:m', {}, /MISTRAL_API_KEY is not set/],
    ['compatible:m', {}, /--base-url/],
    ['manual', {}, /manualFolder/],
    ['openai:m', { timeoutMs: 0 }, /timeoutMs/],
    ['openai:m', { baseUrl: 'localhost:8000' }, /must start with http/],
    ['openai:m', { baseUrl: '' }, /must start with http/],
    ['openai:m', { baseUrl: `http://me:${KEY}@localhost` }, /no password/],
    ['openai:m', { apiKeyEnv: KEY }, /not the key/],
    ['openai:m', { apiKey: `${KEY}\nmore` }, /stray character/],
    ['openai:m', { baseUrl: PROVIDERS.get('groq').baseUrl }, /OPENAI_API_KEY.*not sent.*groq:NAME/],
    ['groq:m', { apiKeyEnv: 'OPENAI_API_KEY' }, /OPENAI_API_KEY.*not sent/],
  ])('refuses %s with %j before any request', (id, options, message) => {
    setEnv({ OPENAI_API_KEY: KEY });
    const create = () => createModel(id, options);
    expect(create).toThrow(InputError);
    expect(create).toThrow(message);
    expect(create).not.toThrow(KEY);
  });

  it('names the variable that holds a refused key', async () => {
    setEnv({ TEAM_KEY: ` "${KEY}"\r` });
    const server = await serve(() => apiError(401));
    await expect(ask('openai:m', { baseUrl: server.url, apiKeyEnv: 'TEAM_KEY' })).rejects.toThrow(/TEAM_KEY/);
    expect(server.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
  });
});

describe.each(['openai:m', 'groq:m'])('%s', (id) => {
  it('follows no redirect', async () => {
    const elsewhere = await serve(() => ANSWER);
    const { ask } = await connect(id, () => http(307, '', { location: `${elsewhere.url}/chat/completions` }));
    expect((await failureOf(ask())).message).toContain(elsewhere.url);
    expect(elsewhere.requests).toEqual([]);
  });

  const ECHOES = [KEY, KEY.slice(0, 18), `${KEY.slice(0, 12)}******${KEY.slice(-4)}`, `...${KEY.slice(-5)}`];
  const PLACES = {
    'an error': (echo) => apiError(401, { message: `Wrong key ${echo}.` }),
    'the cut end of a long error': (echo) => apiError(400, { message: `${'x '.repeat(187)}${echo}` }),
    'a retry notice': (echo) => http(500, `Failed for ${echo}`),
    'a warning': (echo) => apiError(400, { param: 'response_format', message: echo }),
    'a refusal': (echo) => completion(null, { refusal: echo }),
    'an answer': (echo) => ({ fuel: echo }),
    'a failed generation': (echo) => apiError(400, { code: 'json_validate_failed', failed_generation: echo }),
    "a reply's id": (echo) => http(200, { id: echo, model: echo, choices: [{ message: { content: '{}' } }] }),
  };

  it.each(Object.keys(PLACES))('shows no part of a key that is echoed in %s', async (place) => {
    for (const echo of ECHOES) {
      const { ask, notices } = await connect(id, once(PLACES[place](echo)));
      const output = inspect([await ask().catch((error) => error), notices], { depth: null });
      expect(output).toContain('[key]');
      expect(output).not.toMatch(/Zq7L|6Ky1|Rt4B/);
    }
  });

  it('keeps the key out of SDK logs and out of a printed model', async () => {
    setEnv({ OPENAI_LOG: 'debug', GROQ_LOG: 'debug' });
    const logs = ['debug', 'info', 'warn', 'error'].map((level) => vi.spyOn(console, level));
    const { ask, model } = await connect(id, once(faults.serverError));
    await ask();
    expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
    expect(inspect(model, { depth: null }) + JSON.stringify(model)).not.toContain(KEY);
  });

  it.each(['none', 'sk-no-key-required'])('leaves an answer alone when the key is mere words: %s', async (apiKey) => {
    const { ask } = await connect(id, () => ({ fuel: 'none required' }), { apiKey });
    expect((await ask()).text).toBe('{"fuel":"none required"}');
  });
});
