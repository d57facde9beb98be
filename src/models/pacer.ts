import { setTimeout as delay } from 'node:timers/promises';
import type { TokenAllowance } from './rate-limits.js';

export interface Clock {
  now(): number;
  /** Rejects as soon as the signal aborts. */
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

export const SYSTEM_CLOCK: Clock = { now: Date.now, sleep: (ms, signal) => delay(ms, undefined, { signal }) };

const MINUTE_MS = 60_000;

/** Decides when each of one model's concurrent calls may go, from what the server has said about its limits. */
export class Pacer {
  tokensPerMinute = Infinity;
  private notBefore = 0;
  private inFlight = 0;
  private allowance?: TokenAllowance & { at: number };
  private readonly waiting = new Set<() => void>();

  constructor(private readonly clock: Clock) {}

  holdAll(ms: number): void {
    this.notBefore = Math.max(this.notBefore, this.clock.now() + ms);
  }

  note(allowance: TokenAllowance): void {
    this.tokensPerMinute = allowance.limit;
    this.allowance = { ...allowance, at: this.clock.now() };
  }

  /** Waits for a turn, and gives the function that ends it. `tokens` is asked anew, since limits change meanwhile. */
  async admit(tokens: () => number, signal: AbortSignal, onWait: (ms: number) => void): Promise<() => void> {
    for (;;) {
      signal.throwIfAborted();
      const wanted = tokens();
      if (this.inFlight > 0 && this.inFlight + wanted > this.tokensPerMinute) {
        await this.nextRelease(signal);
        continue;
      }
      const heldMs = this.notBefore - this.clock.now();
      const refillMs = this.refillMs(this.inFlight + wanted);
      if (heldMs <= 0 && refillMs <= 0) return this.reserve(wanted);
      if (refillMs > heldMs) onWait(Math.ceil(refillMs));
      await this.clock.sleep(Math.ceil(Math.max(heldMs, refillMs)), signal);
    }
  }

  /** The allowance refills evenly, from what remained to the whole limit at the reset. */
  private refillMs(tokens: number): number {
    if (this.allowance?.remaining === undefined) return 0;
    const { limit, remaining, resetMs, at } = this.allowance;
    const needed = Math.min(tokens, limit) - remaining;
    if (needed <= 0) return 0;
    const used = limit - remaining;
    const untilFull = Math.min(resetMs ?? (used / limit) * MINUTE_MS, MINUTE_MS);
    return at + (untilFull * needed) / used - this.clock.now();
  }

  private reserve(tokens: number): () => void {
    this.inFlight += tokens;
    return () => {
      this.inFlight -= tokens;
      for (const wake of [...this.waiting]) wake();
    };
  }

  private nextRelease(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal.addEventListener('abort', wake);
    });
  }
}
