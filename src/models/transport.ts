import type { Dispatcher } from 'undici';
import { codeOf, messageOf } from '../support/errors.js';
import type { Endpoint } from './endpoint.js';

export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

/** The whole response, whatever its status, or why there was none. */
export type Exchange = HttpResponse | { readonly failure: 'deadline' | 'connection'; readonly cause: string };

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const NODE_FETCH_GIVES_UP_MS = 300_000;
const LARGEST_RESPONSE_BYTES = 16 * 1024 * 1024;

/** Lifts Node's own limits on waiting. It goes through the global dispatcher, so a proxy set there still applies. */
async function patientDispatcher(): Promise<Pick<Dispatcher, 'dispatch'>> {
  const { getGlobalDispatcher } = await import('undici');
  return {
    dispatch: (options, handler) =>
      getGlobalDispatcher().dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler),
  };
}

/** The SDK adds headers from OPENAI_* variables, which may hold secrets: other providers get none of them. */
function headersFor({ providerName, provider, key }: Endpoint, fromSdk: HeadersInit | undefined): HeadersInit {
  if (providerName === provider.sdk) return fromSdk ?? {};
  const headers = { accept: 'application/json', 'content-type': 'application/json' };
  return key === undefined ? headers : { ...headers, authorization: `Bearer ${key}` };
}

async function readBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LARGEST_RESPONSE_BYTES) throw new Error('the response is far larger than any answer');
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

type SdkCall = (body: object, signal: AbortSignal) => Promise<unknown>;

async function sdkCall({ provider, baseUrl, key }: Endpoint, fetch: typeof globalThis.fetch): Promise<SdkCall> {
  // Key and address are always given, or an SDK would take them from its own variables. Retries and deadlines are ours.
  const options = {
    apiKey: key ?? 'none',
    baseURL: baseUrl,
    maxRetries: 0,
    timeout: LONGEST_TIMER_MS,
    logLevel: 'off',
    fetch,
  } as const;
  if (provider.sdk === 'openai') {
    const { OpenAI } = await import('openai');
    const { chat } = new OpenAI({ ...options, adminAPIKey: null });
    return (body, signal) => chat.completions.create(body as never, { signal }).asResponse();
  }
  const { Groq } = await import('groq-sdk');
  const groq = new Groq(options);
  // Groq's SDK appends /openai/v1, which an address that ends in its version has already.
  if (baseUrl.endsWith('/v1')) return (body, signal) => groq.post('/chat/completions', { body, signal }).asResponse();
  return (body, signal) => groq.chat.completions.create(body as never, { signal }).asResponse();
}

function rootCause(error: unknown): string {
  if (error instanceof Error && error.cause !== undefined) return rootCause(error.cause);
  return messageOf(error) || (codeOf(error) ?? 'no reason given');
}

/** Makes exactly one request through the provider's SDK. Throws only when `signal` aborts. */
export async function exchange(
  endpoint: Endpoint,
  body: object,
  { signal, timeoutMs }: { signal: AbortSignal; timeoutMs: number },
): Promise<Exchange> {
  const patience = timeoutMs >= NODE_FETCH_GIVES_UP_MS ? { dispatcher: await patientDispatcher() } : {};
  // The SDKs drop some error bodies and check no others, so the response is kept as it came, and judged by us.
  let received: HttpResponse | undefined;
  const call = await sdkCall(endpoint, async (url, init) => {
    const headers = headersFor(endpoint, init?.headers);
    const response = await fetch(url, { ...init, ...patience, headers, redirect: 'manual' });
    received = { status: response.status, headers: response.headers, text: await readBody(response) };
    return new Response();
  });

  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), Math.min(timeoutMs, LONGEST_TIMER_MS));
  const error = await call(body, AbortSignal.any([signal, deadline.signal])).catch((thrown: unknown) => thrown);
  clearTimeout(timer);
  // An answer that arrived is paid for, and is handed over even if the run was cancelled meanwhile.
  if (received !== undefined) return received;
  signal.throwIfAborted();
  if (deadline.signal.aborted) return { failure: 'deadline', cause: `no answer within ${timeoutMs / 1000} s` };
  return { failure: 'connection', cause: rootCause(error) };
}
