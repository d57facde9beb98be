// Runs the SQL in one file on a database, as a process of its own: `node duckdb-process.js DATABASE SQL_FILE`.
import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';

const [database, script] = process.argv.slice(2);
const instance = await DuckDBInstance.create(database, { autoinstall_known_extensions: 'false' });
await (await instance.connect()).run(readFileSync(script, 'utf8'));
instance.closeSync();
