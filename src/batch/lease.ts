import { randomUUID } from 'node:crypto';
import type { CheckpointStore } from '../dagonizer/index.js';
import type { Sql } from '../stores/postgres/database.js';
import { PostgresCheckpointStore } from '../stores/postgres/entries.js';
import { ANSWERS_FOLDER } from '../stores/run-store.js';
import { printable } from '../support/text.js';
import type { Queue, Ticket } from './queue.js';
import type { JobStatus } from './results.js';

export interface Holder {
  worker: string;
  leaseSeconds: number;
}

export interface LeasedRun extends Ticket {
  id: string;
  job: string;
  task: string;
}

/** `queued` hands the run back. */
export interface Ending {
  status: JobStatus;
  message?: string;
  dag?: string;
  provenance?: string;
}

/** One worker's hold on one run. It lasts while it is renewed; once the run has been taken back, it changes nothing. */
export class Lease {
  private constructor(
    private readonly queue: Queue,
    private readonly token: string,
    readonly run: LeasedRun,
  ) {}

  /** Takes the next run of a queue, if there is one. */
  static take(queue: Queue, name: string, { worker, leaseSeconds }: Holder): Promise<Lease | null> {
    return queue.database.transaction(async (sql) => {
      const ticket = await queue.fetch(sql, name);
      const token = randomUUID();
      // Sent even without a ticket: pg-boss hides a failed fetch, which then shows here.
      const { rows } = await sql.query<LeasedRun>(
        `UPDATE decision_dag.runs SET status = 'running', worker = $2, lease = $3, lease_seconds = $4, renewed_at = now()
         WHERE ticket = $1 AND status = 'queued' RETURNING id, job, task, queue, ticket`,
        [ticket, worker, token, leaseSeconds],
      );
      if (rows[0] !== undefined) return new Lease(queue, token, rows[0]);
      // Its run has been deleted.
      if (ticket !== undefined) await queue.complete(sql, { queue: name, ticket });
      return null;
    });
  }

  /** Whether the lease is still ours. */
  renew(): Promise<boolean> {
    return this.#renewIn(this.queue.database);
  }

  /** A paid answer is welcome from anyone, but only the holder may move the checkpoint. */
  get store(): CheckpointStore {
    const { database } = this.queue;
    const open = new PostgresCheckpointStore(database);
    const whileHeld = (change: (store: CheckpointStore) => Promise<void>): Promise<void> =>
      database.transaction(async (sql) => {
        if (await this.#renewIn(sql)) await change(new PostgresCheckpointStore(sql));
      });
    const isAnswer = (key: string): boolean => key.startsWith(`${this.run.id}/${ANSWERS_FOLDER}/`);
    return {
      load: (key) => open.load(key),
      save: (key, json) => (isAnswer(key) ? open.save(key, json) : whileHeld((store) => store.save(key, json))),
      delete: (key) => whileHeld((store) => store.delete(key)),
    };
  }

  /** The result and the queue's receipt commit together, so a run ends exactly once. False if the lease was lost. */
  end({ status, message, dag, provenance }: Ending): Promise<boolean> {
    const { queue, run } = this;
    return queue.database.transaction(async (sql) => {
      if (!(await this.#renewIn(sql))) return false;
      await queue.complete(sql, run);
      // A new ticket, since a run that is handed back has not used up an attempt.
      const ticket = status === 'queued' ? await queue.send(sql, run.queue, run.id) : run.ticket;
      await sql.query(
        `UPDATE decision_dag.runs
         SET status = $2, message = $3, dag = $4, provenance = $5, ticket = $6, lease = NULL,
             finished_at = CASE WHEN $2 <> 'queued' THEN now() END
         WHERE id = $1`,
        [run.id, status, message && printable(message), dag, provenance, ticket],
      );
      return true;
    });
  }

  async #renewIn(sql: Sql): Promise<boolean> {
    const { rows } = await sql.query(
      'UPDATE decision_dag.runs SET renewed_at = now() WHERE id = $1 AND lease = $2 RETURNING id',
      [this.run.id, this.token],
    );
    return rows.length > 0;
  }
}

/**
 * Takes back the runs of workers that have gone quiet, and describes each. Nobody can renew during an outage, so a
 * lease lapses only when the database has been within reach for the whole of it.
 */
export function reclaimLapsed(queue: Queue): Promise<string[]> {
  return queue.database.transaction(async (sql) => {
    const { rows } = await sql.query<LeasedRun & { worker: string }>(
      `SELECT id, job, worker, queue, ticket FROM decision_dag.runs
       WHERE status = 'running' AND lease_seconds <= $1::float
         AND greatest(renewed_at, pg_postmaster_start_time()) < now() - make_interval(secs => lease_seconds)
       FOR UPDATE SKIP LOCKED`,
      [queue.database.steadySeconds],
    );
    const notices: string[] = [];
    for (const run of rows) {
      const cause = `The worker ${run.worker} went quiet.`;
      const isRetried = await queue.fail(sql, run, cause);
      const message = `${cause} ${isRetried ? 'The job is queued again.' : 'So did each one before it on this job.'}`;
      await sql.query(
        'UPDATE decision_dag.runs SET status = $2, message = $3, lease = NULL, queued_at = now() WHERE id = $1',
        [run.id, isRetried ? 'queued' : 'failed', message],
      );
      notices.push(`${run.job}: ${message}`);
    }
    return notices;
  });
}
