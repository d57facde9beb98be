import { isRecord } from '../schema/json-schema.js';
import type { ModelReply, StopReason, TokenUsage } from './model.js';

export interface Answered {
  kind: 'reply';
  reply: ModelReply;
  /** The server itself found that the answer breaks the schema. */
  isRejected?: boolean;
}

export interface Retry {
  kind: 'retry';
  cause: 'rate_limit' | 'server' | 'deadline' | 'connection' | 'web_page';
  said: string;
  waitMs?: number;
}

export interface Stop {
  kind: 'stop';
  reason: Exclude<StopReason, 'awaiting_answer' | 'budget' | 'too_large'>;
  said: string;
  waitMs?: number;
  usage?: TokenUsage | null;
}

export interface TooLarge {
  kind: 'too_large';
  of: 'minute' | 'context' | 'output';
  said: string;
  limit?: number;
  promptTokens?: number;
  /** The prompt and the output cap together. */
  requested?: number;
}

/** What one request came to, in our own terms. `said` is the server's account, with no key in it. */
export type Outcome =
  | Answered
  | { kind: 'mode_refused'; said: string }
  | { kind: 'parameter_refused'; parameter: 'cap' | 'reasoning_effort'; said: string }
  | Retry
  | Stop
  | TooLarge;

// Servers leave out, rename and retype their fields, so each is read with no trust.
export const asRecord = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});
export const asText = (value: unknown): string => (typeof value === 'string' ? value : '');
export const asCount = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isFinite(value) && value >= 0 ? value : undefined;
