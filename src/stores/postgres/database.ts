import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { codeOf, InputError, messageOf } from '../../support/errors.js';

/** Runs one statement. `pg.Pool` and `pg.Client` fit, too. */
export interface Sql {
  query<Row extends object>(text: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface DatabaseOptions {
  /** Told when the server is lost, and when it is back. */
  onNotice?: (message: string) => void;
  /** Ends the wait for a lost server: the statement then throws the signal's reason. */
  signal?: AbortSignal;
}

const RETRY_MS = 500;
/** A server that has never answered may be starting up, but more likely its address is wrong. */
const FIRST_CONTACT_MS = 5_000;
/** SQLSTATEs that pass: connection, idle timeout, read-only during a failover, deadlock, resources, shutdown. */
const PASSING_STATE = /^(08|25P03|25006|40|53|57P0[1235])/;

class LostServer extends Error {}

/** A connection pool whose statements outlast a restart of the server: each is held and sent again until it is done. */
export class Database implements Sql {
  /** The server and database, with no user or password. */
  readonly name: string;
  readonly #pool: pg.Pool;
  readonly #options: DatabaseOptions;
  readonly #createdAt = performance.now();
  #steadySince: number | 'never' | 'lost' = 'never';

  constructor(url: string, options: DatabaseOptions = {}) {
    this.name = nameOf(url);
    this.#options = options;
    this.#pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: 'decision-dag',
      max: 5,
      keepAlive: true,
      connectionTimeoutMillis: 10_000,
      query_timeout: 60_000,
    });
    // A broken connection also fails its next statement, which deals with it. Unheard, these would end the process.
    this.#pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  /** For how long the server has answered without a break. */
  get steadySeconds(): number {
    return typeof this.#steadySince === 'number' ? (performance.now() - this.#steadySince) / 1000 : 0;
  }

  /** The statement may run twice, since its first success can go unheard. */
  query<Row extends object>(text: string, values?: unknown[]): Promise<{ rows: Row[] }> {
    return this.#persist((sql) => sql.query<Row>(text, values));
  }

  /** The work may run twice, as for `query`. */
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.#persist(async (sql) => {
      // A process that freezes in a transaction must not keep its rows locked.
      await sql.query("BEGIN; SET LOCAL idle_in_transaction_session_timeout = '30s'");
      const result = await work(sql);
      await sql.query('COMMIT');
      return result;
    });
  }

  close(): Promise<void> {
    return this.#pool.end();
  }

  async #persist<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        const result = await this.#attempt(work);
        if (this.#steadySince === 'lost') this.#options.onNotice?.(`The database ${this.name} is back.`);
        if (typeof this.#steadySince !== 'number') this.#steadySince = performance.now();
        return result;
      } catch (error) {
        if (!(error instanceof LostServer)) throw error;
        this.#noteLoss(error.message);
        this.#options.signal?.throwIfAborted();
        await sleep(RETRY_MS * (0.5 + Math.random()));
      }
    }
  }

  #noteLoss(cause: string): void {
    if (this.#steadySince === 'never') {
      if (performance.now() - this.#createdAt < FIRST_CONTACT_MS) return;
      throw new InputError(
        `Cannot reach the database ${this.name}: ${cause}. Check the URL, and that the server runs.`,
      );
    }
    if (this.#steadySince !== 'lost')
      this.#options.onNotice?.(`Lost the database ${this.name} (${cause}). Waiting for it.`);
    this.#steadySince = 'lost';
  }

  async #attempt<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    const explain = (error: unknown): Promise<never> => Promise.reject(this.#explain(error));
    const client = await Promise.resolve()
      .then(() => this.#pool.connect())
      .catch(explain);
    try {
      const result = await work({ query: (text, values) => client.query(text, values).catch(explain) });
      client.release();
      return result;
    } catch (error) {
      // Dropping the connection also rolls back its transaction.
      client.release(true);
      throw error;
    }
  }

  /** The driver's errors are not passed on, even as a cause, because they can hold the connection's password. */
  #explain(error: unknown): Error {
    const cause = messageOf(error) || (codeOf(error) ?? 'no answer');
    const passes = error instanceof pg.DatabaseError ? PASSING_STATE.test(error.code ?? '') : !this.#pool.ending;
    return passes ? new LostServer(cause) : new InputError(`The database ${this.name} refused: ${cause}.`);
  }
}

function ignore(): void {}

function nameOf(url: string): string {
  // A URL for a Unix socket may have a user but no host, which the URL class does not allow.
  const standard = url.replace('@/', '@localhost/');
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.canParse(standard) ? new URL(standard) : undefined;
  // An unescaped / ? or # in a password ends the host early, which would put part of the password in the name.
  if (parsed === undefined || parsed.pathname.includes('@') || parsed.hash !== '' || /^[^=]*@/.test(parsed.search)) {
    throw new InputError(
      'The database URL is not of the form postgres://user:password@host:5432/name. Percent-encode any / ? # or @ in the password.',
    );
  }
  return `${parsed.searchParams.get('host') ?? parsed.host}${parsed.pathname}`;
}
