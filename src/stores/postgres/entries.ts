import type { CheckpointStore } from '../../dagonizer/index.js';
import type { Sql } from './database.js';

/** Matches the keys under the folder `$1`. A range, unlike LIKE, needs no escaping; "0" comes right after "/". */
const IN_FOLDER = "key >= $1 || '/' AND key < $1 || '0'";

/** Checkpoints and answers, in the table `decision_dag.entries`. */
export class PostgresCheckpointStore implements CheckpointStore {
  constructor(private readonly sql: Sql) {}

  async save(key: string, json: string): Promise<void> {
    await this.sql.query(
      `INSERT INTO decision_dag.entries (key, value) VALUES ($1, $2)
       ON CONFLICT (key) DO UPDATE SET value = excluded.value, saved_at = now()`,
      [key, json],
    );
  }

  async load(key: string): Promise<string | null> {
    const { rows } = await this.sql.query<{ value: string }>('SELECT value FROM decision_dag.entries WHERE key = $1', [
      key,
    ]);
    return rows[0]?.value ?? null;
  }

  async delete(key: string): Promise<void> {
    await this.sql.query('DELETE FROM decision_dag.entries WHERE key = $1', [key]);
  }

  /** Every entry whose key starts with `folder/`. */
  async loadFolder(folder: string): Promise<{ key: string; value: string }[]> {
    const { rows } = await this.sql.query<{ key: string; value: string }>(
      `SELECT key, value FROM decision_dag.entries WHERE ${IN_FOLDER} ORDER BY key`,
      [folder],
    );
    return rows;
  }

  /** Entries that `to` has already are kept. */
  async copyFolder(from: string, to: string): Promise<void> {
    await this.sql.query(
      `INSERT INTO decision_dag.entries (key, value, saved_at)
       SELECT $2 || substr(key, length($1) + 1), value, saved_at FROM decision_dag.entries WHERE ${IN_FOLDER}
       ON CONFLICT DO NOTHING`,
      [from, to],
    );
  }
}
