export interface ModelRequest {
  /** Says what is asked, and is safe in a file name: `analysis`, `draft-envelope-2`. */
  readonly label: string;
  /** A digest of the question: the same key means the same question. */
  readonly key: string;
  readonly system: string;
  readonly user: string;
  /** The answer's JSON Schema, which keeps the rules of strict structured output. */
  readonly schema: object;
  readonly schemaName: string;
  /** How many times this question's answer was cut short already. Each time raises the output cap. */
  readonly truncations?: number;
}

export interface TokenUsage {
  input: number;
  output: number;
  /** Part of `input`. */
  cached?: number;
  /** Part of `output`. */
  reasoning?: number;
}

export type OutputMode = 'json_schema' | 'json_object' | 'prompt';

export interface ModelReply {
  /** The answer as it came, fences and reasoning included. */
  text: string;
  truncated: boolean;
  /** Null when the provider did not say: unknown, not zero. */
  usage: TokenUsage | null;
  mode?: OutputMode;
  /** HTTP requests made, retries included. */
  requests?: number;
  responseId?: string;
  responseModel?: string;
  warnings?: string[];
}

export interface RetryNotice {
  readonly reason: string;
  readonly waitMs: number;
}

export interface CallContext {
  readonly signal: AbortSignal;
  readonly onRetry?: (notice: RetryNotice) => void;
}

export interface Model {
  /** `provider:name`, or `manual`. */
  readonly id: string;
  /** Throws ModelStopError, RequestTooLargeError, or the signal's reason. */
  complete(request: ModelRequest, context: CallContext): Promise<ModelReply>;
}

export type StopReason =
  | 'awaiting_answer'
  | 'budget'
  | 'daily_limit'
  | 'no_credit'
  | 'bad_key'
  | 'model_gone'
  | 'refused'
  | 'too_large'
  | 'bad_request'
  | 'unavailable';

/** Asking again now would not help. The run pauses, and the message names the fix. */
export class ModelStopError extends Error {
  override readonly name: string = 'ModelStopError';

  constructor(
    readonly reason: StopReason,
    message: string,
    /** What the provider charged for the call that stopped, as it does for a refusal. */
    readonly usage: TokenUsage | null = null,
  ) {
    super(message);
  }
}

/** The request can never fit the model's context or the account's per-minute limit: ask for less. */
export class RequestTooLargeError extends Error {
  override readonly name: string = 'RequestTooLargeError';
}
