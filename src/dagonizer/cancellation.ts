import { NodeTimeoutError } from './errors.js';
import type { NodeStateInterface } from './state.js';

export interface ExecuteOptionsInterface {
  /** Looked at before each placement and after a throw. A running node is never interrupted. */
  signal?: AbortSignal;
  /** Counts from when the run is first awaited or iterated. */
  deadlineMs?: number;
}

// Beyond this, setTimeout fires at once.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function startTimer(ms: number, onExpiry: () => void): ReturnType<typeof setTimeout> {
  return setTimeout(onExpiry, Math.min(ms, LONGEST_TIMER_MS));
}

/** Merges the caller's signal and deadline. The timer is ours because Node 20 can collect `AbortSignal.timeout`'s. */
export function runSignal({ signal, deadlineMs }: ExecuteOptionsInterface): {
  signal: AbortSignal;
  timer?: ReturnType<typeof setTimeout>;
} {
  const deadline = new AbortController();
  if (deadlineMs === undefined) return { signal: signal ?? deadline.signal };
  const timer = startTimer(deadlineMs, () => {
    deadline.abort(new DOMException(`The run passed its deadline of ${deadlineMs} ms.`, 'TimeoutError'));
  });
  return { signal: signal === undefined ? deadline.signal : AbortSignal.any([signal, deadline.signal]), timer };
}

export function abortError({ reason }: AbortSignal): Error {
  return reason instanceof Error ? reason : new Error(typeof reason === 'string' ? reason : 'aborted');
}

export function markAborted(state: NodeStateInterface, signal: AbortSignal): void {
  const error = abortError(signal);
  if (error.name === 'TimeoutError') state.markTimedOut();
  else state.markCancelled(error.message);
}

/** Gives the work a signal of its own that follows the run's, and stops waiting for it when its time is up. */
export async function withNodeTimeout<T>(
  { name, timeoutMs }: { name: string; timeoutMs: number },
  run: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const own = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_resolve, reject) => {
    timer = startTimer(timeoutMs, () => {
      const error = new NodeTimeoutError(name, timeoutMs);
      // Rejecting first lets the timeout win over whatever the node does on abort.
      reject(error);
      own.abort(error);
    });
  });
  const disarm = (): void => {
    clearTimeout(timer);
    own.abort(run.reason);
  };
  if (run.aborted) disarm();
  else run.addEventListener('abort', disarm);
  try {
    return await Promise.race([expiry, work(own.signal)]);
  } finally {
    run.removeEventListener('abort', disarm);
    disarm();
  }
}
