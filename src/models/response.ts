import { printable } from '../support/text.js';
import { classifyFault } from './faults.js';
import type { TokenUsage } from './model.js';
import { asCount, asRecord, asText, type Outcome } from './outcome.js';
import { requestedWaitMs } from './rate-limits.js';
import { redactAnswer, redactMessage } from './redact.js';
import type { Exchange, HttpResponse } from './transport.js';

const LONGEST_MESSAGE = 400;
const GROQ_TRUNCATION_NOTICE = /^max completion tokens reached/i;

/** A server's words on one line. The key goes before the text is cut, or a stump of it could stay. */
function shown(text: string, key: string | undefined): string {
  const line = printable(redactMessage(text.slice(0, 10 * LONGEST_MESSAGE), key).replace(/\s+/g, ' ')).trim();
  return line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}…` : line;
}

function parseBody(text: string): Record<string, unknown> {
  try {
    // Gemini wraps its errors in a list.
    return asRecord([JSON.parse(text)].flat()[0]);
  } catch {
    return {};
  }
}

const isWebPage = (text: string): boolean => /^\s*</.test(text);

function usageOf(value: unknown): TokenUsage | null {
  const usage = asRecord(value);
  const [input, output] = [asCount(usage.prompt_tokens), asCount(usage.completion_tokens)];
  if (input === undefined || output === undefined) return null;
  const cached = asCount(asRecord(usage.prompt_tokens_details).cached_tokens);
  const reasoning = asCount(asRecord(usage.completion_tokens_details).reasoning_tokens);
  return { input, output, ...(cached !== undefined && { cached }), ...(reasoning !== undefined && { reasoning }) };
}

function readError(response: HttpResponse, found: unknown, key: string | undefined, now: number): Outcome {
  const error = typeof found === 'string' ? { message: found } : asRecord(found);
  if (error.code === 'json_validate_failed') {
    const generated = asText(error.failed_generation);
    const truncated = GROQ_TRUNCATION_NOTICE.test(generated);
    const reply = { text: truncated ? '' : redactAnswer(generated, key), truncated, usage: null };
    return { kind: 'reply', reply, isRejected: true };
  }
  const text = asText(error.message) || asText(error.detail) || (isWebPage(response.text) ? '' : response.text);
  const message = text.slice(0, 10 * LONGEST_MESSAGE);
  const inner = Number(error.code) >= 400 ? Number(error.code) : error.type === 'invalid_request_error' ? 400 : 502;
  const status = response.status < 300 ? inner : response.status;
  const said = shown(message === '' ? `HTTP ${status}` : `HTTP ${status}: ${message}`, key);
  return classifyFault({ status, error, message, said, waitMs: requestedWaitMs(response.headers, message, now) });
}

/** Mistral sends a list of parts, of which some are reasoning. */
function contentText(content: unknown): string {
  return Array.isArray(content) ? content.map((part) => asText(asRecord(part).text)).join('') : asText(content);
}

function readChoice(body: Record<string, unknown>, choice: Record<string, unknown>, key: string | undefined): Outcome {
  const { content, refusal } = asRecord(choice.message);
  const usage = usageOf(body.usage);
  const finish = asText(choice.finish_reason);
  if (asText(refusal) !== '' || finish === 'content_filter') {
    return { kind: 'stop', reason: 'refused', said: shown(asText(refusal), key) || 'its content filter', usage };
  }
  const reply = {
    text: redactAnswer(contentText(content), key),
    truncated: ['length', 'model_length', 'max_tokens'].includes(finish),
    usage,
    responseId: shown(asText(body.id), key) || undefined,
    responseModel: shown(asText(body.model), key) || undefined,
  };
  return { kind: 'reply', reply };
}

/** The one place where a server's bytes become our types, so also the one place where the key is taken out. */
export function readResponse(exchange: Exchange, key: string | undefined, now: number): Outcome {
  if ('failure' in exchange) return { kind: 'retry', cause: exchange.failure, said: shown(exchange.cause, key) };
  const { status, headers, text } = exchange;
  if (status >= 300 && status < 400) {
    const location = shown(headers.get('location')?.split('?')[0] ?? 'another address', key);
    const said = `a redirect to ${location}, which a key must not follow; give the final address as --base-url`;
    return { kind: 'stop', reason: 'bad_request', said };
  }
  const body = parseBody(text);
  if (status >= 400) return readError(exchange, body.error ?? body, key, now);

  const choice = asRecord(Array.isArray(body.choices) ? body.choices[0] : undefined);
  const error = body.error ?? choice.error;
  if (error || choice.finish_reason === 'error') return readError(exchange, error, key, now);
  if (choice.message || choice.finish_reason) return readChoice(body, choice, key);
  if (isWebPage(text)) return { kind: 'retry', cause: 'web_page', said: 'a web page in place of an answer' };
  return { kind: 'retry', cause: 'server', said: 'a response with no answer in it' };
}
