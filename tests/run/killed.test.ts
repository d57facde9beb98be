import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Parser } from 'n3';
import { expect, it, vi } from 'vitest';
import { resumeFolder, runInFolder } from '../../src/run/folder-run.js';
import { CLI, cli, ROOT, startCli, startNode } from '../support/cli.js';
import { answerWith, asksFor, twoGroups } from '../support/drafting-provider.js';
import { isRepair, KEYS, never, providerFor } from '../support/generation.js';
import { workspace } from '../support/run-folder.js';

const KILLER = pathToFileURL(join(ROOT, 'tests/support/kill-at-write.js')).href;
const oneBadDraft = (request) =>
  asksFor(request, 'WWR') && !isRepair(request) ? answerWith(request, 'WWR', 15) : twoGroups(request);
const promptOf = ({ system, user }) => `${system}\n\n${user}`;

function storedPrompts(out) {
  const folder = join(out, 'answers');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).content.prompt);
}

/** Every statement of the provenance, less what differs between any two runs: their id and their times. */
function story(space) {
  const turtle = space.read('provenance.ttl').replaceAll(JSON.parse(space.read('run.json')).run_id, 'RUN');
  const statements = new Parser().parse(turtle).map(({ subject, predicate, object }) => {
    return [subject.value, predicate.value, predicate.value.endsWith('AtTime') ? 'TIME' : object.value].join(' ');
  });
  return statements.sort();
}

it('resumes to the same DAG and provenance after SIGKILL at each of its writes, and repeats no stored call', async () => {
  const undisturbed = workspace();
  const first = await providerFor(oneBadDraft);
  expect((await cli(['generate', undisturbed.fields, '--out', undisturbed.out, ...first.flags], KEYS)).status).toBe(0);
  const expected = story(undisturbed);

  /** False once the run has no such write. The resuming is done here, which spares a process for each kill. */
  const killAndResume = async (write) => {
    const space = workspace();
    const provider = await providerFor(oneBadDraft);
    const generate = ['generate', space.fields, '--out', space.out, ...provider.flags];
    const env = { ...KEYS.env, KILL_AT_WRITE: String(write) };
    const killed = await startNode(['--import', KILLER, CLI, ...generate], { env }).done;
    if (killed.signal !== 'SIGKILL') return false;

    const stored = storedPrompts(space.out);
    const resumed = await (existsSync(join(space.out, 'run.json'))
      ? resumeFolder(space.out, { apiKey: provider.options.apiKey })
      : runInFolder({ ...provider.options, folder: space.out, fields: space.fields }));
    expect(resumed.outcome, `write ${write}`).toBe('valid');
    expect(space.read('dag.json')).toBe(undisturbed.read('dag.json'));
    expect(story(space)).toEqual(expected);
    const asked = provider.requests.map(promptOf);
    for (const prompt of stored) expect(asked.filter((other) => other === prompt)).toHaveLength(1);
    return true;
  };

  let [writes, kills] = [0, 0];
  const lane = async () => {
    while (await killAndResume(++writes)) kills++;
  };
  await Promise.all([lane(), lane()]);
  expect(kills).toBeGreaterThanOrEqual(20);
}, 900_000);

it.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
  'after %s in the fan-out, a new process asks only for the call in flight',
  async (signal) => {
    let hanging = true;
    const provider = await providerFor((request) => (hanging && asksFor(request, 'WWR') ? never() : undefined));
    const space = workspace();
    const { child, output, done } = startCli(['generate', space.fields, '--out', space.out, ...provider.flags], KEYS);
    await vi.waitFor(() => {
      const drafted = output.stderr.match(/drafted/g)?.length ?? 0;
      expect(drafted).toBe(JSON.parse(space.read('checkpoint.json')).state.content.jobs.length - 1);
      expect(provider.requests.some((request) => asksFor(request, 'WWR'))).toBe(true);
    }, 100_000);

    const rival = await cli(['resume', space.out], KEYS);
    expect(rival).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`in use by another run (process ${child.pid}`),
    });
    child.kill(signal);
    expect((await done).status).toBe(signal === 'SIGKILL' ? null : 3);

    hanging = false;
    const before = provider.requests.length;
    expect((await cli(['resume', space.out], KEYS)).status).toBe(0);
    expect(provider.requests.slice(before).map((request) => asksFor(request, 'WWR'))).toEqual([true]);
    expect(readdirSync(space.out).filter((name) => name.startsWith('.'))).toEqual([]);
  },
);
