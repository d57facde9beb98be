import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { withFolderLock } from '../../src/stores/folder-lock.js';
import { cli, scratch } from '../support/cli.js';
import { homes } from '../support/drafting-provider.js';
import { KEYS, providerFor } from '../support/generation.js';
import { workspace } from '../support/run-folder.js';

const ROLL = 'id,year_built,fuel,stories,floor_area_m2\na,1920,oil,2,180\nb,1985,gas,1,120\nc,2010,gas,1,12\n';

function withRoll() {
  const space = workspace();
  writeFileSync(join(space.root, 'roll.csv'), ROLL);
  return { ...space, run: ['run', join(space.root, 'roll.csv'), '--region', 'US-MA', '--out', space.out] };
}

describe('a run folder', () => {
  it('holds every file of the main job; an invalid row fails only --strict', async () => {
    const space = withRoll();
    expect((await cli(space.run)).status).toBe(0);
    const names = ['fields.yaml', 'dag.json', 'buildings.csv', 'provenance.ttl', 'report.html', 'checkpoint.json'];
    expect(readdirSync(space.out)).toEqual(expect.arrayContaining(names));

    const strict = await cli([...space.run, '--strict', '--json']);
    expect(strict.status).toBe(1);
    expect(JSON.parse(strict.stdout)).toMatchObject({ outcome: 'valid', applied: { rows: 3, ok: 2, invalid: 1 } });
  });

  it('is not overwritten by a different run without --force', async () => {
    const [space, other] = [workspace(), workspace({ ...homes(), region: 'US-TX' })];
    await cli(['generate', space.fields, '--out', space.out]);
    const dag = space.read('dag.json');

    for (const different of [
      [other.fields],
      [space.fields, '--target', 'flatmodel-1.3'],
      [space.fields, '--model', 'manual'],
    ]) {
      const refused = await cli(['generate', ...different, '--out', space.out]);
      expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/different run.*--force/) });
    }
    expect(space.read('dag.json')).toBe(dag);
    expect((await cli(['generate', other.fields, '--out', space.out, '--force'])).status).toBe(0);
    expect(space.read('dag.json')).not.toBe(dag);
  });

  it("never lets one model's stored answers stand for another's", async () => {
    const provider = await providerFor();
    const space = workspace();
    const generate = ['generate', space.fields, '--out', space.out, '--force', ...provider.flags];
    await cli(generate, KEYS);
    const calls = provider.requests.length;

    await cli(generate, KEYS);
    expect(provider.requests).toHaveLength(calls);
    await cli([...generate, '--model', 'openai:other'], KEYS);
    expect(provider.requests).toHaveLength(2 * calls);
  });

  it("keeps a DAG that the user edited, and files that are no run's", async () => {
    const space = withRoll();
    mkdirSync(space.out);
    space.write('dag.json', 'mine');
    expect(await cli(space.run)).toMatchObject({ status: 2, stderr: expect.stringContaining('no part of a run') });

    await cli([...space.run, '--force']);
    space.write('dag.json', space.read('dag.json').replace('Drafted by', 'Edited, after'));
    expect(await cli(space.run)).toMatchObject({ status: 2, stderr: expect.stringContaining('has been edited') });
    expect(space.read('dag.json')).toContain('Edited, after');
  });

  it('never overwrites its own inventory', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'buildings.csv'), ROLL);

    expect((await cli(['run', 'buildings.csv', '--out', '.', '--force'], { cwd: folder })).status).toBe(2);
    expect(readFileSync(join(folder, 'buildings.csv'), 'utf8')).toBe(ROLL);
  });

  it.each([
    [['--model', 'openai:gpt'], 'OPENAI_API_KEY'],
    [['--model', 'opnai:gpt'], 'openai'],
    [['--weather', 'boston.epw'], '.zip'],
    [['--target', 'flatmodel-2'], 'flatmodel-1.3'],
    [['--region', 'Massachusetts!'], 'ISO 3166'],
    [['--fields', 'absent.yaml'], 'absent.yaml'],
    [['--max-repairs', 'many'], 'whole number'],
  ])('is not even made when %j is wrong', async (flags, hint) => {
    const space = withRoll();
    const { status, stderr } = await cli([...space.run, ...flags]);

    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(hint) });
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(space.out)).toBe(false);
  });
});

describe('the lock on a folder', () => {
  it('lets no two contenders in at once', async () => {
    const folder = scratch();
    let [inside, most] = [0, 0];
    const work = async () => {
      most = Math.max(most, ++inside);
      await new Promise((resolve) => setTimeout(resolve, 30));
      inside--;
    };
    await Promise.allSettled(Array.from({ length: 4 }, () => withFolderLock(folder, work)));
    await withFolderLock(folder, work);

    expect(most).toBe(1);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("heeds another machine's claim until it is no longer touched", async () => {
    const folder = scratch();
    const claim = join(folder, '.lock-0');
    writeFileSync(claim, JSON.stringify({ pid: 1, host: 'elsewhere.invalid', started: null }));
    await expect(withFolderLock(folder, async () => 'held')).rejects.toThrow(/free within a minute/);

    utimesSync(claim, 0, 0);
    expect(await withFolderLock(folder, async () => 'held')).toBe('held');
  });
});
