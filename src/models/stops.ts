import { count, quote } from '../support/text.js';
import type { Endpoint } from './endpoint.js';
import { ModelStopError } from './model.js';
import type { Retry, Stop } from './outcome.js';

const LONGEST_STATED_WAIT_MS = 366 * 24 * 3_600_000;

function whenToResume(waitMs: number | undefined, now: number): string {
  if (waitMs === undefined || waitMs > LONGEST_STATED_WAIT_MS) return 'later';
  const minutes = Math.ceil(waitMs / 60_000);
  const time = new Date(Math.ceil((now + waitMs) / 60_000) * 60_000).toISOString().slice(0, 16).replace('T', ' ');
  return `in ${count(minutes, 'minute')} (after ${time} UTC)`;
}

export function stopError(endpoint: Endpoint, { reason, said, waitMs, usage }: Stop, now: number): ModelStopError {
  const { providerName: provider, modelName, keySource, baseUrl } = endpoint;
  const resume = `Resume ${whenToResume(waitMs, now)}, or with another --model.`;
  const messages: Record<Stop['reason'], string> = {
    no_credit: `The ${provider} account has no credit left (${said}). Add credit, or resume with another --model.`,
    daily_limit: `The ${provider} account has reached a daily or other long-term limit (${said}). ${resume}`,
    unavailable: `${provider} is unavailable for now (${said}). ${resume}`,
    bad_key: `${provider} refused access (${said}). Put a valid key, which may use this model, in ${keySource}.`,
    model_gone:
      `${baseUrl} does not offer the model ${quote(modelName)} (${said}). ` +
      'Check --model or DECISION_DAG_MODEL, and any --base-url.',
    refused: `The model refused to answer (${said}). Review the field set's text, or resume with another --model.`,
    bad_request: `${provider} did not accept the request (${said}). Check the options, or resume with another --model.`,
  };
  return new ModelStopError(reason, messages[reason], usage);
}

export function retriesSpent({ baseUrl }: Endpoint, { cause, said }: Retry, requests: number): ModelStopError {
  const fixes: Record<Retry['cause'], string> = {
    rate_limit: 'Resume later, with a lower --concurrency.',
    server: 'Resume later, or with another --model.',
    deadline: 'Resume with a longer --timeout.',
    connection: 'Check the network, that the server is running, and any --base-url; then resume.',
    web_page: 'Check that the base URL (--base-url) is the address of the API, which often ends in /v1.',
  };
  const message = `${baseUrl} gave no answer to ${count(requests, 'request')} (${said}). ${fixes[cause]}`;
  return new ModelStopError('unavailable', message);
}
