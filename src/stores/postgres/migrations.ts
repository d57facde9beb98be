import { InputError } from '../../support/errors.js';
import { refuseNewerFormat } from '../../support/stored-json.js';
import type { Database, Sql } from './database.js';

/**
 * Entry n takes the tables from version n to n + 1. Append to this list; never edit an entry.
 * Documents are text, because jsonb would reorder their keys and cannot hold every string.
 */
const MIGRATIONS = [
  `CREATE TABLE decision_dag.entries (
     key text COLLATE "C" PRIMARY KEY,
     value text NOT NULL,
     saved_at timestamptz NOT NULL DEFAULT now()
   );
   CREATE TABLE decision_dag.queues (
     name text PRIMARY KEY,
     model text NOT NULL,
     base_url text,
     served_at timestamptz,
     refused_at timestamptz,
     refusal text
   );
   CREATE TABLE decision_dag.runs (
     id text PRIMARY KEY,
     job text NOT NULL,
     queue text NOT NULL REFERENCES decision_dag.queues,
     task text NOT NULL,
     status text NOT NULL CHECK (status IN ('queued', 'running', 'valid', 'invalid', 'paused', 'failed')),
     message text,
     dag text,
     provenance text,
     ticket uuid NOT NULL UNIQUE,
     worker text,
     lease uuid,
     lease_seconds integer,
     renewed_at timestamptz,
     queued_at timestamptz NOT NULL DEFAULT now(),
     finished_at timestamptz
   );
   CREATE INDEX ON decision_dag.runs (job, queue);
   CREATE INDEX ON decision_dag.runs (status, queue);`,
];

/** Until the transaction ends, no other process changes the layout of the tables. */
export async function lockLayout(sql: Sql): Promise<void> {
  await sql.query("SELECT pg_advisory_xact_lock(hashtext('decision_dag.migrations'))");
}

/** Brings the tables up to date. Any number of processes may call it at once. */
export function migrate(database: Database): Promise<void> {
  return database.transaction(async (sql) => {
    await lockLayout(sql);
    const version = await installedVersion(sql, database.name);
    refuseNewerFormat(`The database ${database.name}`, version, MIGRATIONS.length);
    for (const [index, statements] of [...MIGRATIONS.entries()].slice(version)) {
      await sql.query(statements);
      await sql.query('INSERT INTO decision_dag.migrations (version) VALUES ($1)', [index + 1]);
    }
  });
}

/** Creates nothing that exists, so a role that may only read and write rows can use tables that are up to date. */
async function installedVersion(sql: Sql, name: string): Promise<number> {
  const { rows } = await sql.query<{ encoding: string; installed: boolean }>(
    `SELECT current_setting('server_encoding') AS encoding,
            EXISTS (SELECT FROM pg_tables WHERE schemaname = 'decision_dag' AND tablename = 'migrations') AS installed`,
  );
  const { encoding = '', installed = false } = rows[0] ?? {};
  if (!['UTF8', 'SQL_ASCII'].includes(encoding)) {
    throw new InputError(`The database ${name} is in ${encoding}, which cannot hold every answer. Use one in UTF8.`);
  }
  if (!installed) {
    await sql.query(`CREATE SCHEMA IF NOT EXISTS decision_dag;
      CREATE TABLE decision_dag.migrations (version integer PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())`);
  }
  const latest = await sql.query<{ version: number | null }>(
    'SELECT max(version) AS version FROM decision_dag.migrations',
  );
  return latest.rows[0]?.version ?? 0;
}
