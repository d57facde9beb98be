import { randomUUID } from 'node:crypto';
import PgBoss from 'pg-boss';
import { Database, type DatabaseOptions, type Sql } from '../stores/postgres/database.js';
import { lockLayout, migrate } from '../stores/postgres/migrations.js';
import { queueOf, type Route } from './route.js';

/** A job that kills this many workers is given up on, so that it cannot kill them all. */
export const MOST_ATTEMPTS = 5;

/** Lets pg-boss work on our connections, so that its changes and ours commit together. */
function through(sql: Sql): { db: PgBoss.Db } {
  return { db: { executeSql: (text, values) => sql.query(text, values) } };
}

/** A place in a route's queue: one pg-boss job. */
export interface Ticket {
  queue: string;
  ticket: string;
}

/**
 * The database and its pg-boss queues. Jobs are fetched and settled by hand, because pg-boss 10's `work` has no
 * heartbeat, and ends the process if the server is down when a job finishes.
 */
export class Queue {
  readonly #boss: PgBoss;
  readonly #routes = new Map<string, Promise<void>>();

  private constructor(readonly database: Database) {
    this.#boss = bossOn(database);
  }

  /** Connects, and makes or upgrades the tables. */
  static async open(url: string, options: DatabaseOptions): Promise<Queue> {
    const database = new Database(url, options);
    try {
      await migrate(database);
      await database.transaction(async (sql) => {
        await lockLayout(sql);
        await bossOn(sql).start();
      });
      return new Queue(database);
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  /** Makes the route's queue if it is new, and gives its name. */
  async declare(route: Route): Promise<string> {
    const name = queueOf(route);
    const declared =
      this.#routes.get(name) ??
      this.database.transaction(async (sql) => {
        await lockLayout(sql);
        await bossOn(sql).createQueue(name, { name, retryLimit: MOST_ATTEMPTS - 1 });
        await sql.query(
          'INSERT INTO decision_dag.queues (name, model, base_url) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
          [name, route.model, route.baseUrl],
        );
      });
    this.#routes.set(name, declared);
    await declared;
    return name;
  }

  async send(sql: Sql, queue: string, runId: string): Promise<string> {
    const id = randomUUID();
    await this.#boss.send(queue, { run_id: runId }, { id, ...through(sql) });
    return id;
  }

  async fetch(sql: Sql, queue: string): Promise<string | undefined> {
    const [job] = await this.#boss.fetch(queue, through(sql));
    return job?.id;
  }

  async complete(sql: Sql, { queue, ticket }: Ticket): Promise<void> {
    await this.#boss.complete(queue, ticket, {}, through(sql));
  }

  /** Whether the job goes back in the queue. */
  async fail(sql: Sql, { queue, ticket }: Ticket, message: string): Promise<boolean> {
    await this.#boss.fail(queue, ticket, { message }, through(sql));
    const job = await this.#boss.getJobById(queue, ticket, { includeArchive: false, ...through(sql) });
    return job?.state === 'retry';
  }
}

/** Without supervision pg-boss runs no timer, and does not expire a job that is slow but alive: leases decide that. */
function bossOn(sql: Sql): PgBoss {
  return new PgBoss({ ...through(sql), schema: 'decision_dag_queue', supervise: false, schedule: false });
}
