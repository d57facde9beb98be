import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Database } from '../../src/stores/postgres/database.js';
import { PostgresCheckpointStore } from '../../src/stores/postgres/entries.js';
import { migrate } from '../../src/stores/postgres/migrations.js';
import { InputError } from '../../src/support/errors.js';
import { PASSWORD, sql, startPostgres } from '../support/postgres.js';

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.remove());

function connect(url, options) {
  const database = new Database(url, options);
  onTestFinished(() => database.close());
  return database;
}

async function freshStore(options) {
  const database = connect(await server.createDatabase(), options);
  await migrate(database);
  return new PostgresCheckpointStore(database);
}

describe('The Postgres store', () => {
  it('gives back exactly the text that it was given', async () => {
    const store = await freshStore();
    const [key, json] = ["run'; --/é", JSON.stringify({ b: 'nul \0, half \ud800, 建物', a: 1 }, null, 2)];
    await store.save(key, 'old');
    await store.save(key, json);
    expect(await store.load(key)).toBe(json);
    await store.delete(key);
    expect(await store.load(key)).toBeNull();
  });

  it('lists and copies one folder, and not its neighbours', async () => {
    const store = await freshStore();
    for (const key of ['a_/1', 'a_/x/2', 'ab/3', 'a_0/4', 'copy/1']) await store.save(key, key);
    await store.copyFolder('a_', 'copy');
    expect(await store.loadFolder('copy')).toEqual([
      { key: 'copy/1', value: 'copy/1' },
      { key: 'copy/x/2', value: 'a_/x/2' },
    ]);
  });

  it('holds a write while the server is down, and says so once', async () => {
    const notices = [];
    const store = await freshStore({ onNotice: (message) => notices.push(message) });
    await server.crash();
    const saving = Promise.all([store.save('a', 'paid'), store.save('b', 'paid')]);
    await vi.waitUntil(() => notices.length > 0, 30_000);
    await server.start();
    await saving;
    expect([await store.load('a'), await store.load('b')]).toEqual(['paid', 'paid']);
    expect(notices).toEqual([expect.stringMatching(/^Lost/), expect.stringMatching(/is back/)]);
  });

  it('stops waiting for a lost server when it is told to', async () => {
    const store = await freshStore({ signal: AbortSignal.abort(new Error('enough')) });
    await server.crash();
    onTestFinished(() => server.start());
    await expect(store.load('a')).rejects.toThrow('enough');
  });
});

describe('The tables', () => {
  it('are made once when many processes start together', async () => {
    const url = await server.createDatabase();
    await Promise.all(Array.from({ length: 8 }, () => migrate(connect(url))));
    expect(await sql(url, 'SELECT version FROM decision_dag.migrations')).toEqual([{ version: 1 }]);
  });

  it('are refused when a newer release made them', async () => {
    const url = await server.createDatabase();
    await migrate(connect(url));
    await sql(url, 'INSERT INTO decision_dag.migrations VALUES (99)');
    await expect(migrate(connect(url))).rejects.toThrow(/version 99.*Upgrade/);
  });

  it('are not made in a database that cannot hold Unicode', async () => {
    const url = await server.createDatabase("ENCODING 'LATIN1' TEMPLATE template0");
    await expect(migrate(connect(url))).rejects.toThrow(/LATIN1.*UTF8/);
  });
});

describe('A bad database URL', () => {
  function expectRefusal(error, message) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(inspect(error, { depth: null })).not.toContain(PASSWORD);
  }

  it.each([
    ['a wrong password', (url) => url.replace(PASSWORD, `${PASSWORD}x`), /password authentication failed/],
    ['a wrong name', (url) => `${url}x`, /does not exist/],
  ])('with %s gets an error that does not show the password', async (_fault, spoil, message) => {
    const database = connect(spoil(await server.createDatabase()));
    expectRefusal(await migrate(database).catch((error) => error), message);
  });

  it('of a server that never answers gets one too, and is not waited on for ever', async () => {
    const url = await server.createDatabase();
    await server.crash();
    onTestFinished(() => server.start());
    expectRefusal(await migrate(connect(url)).catch((error) => error), /Cannot reach/);
  });

  it.each([
    ['another scheme', 'postgres:', 'mysql:'],
    ['a raw / in the password', PASSWORD, `1/${PASSWORD}`],
    ['a raw ? in the password', PASSWORD, `1?${PASSWORD}`],
    ['a raw # in the password', PASSWORD, `#${PASSWORD}`],
  ])('with %s is refused before any connection', async (_fault, sound, spoilt) => {
    const url = (await server.createDatabase()).replace(sound, spoilt);
    expectRefusal(await (async () => new Database(url))().catch((error) => error), /not of the form/);
  });
});
