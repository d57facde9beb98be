import { onTestFinished } from 'vitest';
import { createModel } from '../../src/models/create-model.js';
import { startProvider } from '../support/provider.js';

export const KEY = 'sk-proj-Zq7Lm2Xv9Rt4Bw8Nc3Hd6Ky1';
export const START = Date.UTC(2030, 0, 1, 12);
export const ANSWER = { fuel: 'gas' };
export const SCHEMA = {
  type: 'object',
  properties: { fuel: { type: 'string' } },
  required: ['fuel'],
  additionalProperties: false,
};
export const REQUEST = {
  label: 'analysis',
  key: 'k1',
  system: 'You know buildings.',
  user: 'Which fuel?',
  schema: SCHEMA,
  schemaName: 'analysis',
};

/** A clock whose sleeps pass at once. */
export function fakeClock() {
  let now = START;
  return {
    now: () => now,
    async sleep(ms) {
      const until = now + ms;
      await new Promise((resolve) => setImmediate(resolve));
      now = Math.max(now, until);
    },
  };
}

export async function serve(respond) {
  const server = await startProvider(respond);
  onTestFinished(server.close);
  return server;
}

/** A model at a test server. `times` holds the clock's reading at each request, from the start. */
export async function connect(id, respond, options = {}) {
  const clock = options.clock ?? fakeClock();
  const times = [];
  const server = await serve((request, index) => {
    times.push(clock.now() - START);
    return respond(request, index);
  });
  const model = createModel(id, { baseUrl: server.url, apiKey: KEY, clock, ...options });
  const notices = [];
  const ask = (request = {}, signal = new AbortController().signal) =>
    model.complete({ ...REQUEST, ...request }, { signal, onRetry: (notice) => notices.push(notice) });
  return { model, ask, requests: server.requests, times, notices, clock };
}

export const once = (fault) => (_request, index) => (index === 0 ? fault : ANSWER);
export const failureOf = (promise) =>
  promise.then(
    (reply) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(reply)}`)),
    (error) => error,
  );
