import type { CheckpointStore } from '../dagonizer/index.js';
import type { Sql } from '../stores/postgres/database.js';
import { PostgresCheckpointStore } from '../stores/postgres/entries.js';
import { ANSWERS_FOLDER } from '../stores/run-store.js';
import type { Queue } from './queue.js';
import type { JobStatus } from './results.js';
import type { Route } from './route.js';
import { taskToJson, type Task } from './task.js';

/** Long enough for any worker that is up to have seen a job. */
const NOTICE_SECONDS = 10;

export interface Submission {
  runId: string;
  job: string;
  route: Route;
  task: Task;
  /** Saves what the worker starts from. */
  seed(store: CheckpointStore): Promise<void>;
}

export interface RunStatus {
  id: string;
  status: JobStatus | 'running';
  message: string | null;
  /** Set when workers have turned the run down and none has offered to take it. */
  refusal: string | null;
}

/** Queues a run, unless it is queued, running or finished. Two batches may submit the same run at once. */
export async function submit(queue: Queue, { runId, job, route, task, seed }: Submission): Promise<void> {
  const name = await queue.declare(route);
  const json = taskToJson(task);
  await queue.database.transaction(async (sql) => {
    await sql.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [runId]);
    const { rows } = await sql.query<{ status: RunStatus['status']; task: string }>(
      'SELECT status, task FROM decision_dag.runs WHERE id = $1 FOR UPDATE',
      [runId],
    );
    const [held] = rows;
    if (held?.status === 'queued')
      await sql.query('UPDATE decision_dag.runs SET task = $2 WHERE id = $1', [runId, json]);
    // An invalid run may have been given more rounds of repair.
    const isDue =
      !held || ['paused', 'failed'].includes(held.status) || (held.status === 'invalid' && held.task !== json);
    if (!isDue) return;

    await seed(new PostgresCheckpointStore(sql));
    await inheritAnswers(sql, { runId, job, queue: name });
    await sql.query(
      `INSERT INTO decision_dag.runs (id, job, queue, task, ticket, status) VALUES ($1, $2, $3, $4, $5, 'queued')
       ON CONFLICT (id) DO UPDATE
       SET task = $4, ticket = $5, status = 'queued', message = NULL, queued_at = now(), finished_at = NULL`,
      [runId, job, name, json, await queue.send(sql, name, runId)],
    );
  });
}

/** An edited field set makes a new run. It starts with the answers of the job's last run on that model. */
async function inheritAnswers(
  sql: Sql,
  { runId, job, queue }: Record<'runId' | 'job' | 'queue', string>,
): Promise<void> {
  const { rows } = await sql.query<{ id: string }>(
    'SELECT id FROM decision_dag.runs WHERE job = $1 AND queue = $2 AND id <> $3 ORDER BY queued_at DESC LIMIT 1',
    [job, queue, runId],
  );
  for (const { id } of rows) {
    await new PostgresCheckpointStore(sql).copyFolder(`${id}/${ANSWERS_FOLDER}`, `${runId}/${ANSWERS_FOLDER}`);
  }
}

export async function statusesOf({ database }: Queue, runIds: readonly string[]): Promise<RunStatus[]> {
  // Just after an outage, a worker that can take a run may simply not be back yet.
  const isSettled = database.steadySeconds > NOTICE_SECONDS;
  const { rows } = await database.query<RunStatus>(
    `SELECT id, status, message,
            CASE WHEN $2 AND status = 'queued' AND queued_at < since AND refused_at > since
                      AND coalesce(served_at < since, true) THEN refusal END AS refusal
     FROM decision_dag.runs JOIN decision_dag.queues ON name = queue,
          LATERAL (SELECT now() - make_interval(secs => $3) AS since) AS recent
     WHERE id = ANY($1)`,
    [runIds, isSettled, NOTICE_SECONDS],
  );
  return rows;
}
