import { asCount, asText, type Outcome, type Stop, type TooLarge } from './outcome.js';

/** An error, from any of the layouts that servers use. */
export interface Fault {
  readonly status: number;
  readonly error: Record<string, unknown>;
  readonly message: string;
  /** The status and message, fit to show. */
  readonly said: string;
  readonly waitMs: number | undefined;
}

/** Beyond this, pausing the run serves the user better than a process that seems to hang. */
const LONGEST_WAIT_MS = 120_000;
const NO_CREDIT = /insufficient_quota|credit_balance_exhausted|(spend|usage)_limit_exceeded|billing_/;
const BAD_SCHEMA = /invalid (json )?schema|is not permitted|unsupported json schema (field|keyword)/i;
const OUTPUT_MODE = /response.?format|json.?(schema|object|mode)|structured.output/i;
const CAP = /max_(completion_|output_)?tokens/;

function numberAfter(message: string, ...patterns: RegExp[]): number | undefined {
  const digits = patterns.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
  return digits === undefined ? undefined : Number(digits.replaceAll(',', ''));
}

function tooLarge({ status, error, message, said }: Fault, labels: string): TooLarge | undefined {
  const limit = numberAfter(message, /\bLimit:? (\d[\d,]*)/);
  const requested = numberAfter(message, /\bRequested:? ~?(\d[\d,]*)/);
  const isContext = /context_(length|size)/.test(labels);
  if (!isContext && (status === 413 || /request too large/i.test(message))) {
    return { kind: 'too_large', of: 'minute', said, limit, requested };
  }
  if (status === 429) return undefined;
  if (isContext || /context (length|size|window)|prompt is too long|reduce the length/i.test(message)) {
    const promptTokens = numberAfter(message, /(\d+) (?:in the messages|input tokens)/, /resulted in (\d+) tokens/);
    return {
      kind: 'too_large',
      of: 'context',
      said,
      limit: asCount(error.n_ctx) ?? numberAfter(message, /context length (?:is|of) (\d[\d,]*)/),
      promptTokens: asCount(error.n_prompt_tokens) ?? promptTokens,
    };
  }
  const ceiling = numberAfter(message, /(?:at most|less than or equal to|\d >|<=) `?(\d+)/);
  return CAP.test(message) && ceiling ? { kind: 'too_large', of: 'output', said, limit: ceiling } : undefined;
}

function stopReason({ status, message }: Fault, labels: string): Stop['reason'] | undefined {
  if (status === 402 || NO_CREDIT.test(labels)) return 'no_credit';
  if (/model_(not_found|decommissioned)|invalid_model/.test(labels)) return 'model_gone';
  if (/content_(filter|policy)/.test(labels)) return 'refused';
  if (status === 401 || status === 403 || /invalid_api_key/.test(labels)) return 'bad_key';
  if (status === 404) return 'model_gone';
  // Anthropic and Gemini send these two as a plain 400.
  if (status === 400 && /credit balance is too low/i.test(message)) return 'no_credit';
  if (status === 400 && /API key (not valid|expired)|valid API key/i.test(message)) return 'bad_key';
  return undefined;
}

function passingFault({ status, message, said, waitMs }: Fault, labels: string): Outcome | undefined {
  if (status === 429 || /rate_limit|slow_down/.test(labels)) {
    const isLong = waitMs === undefined ? /per day|\b[TR]PD\b/i.test(message) : waitMs > LONGEST_WAIT_MS;
    if (isLong) return { kind: 'stop', reason: 'daily_limit', said, waitMs };
    return { kind: 'retry', cause: 'rate_limit', said, waitMs };
  }
  if (status < 500 && ![408, 409, 498].includes(status)) return undefined;
  if ((waitMs ?? 0) > LONGEST_WAIT_MS) return { kind: 'stop', reason: 'unavailable', said, waitMs };
  return { kind: 'retry', cause: 'server', said, waitMs };
}

function refusedRequest({ error, message, said }: Fault): Outcome {
  const subject = asText(error.param) || message;
  if (CAP.test(subject)) return { kind: 'parameter_refused', parameter: 'cap', said };
  if (/reasoning.effort/.test(subject)) return { kind: 'parameter_refused', parameter: 'reasoning_effort', said };
  // A refused schema is a fault to report; stepping down would hide it.
  if (OUTPUT_MODE.test(`${subject} ${message}`) && !BAD_SCHEMA.test(message)) return { kind: 'mode_refused', said };
  return { kind: 'stop', reason: 'bad_request', said };
}

/** Status, type and code decide first, and the message's words last. */
export function classifyFault(fault: Fault): Outcome {
  const labels = `${asText(fault.error.type)} ${asText(fault.error.code)}`;
  const reason = stopReason(fault, labels);
  if (reason !== undefined) return { kind: 'stop', reason, said: fault.said };
  return tooLarge(fault, labels) ?? passingFault(fault, labels) ?? refusedRequest(fault);
}
