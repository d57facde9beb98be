import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';

export const readJsonLines = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

export const readParquet = async (path) => parquetReadObjects({ file: await asyncBufferFromFile(path) });

export async function queryDuckDb(sql, ...values) {
  const instance = await DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
  try {
    return (await (await instance.connect()).runAndReadAll(sql, values)).getRowObjectsJS();
  } finally {
    instance.closeSync();
  }
}

/** Every cell as text, and an empty one as null. */
export const readCsv = (path) =>
  queryDuckDb(`from read_csv(?, all_varchar = true, header = true, delim = ',', quote = '"', escape = '"')`, path);
