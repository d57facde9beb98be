import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { guarded } from '../run/guarded.js';
import { InputError } from '../support/errors.js';
import { count } from '../support/text.js';
import type { BatchListener } from './events.js';
import { Lease, reclaimLapsed } from './lease.js';
import { LeasedWork, type Shift } from './leased-work.js';
import type { SharedModel } from './models.js';
import { Offer, type OfferOptions } from './offer.js';
import type { Queue } from './queue.js';

const SURVEY_MS = 1000;
/** Shorter than the 30 s after which Kubernetes kills a process that it has asked to stop. */
const GRACE_MS = 20_000;

export interface WorkerOptions extends OfferOptions {
  /** Jobs at once: 4 by default. */
  jobs?: number;
  /** How long this worker may go unheard before its jobs are given to another: 15 by default. */
  leaseSeconds?: number;
  /** Return once no job that this worker could take is queued or running. */
  untilIdle?: boolean;
  /** Aborting it stops the worker: calls in flight get a short time to finish, and their jobs go back in the queue. */
  signal?: AbortSignal;
  onEvent?: BatchListener;
}

/** Generates DAGs for the batches in a PostgreSQL database. It needs no files, and uses only its own keys. */
export async function runWorker(databaseUrl: string, options: WorkerOptions = {}): Promise<void> {
  const offer = new Offer(options);
  const onEvent = guarded('onEvent', options.onEvent ?? (() => {}));
  const onNotice = (message: string): void => onEvent({ type: 'notice', message });
  const { signal: stopping = new AbortController().signal, leaseSeconds = 15, jobs = 4 } = options;
  const stopped = afterGrace(stopping);
  stopping.addEventListener('abort', () => onNotice('Stopping once the calls in flight are stored.'), { once: true });
  const { Queue } = await import('./queue.js');
  const queue = await Queue.open(databaseUrl, { signal: stopped, onNotice });
  try {
    const worker = new Worker(queue, offer, { leaseSeconds, stopping, stopped, onEvent });
    onNotice(`Worker ${worker.name} is ready for ${count(jobs, 'job')} at once from ${queue.database.name}.`);
    await worker.work(jobs, options.untilIdle ?? false);
  } catch (error) {
    // Told to stop while the database was out of reach. Its jobs are taken over when their leases lapse.
    if (error !== stopped.reason) throw error;
  } finally {
    await queue.database.close();
  }
}

function afterGrace(signal: AbortSignal): AbortSignal {
  const later = new AbortController();
  setMaxListeners(0, later.signal);
  signal.addEventListener('abort', () => setTimeout(() => later.abort(), GRACE_MS).unref(), { once: true });
  return later.signal;
}

class Worker {
  readonly name = `${hostname()}:${process.pid}`;
  readonly #active = new Set<Promise<void>>();
  readonly #failures: unknown[] = [];
  readonly #refused = new Set<string>();
  /** The queues with unfinished runs that this worker can take, the longest waiting first. */
  #served = new Map<string, SharedModel>();
  #surveyedAt = -Infinity;

  constructor(
    private readonly queue: Queue,
    private readonly offer: Offer,
    private readonly shift: Shift,
  ) {}

  async work(jobs: number, untilIdle: boolean): Promise<void> {
    try {
      while (!this.shift.stopping.aborted && this.#failures.length === 0) {
        if (performance.now() - this.#surveyedAt >= SURVEY_MS) await this.#survey();
        if (untilIdle && this.#served.size === 0) break;
        const hasStarted = this.#active.size < jobs && (await this.#startNext());
        if (!hasStarted) await Promise.race([...this.#active, sleep(SURVEY_MS / 2)]);
      }
    } finally {
      await Promise.all(this.#active);
    }
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  async #startNext(): Promise<boolean> {
    for (const [name, model] of this.#served) {
      const lease = await Lease.take(this.queue, name, { worker: this.name, leaseSeconds: this.shift.leaseSeconds });
      if (lease === null) continue;
      const work: Promise<void> = new LeasedWork(lease, model, this.shift)
        .perform()
        .catch((error: unknown) => void this.#failures.push(error))
        .finally(() => this.#active.delete(work));
      this.#active.add(work);
      return true;
    }
    return false;
  }

  /** Tells the database which queues this worker serves and why not the others, so that no batch waits in vain. */
  async #survey(): Promise<void> {
    const { database } = this.queue;
    for (const message of await reclaimLapsed(this.queue)) this.shift.onEvent({ type: 'notice', message });
    const { rows } = await database.query<{ name: string; model: string; base_url: string | null }>(
      `SELECT name, model, base_url FROM decision_dag.queues JOIN decision_dag.runs ON queue = name
       WHERE status IN ('queued', 'running') GROUP BY name ORDER BY min(queued_at)`,
    );
    this.#served = new Map();
    for (const { name, model, base_url } of rows) {
      try {
        this.#served.set(name, this.offer.modelFor({ model, baseUrl: base_url ?? undefined }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        await this.#refuse(name, model, error.message);
      }
    }
    const served = [...this.#served.keys()];
    if (served.length > 0)
      await database.query('UPDATE decision_dag.queues SET served_at = now() WHERE name = ANY($1)', [served]);
    this.#surveyedAt = performance.now();
  }

  async #refuse(queue: string, model: string, reason: string): Promise<void> {
    if (!this.#refused.has(queue))
      this.shift.onEvent({ type: 'notice', message: `Leaving jobs on ${model} to others. ${reason}` });
    this.#refused.add(queue);
    await this.queue.database.query('UPDATE decision_dag.queues SET refused_at = now(), refusal = $2 WHERE name = $1', [
      queue,
      `Worker ${this.name}: ${reason}`,
    ]);
  }
}
