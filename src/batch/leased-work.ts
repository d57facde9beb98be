import { setTimeout as sleep } from 'node:timers/promises';
import { dagToJson } from '../documents/dag.js';
import type { Limiter } from '../drafting/caller.js';
import { ModelStopError } from '../models/model.js';
import { createDispatcher, type DispatcherOptions } from '../run/dispatcher.js';
import { findSavedRun, provenanceOf, runFlow } from '../run/generate.js';
import { InputError } from '../support/errors.js';
import type { BatchListener } from './events.js';
import type { Ending, Lease } from './lease.js';
import type { SharedModel } from './models.js';
import { describeFailure } from './results.js';
import { parseTask } from './task.js';

const RENEWALS_PER_LEASE = 5;

export interface Shift {
  leaseSeconds: number;
  /** No new call starts after this, and the run is handed back. */
  stopping: AbortSignal;
  /** Calls in flight are dropped after this. */
  stopped: AbortSignal;
  onEvent: BatchListener;
}

/** Does a run on a worker, paying for calls only while the worker holds its lease. */
export class LeasedWork {
  readonly #over = new AbortController();

  constructor(
    private readonly lease: Lease,
    private readonly shared: SharedModel,
    private readonly shift: Shift,
  ) {}

  async perform(): Promise<void> {
    const { job } = this.lease.run;
    const { onEvent, stopping } = this.shift;
    onEvent({ type: 'job.started', job });
    const heartbeat = this.#keepRenewing();
    let ending = await this.#generate().catch((error: unknown): Ending => ({
      status: 'failed',
      message: describeFailure(error),
    }));
    this.#over.abort();
    await heartbeat;

    if (stopping.aborted && ending.dag === undefined) ending = { status: 'queued', message: 'Its worker stopped.' };
    if (await this.lease.end(ending))
      onEvent({ type: 'job.ended', job, status: ending.status, message: ending.message });
    else onEvent({ type: 'notice', message: `${job}: this worker no longer holds it.` });
  }

  async #generate(): Promise<Ending> {
    const { store, run } = this.lease;
    const task = parseTask(run.task);
    const options: DispatcherOptions = {
      model: this.shared.model,
      concurrency: this.#whileHeld,
      store,
      maxRepairs: task.max_repairs,
      maxTokens: task.max_tokens,
      onEvent: (event) => this.shift.onEvent({ ...event, job: run.job }),
    };
    const saved = await findSavedRun(run.id, options);
    if (saved === null) throw new InputError('The database holds no checkpoint of it. Run the batch again.');

    const { stopped } = this.shift;
    const drop = (): void => this.#over.abort();
    stopped.addEventListener('abort', drop, { signal: this.#over.signal });
    const state = await runFlow(createDispatcher(options), saved, { ...options, signal: this.#over.signal });
    const status = state.outcome ?? 'paused';
    const dag = status === 'paused' || state.dag === null ? undefined : dagToJson(state.dag);
    return { status, message: state.pause?.message, dag, provenance: await provenanceOf(state) };
  }

  /** Asking the database first also holds calls back while it is down, when their answers could not be stored. */
  readonly #whileHeld: Limiter = (call) =>
    this.shared.concurrency(async () => {
      await this.#renew();
      if (this.shift.stopping.aborted) throw new ModelStopError('unavailable', 'The worker is stopping.');
      return call();
    });

  async #keepRenewing(): Promise<void> {
    const { signal } = this.#over;
    try {
      for (;;) {
        await sleep((this.shift.leaseSeconds * 1000) / RENEWALS_PER_LEASE, undefined, { signal });
        await this.#renew();
      }
    } catch (error) {
      this.#over.abort(error);
    }
  }

  async #renew(): Promise<void> {
    if (!(await this.lease.renew())) this.#over.abort('Another worker has taken the job.');
  }
}
