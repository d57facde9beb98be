import { existsSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { twoGroups } from '../support/drafting-provider.js';
import { sql, startPostgres } from '../support/postgres.js';
import { jobOf, latch, MODEL, project, provide, questionOf, startWorker, until, withReport } from './support.js';

const IDS = Array.from({ length: 200 }, (_, index) => `county-${index}`);

it('finishes 200 jobs on three workers, through a kill and a database crash, and repeats no stored call', async () => {
  const server = await startPostgres();
  onTestFinished(server.remove);
  const url = await server.createDatabase();

  // A server for each worker shows who asked what. While `hold` is set, answers wait for it.
  const holds = [];
  const held = [0, 0, 0];
  const providers = await Promise.all(
    held.map((_, worker) =>
      provide(async (request) => {
        if (holds[worker] !== undefined) held[worker] += 1;
        await holds[worker]?.opened;
        return twoGroups(request);
      }),
    ),
  );
  // No lease can lapse because the machine is slow; only the dead worker's is cut short, below.
  const workers = providers.map((provider) => startWorker(url, provider, '--lease', '3600'));
  const batch = project(IDS, { model: MODEL });
  const running = batch.start(['--database', url]);
  const reach = async (jobs) => {
    const done = () => new Set(providers.flatMap(({ requests }) => requests.map(jobOf))).size;
    await until(() => done() >= jobs);
  };
  const hold = async (worker) => {
    holds[worker] = latch();
    await until(() => held[worker] > 0);
  };

  await reach(40);
  await hold(0);
  workers[0].child.kill('SIGKILL');
  await workers[0].done;
  const storedAtKill = await sql(url, "SELECT value FROM decision_dag.entries WHERE key LIKE '%/answers/%'");
  await sql(url, `UPDATE decision_dag.runs SET lease_seconds = 1 WHERE worker LIKE '%:${workers[0].child.pid}'`);

  // These answers arrive while the database is down, so the workers must keep them until it is back.
  await reach(80);
  await Promise.all([hold(1), hold(2)]);
  await server.crash();
  for (const worker of [1, 2]) holds[worker].open();
  await until(() => [1, 2].every((worker) => workers[worker].output.stderr.includes('Lost the database')));
  await server.start();

  const { status, counts, jobs, stderr } = withReport(await running.done);
  expect({ status, counts }, stderr).toMatchObject({ status: 0, counts: { valid: 200 } });
  expect(IDS.filter((id) => existsSync(batch.path('out', id, 'dag.json')))).toHaveLength(200);
  expect(await sql(url, 'SELECT status, count(dag)::int FROM decision_dag.runs GROUP BY status')).toEqual([
    { status: 'valid', count: 200 },
  ]);

  const [killed, ...survivors] = providers.map(({ requests }) => requests);
  const askedOfSurvivors = new Set(survivors.flat().map(questionOf));
  const repeated = killed.filter((request) => askedOfSurvivors.has(questionOf(request)));
  const storedPrompts = new Set(storedAtKill.map(({ value }) => JSON.parse(value).content.prompt));
  const isStored = ({ system, user }) => storedPrompts.has(`${system}\n\n${user}`);
  expect(askedOfSurvivors.size).toBe(survivors.flat().length);
  expect(repeated.length).toBeGreaterThan(0);
  expect(killed.some(isStored)).toBe(true);
  expect(repeated.filter(isStored)).toEqual([]);
  expect(killed.length + askedOfSurvivors.size - repeated.length).toBe(jobs.reduce((sum, job) => sum + job.calls, 0));
}, 600_000);
