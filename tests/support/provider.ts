import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { strictFault } from './strict-schema.js';

/** What the server sends. Anything else that `respond` returns is the content of an ordinary completion. */
class Wire {
  constructor(readonly send) {}
}

/** Any HTTP response. A body that is not a string is sent as JSON. */
export const http = (status, body, headers = {}) =>
  new Wire((response) => {
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });

/** An error in OpenAI's layout: `apiError(429, { type: 'insufficient_quota' })`. */
export const apiError = (status, error = {}, headers = {}) =>
  http(status, { error: { message: 'Something went wrong.', type: 'invalid_request_error', ...error } }, headers);

/** A completion. `usage` is in the wire's terms, or null to leave it out. */
export function completion(content, { finish = 'stop', refusal = null, usage, headers } = {}) {
  const message = { role: 'assistant', content: content?.constructor === Object ? JSON.stringify(content) : content };
  const choices = [{ index: 0, message: { ...message, refusal }, finish_reason: finish }];
  return new Wire((response, request) => {
    const counted = { prompt_tokens: request.promptTokens, completion_tokens: tokensIn(String(message.content ?? '')) };
    const body = { id: 'c1', object: 'chat.completion', created: 1, model: request.body.model, choices };
    http(200, usage === null ? body : { ...body, usage: usage ?? counted }, headers).send(response);
  });
}

function partial(response, then) {
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': '500' });
  response.write('{"id":', then);
}

export const faults = {
  noCredit: apiError(429, { type: 'insufficient_quota', code: 'insufficient_quota' }),
  serverError: apiError(500, { type: 'server_error' }),
  truncated: completion('{"nodes":[', { finish: 'length' }),
  reset: new Wire((response) => response.destroy()),
  cutBody: new Wire((response) => partial(response, () => response.destroy())),
  hang: new Wire(() => {}),
  stall: new Wire((response) => partial(response)),
};

export const tokensIn = (content) => Math.ceil(content.length / 4);

function describeRequest({ url, headers }, body) {
  const content = (role) => body.messages.find((message) => message.role === role)?.content ?? '';
  const format = body.response_format?.json_schema;
  return {
    path: url,
    headers,
    body,
    system: content('system'),
    user: content('user'),
    schemaName: format?.name,
    schema: format?.schema,
    promptTokens: tokensIn(content('system') + content('user') + (format ? JSON.stringify(format.schema) : '')),
    outputCap: body.max_completion_tokens ?? body.max_tokens,
  };
}

function formatRefusal({ body, system, user }) {
  const { type, json_schema } = body.response_format ?? {};
  const fault = type === 'json_schema' && json_schema.strict && strictFault(json_schema);
  const refuse = (message) => apiError(400, { message, param: 'response_format' });
  if (fault) return refuse(`Invalid schema for response_format '${json_schema.name}': ${fault}.`);
  if (type === 'json_object' && !/json/i.test(system + user)) return refuse("'messages' must contain the word 'json'.");
}

/**
 * A chat completions server on this machine, for either SDK: give `url` as the base URL. It refuses schemas that
 * break the strict rules. `respond(request, index)` may be async, and returns an answer (an object or text),
 * or what `completion`, `apiError`, `http` or `faults` give.
 */
export async function startProvider(respond) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    try {
      if (!/^(\/v1|\/openai\/v1)?\/chat\/completions$/.test(incoming.url)) {
        return http(404, '404 page not found', { 'content-type': 'text/plain' }).send(response);
      }
      const request = describeRequest(incoming, JSON.parse(await text(incoming)));
      const index = requests.push(request) - 1;
      const reply = formatRefusal(request) ?? (await respond(request, index));
      (reply instanceof Wire ? reply : completion(reply)).send(response, request);
    } catch (error) {
      // A 400 is not retried, so the test fails at once, with the cause.
      apiError(400, { message: `The test server failed: ${error.stack}` }).send(response);
    }
  });
  // On a busy machine, an idle connection could otherwise close just as a client uses it, which adds a retry.
  server.keepAliveTimeout = 0;
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}
