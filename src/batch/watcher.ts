import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../support/errors.js';
import type { Queue } from './queue.js';
import { statusesOf, type RunStatus } from './submissions.js';

const POLL_MS = 500;
const REPORT_MS = 10_000;

interface Waiter {
  resolve(status: RunStatus): void;
  reject(error: unknown): void;
}

export interface WatchOptions {
  /** False to give each run's status at the next look, whatever it is. */
  wait: boolean;
  signal?: AbortSignal;
  onNotice(message: string): void;
}

/** Waits for any number of runs, with one query a poll. */
export class Watcher {
  readonly #waiters = new Map<string, Waiter>();
  #isPolling = false;
  #report = { text: '', at: performance.now() - REPORT_MS / 2 };

  constructor(
    private readonly queue: Queue,
    private readonly options: WatchOptions,
  ) {}

  /** Resolves once the run has ended, no worker will take it, or the batch stops waiting. */
  settled(runId: string): Promise<RunStatus> {
    return new Promise((resolve, reject) => {
      this.#waiters.set(runId, { resolve, reject });
      if (!this.#isPolling) void this.#poll();
    });
  }

  async #poll(): Promise<void> {
    this.#isPolling = true;
    try {
      for (await this.#look(); this.#waiters.size > 0; await this.#look()) await sleep(POLL_MS);
    } catch (error) {
      for (const waiter of this.#waiters.values()) waiter.reject(error);
      this.#waiters.clear();
    }
    this.#isPolling = false;
  }

  async #look(): Promise<void> {
    const waiting = [...this.#waiters];
    const found = await statusesOf(this.queue, [...this.#waiters.keys()]);
    const runs = new Map(found.map((run) => [run.id, run]));
    const isPatient = this.options.wait && !this.options.signal?.aborted;
    for (const [id, waiter] of waiting) {
      const run = runs.get(id);
      if (run === undefined)
        waiter.reject(new InputError('Its run was deleted from the database. Run the batch again.'));
      else if (isPatient && isUnderWay(run) && run.refusal === null) continue;
      else waiter.resolve(run);
      this.#waiters.delete(id);
    }
    this.#tell(found.filter((run) => this.#waiters.has(run.id)));
  }

  #tell(runs: readonly RunStatus[]): void {
    const running = runs.filter((run) => run.status === 'running').length;
    const hint = running === 0 ? ' Start one with "decision-dag worker --database URL".' : '';
    const text = `Waiting for workers: ${runs.length - running} queued, ${running} running.${hint}`;
    if (runs.length === 0 || text === this.#report.text || performance.now() - this.#report.at < REPORT_MS) return;
    this.#report = { text, at: performance.now() };
    this.options.onNotice(text);
  }
}

export function isUnderWay({ status }: RunStatus): boolean {
  return status === 'queued' || status === 'running';
}
