import { abortError, startTimer } from './cancellation.js';
import { toError } from './errors.js';

export const BackoffStrategy = {
  CONSTANT: 'constant',
  LINEAR: 'linear',
  EXPONENTIAL: 'exponential',
  DECORRELATED_JITTER: 'decorrelated-jitter',
} as const;
export type BackoffStrategy = (typeof BackoffStrategy)[keyof typeof BackoffStrategy];

type ErrorClass = abstract new (...args: never[]) => Error;

export interface RetryPolicyOptionsInterface {
  maxAttempts?: number;
  strategy?: BackoffStrategy;
  /** Milliseconds, as is `maxDelay`. */
  baseDelay?: number;
  maxDelay?: number;
  multiplier?: number;
  /** A delay varies at random by up to this share of itself, either way. */
  jitterFactor?: number;
  /** Only these are retried, so an empty list retries nothing. */
  retryOn?: readonly ErrorClass[];
  /** These are never retried. */
  abortOn?: readonly ErrorClass[];
}

/** For use inside a node. The dispatcher never retries. */
export class RetryPolicy {
  readonly maxAttempts: number;
  readonly strategy: BackoffStrategy;
  readonly baseDelay: number;
  readonly maxDelay: number;
  readonly multiplier: number;
  readonly jitterFactor: number;
  readonly retryOn: readonly ErrorClass[] | null;
  readonly abortOn: readonly ErrorClass[] | null;

  constructor(options: RetryPolicyOptionsInterface = {}) {
    this.maxAttempts = options.maxAttempts ?? 3;
    this.strategy = options.strategy ?? BackoffStrategy.EXPONENTIAL;
    this.baseDelay = options.baseDelay ?? 1000;
    this.maxDelay = options.maxDelay ?? 30_000;
    this.multiplier = options.multiplier ?? 2;
    this.jitterFactor = options.jitterFactor ?? 0.1;
    this.retryOn = options.retryOn ?? null;
    this.abortOn = options.abortOn ?? null;
  }

  /** The wait after an attempt, counted from 1. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A subclass may set the wait by the error.
  getDelay(attempt: number, error?: Error | null): number {
    const jitter = 1 + this.jitterFactor * (2 * Math.random() - 1);
    const growth: Record<BackoffStrategy, number> = {
      constant: jitter,
      linear: attempt * jitter,
      exponential: this.multiplier ** (attempt - 1) * jitter,
      'decorrelated-jitter': 1 + 2 * Math.random(),
    };
    return Math.min(this.baseDelay * growth[this.strategy], this.maxDelay);
  }

  shouldRetry(error: Error, attempt: number): boolean {
    const matches = (kind: ErrorClass): boolean => error instanceof kind;
    return attempt < this.maxAttempts && !this.abortOn?.some(matches) && (this.retryOn?.some(matches) ?? true);
  }

  /** Rethrows the last error when it gives up, and the abort reason as soon as the signal fires between attempts. */
  async run<T>(task: (attempt: number) => T | Promise<T>, signal?: AbortSignal): Promise<T> {
    for (let attempt = 1; ; attempt += 1) {
      if (signal?.aborted) throw abortError(signal);
      try {
        return await task(attempt);
      } catch (thrown) {
        const error = toError(thrown);
        if (!this.shouldRetry(error, attempt)) throw error;
        if (!signal?.aborted) await waitUnlessAborted(this.getDelay(attempt, error), signal);
      }
    }
  }
}

function waitUnlessAborted(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = startTimer(ms, wake);
    signal?.addEventListener('abort', wake);
    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    }
  });
}
