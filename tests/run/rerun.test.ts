import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { resumeFolder, runInFolder } from '../../src/run/folder-run.js';
import { scratch } from '../support/cli.js';
import { answerWith, asksFor, homes } from '../support/drafting-provider.js';
import { providerFor } from '../support/generation.js';
import { allTextIn, workspace } from '../support/run-folder.js';

const ROLL = 'id,year_built,fuel\na,1920,oil\nb,1985,gas\n';
const inTexas = JSON.stringify({ ...homes(), region: 'US-TX' });

function project() {
  const space = workspace();
  const inventory = join(space.root, 'roll.csv');
  writeFileSync(inventory, ROLL);
  const run = (more) => runInFolder({ folder: space.out, fields: space.fields, inventory, ...more });
  return { ...space, inventory, run, has: (name) => existsSync(join(space.out, name)) };
}

describe('a finished run', () => {
  it('needs no key to be resumed, or to be applied with other weather', async () => {
    const provider = await providerFor();
    const { run, out, read } = project();
    await run(provider.options);
    const calls = provider.requests.length;

    expect((await resumeFolder(out)).outcome).toBe('valid');
    await run({ ...provider.options, apiKey: undefined, weather: 'https://example.org/new.zip' });
    expect(read('buildings.csv')).toContain('https://example.org/new.zip');
    expect(provider.requests).toHaveLength(calls);
  });

  it('is not credited to a model that had nothing left to do', async () => {
    const { run, out } = project();
    await run();
    const events = [];
    const { manifest } = await resumeFolder(out, { model: 'manual', onEvent: (event) => events.push(event.message) });

    expect([manifest.model, events]).toEqual(['reference', ['The DAG is finished, so manual was not asked.']]);
  });

  it('that ran out of repair gives another model rounds of its own', async () => {
    const weak = await providerFor((request) => (asksFor(request, 'WWR') ? answerWith(request, 'WWR', 15) : undefined));
    const strong = await providerFor();
    const { run, out } = project();
    expect((await run(weak.options)).outcome).toBe('invalid');

    expect((await resumeFolder(out, { ...strong.options, model: 'openai:strong' })).outcome).toBe('valid');
    expect(strong.requests).toHaveLength(1);
  });

  it('keeps no results beside a DAG that they did not come from', async () => {
    const { run, out, fields, has } = project();
    await run();
    writeFileSync(fields, inTexas);
    const controller = new AbortController();
    const { outcome } = await run({ signal: controller.signal, onStage: () => controller.abort() });

    expect([outcome, has('buildings.csv'), has('report.html')]).toEqual(['paused', false, false]);
    expect([(await resumeFolder(out)).outcome, has('buildings.csv')]).toEqual(['valid', true]);
  });

  it("gets a model's paid answers back when it returns after --force", async () => {
    const provider = await providerFor();
    const { run } = project();
    await run(provider.options);
    const calls = provider.requests.length;
    await run({ force: true });
    await run({ ...provider.options, force: true });

    expect(provider.requests).toHaveLength(calls);
  });
});

describe('a run that has moved', () => {
  it('follows the files that were copied with it, and leaves the originals alone', async () => {
    const { run, root, read } = project();
    await run();
    const [before, copy] = [read('buildings.csv'), join(scratch(), 'copy')];
    cpSync(root, copy, { recursive: true });
    writeFileSync(join(copy, 'roll.csv'), `${ROLL}c,2001,gas\n`);
    writeFileSync(join(copy, 'homes.json'), inTexas);

    const { manifest, state } = await resumeFolder(join(copy, 'out'));
    expect([manifest.applied.rows, state.fieldSet.region, read('buildings.csv')]).toEqual([3, 'US-TX', before]);
  });

  it('alone still finds its inventory, and takes up edits to its own field set', async () => {
    const { run, out, fields } = project();
    mkdirSync(out);
    cpSync(fields, join(out, 'fields.yaml'));
    await run({ fields: join(out, 'fields.yaml'), region: 'US-ME' });
    const copy = join(scratch(), 'out');
    cpSync(out, copy, { recursive: true });
    const edited = join(copy, 'fields.yaml');
    writeFileSync(edited, readFileSync(edited, 'utf8').replace('US-ME', 'US-TX'));

    const { manifest, state } = await resumeFolder(copy);
    expect([manifest.applied.rows, state.fieldSet.region]).toEqual([2, 'US-TX']);
  });

  it('says that its inventory is gone before it changes anything, and can be told the new place', async () => {
    const { run, out, inventory } = project();
    await run();
    const [before, moved] = [allTextIn(out), join(scratch(), 'renamed.csv')];
    renameSync(inventory, moved);

    await expect(resumeFolder(out)).rejects.toThrow(/roll.csv. Give its place with --inventory/);
    await expect(resumeFolder(out, { inventory: join(out, 'buildings.csv') })).rejects.toThrow(/would overwrite/);
    expect(allTextIn(out)).toBe(before);
    expect((await resumeFolder(out, { inventory: moved })).manifest.applied.rows).toBe(2);
    renameSync(moved, join(out, 'renamed.csv'));
    expect((await run({ inventory: join(out, 'renamed.csv') })).outcome).toBe('valid');
  });
});

describe("the user's own files", () => {
  it('include a buildings.csv beside a run that has no inventory', async () => {
    const { out, fields, read, write, run } = project();
    mkdirSync(out);
    write('buildings.csv', ROLL);
    await runInFolder({ folder: out, fields });
    writeFileSync(fields, inTexas);
    await resumeFolder(out);
    await runInFolder({ folder: out, fields, force: true });

    await expect(run()).rejects.toThrow(/buildings.csv exists, and is no part of a run/);
    expect(read('buildings.csv')).toBe(ROLL);
  });

  it('include the DAG that is given for repair', async () => {
    const { run, out, fields } = project();
    await run();
    const repair = runInFolder({ folder: out, fields, repair: join(out, 'dag.json'), force: true });
    await expect(repair).rejects.toThrow(/would overwrite its original/);
  });

  it('include an edit made to fields.yaml while the model was at work', async () => {
    const { run, out, read, write } = project();
    const provider = await providerFor((_request, index) => {
      if (index === 0) write('fields.yaml', read('fields.yaml').replace('US-MA', 'US-TX'));
    });
    const warnings = [];
    await run({ ...provider.options, onEvent: ({ type, message }) => type === 'warning' && warnings.push(message) });

    expect(warnings).toEqual([expect.stringContaining('was edited during the run')]);
    expect((await resumeFolder(out, provider.options)).state.fieldSet.region).toBe('US-TX');
  });
});

describe('a run that was killed before it wrote its field set', () => {
  it('profiles its inventory again', async () => {
    const { run, out, read, write } = project();
    await run({ fields: undefined, region: 'US-MA' });
    const results = read('buildings.csv');
    for (const name of readdirSync(out)) if (name !== 'run.json') rmSync(join(out, name));
    write('.fields.yaml.0123abcd.partial', 'region');

    await resumeFolder(out);
    expect(read('buildings.csv')).toBe(results);
    expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  it('does not lose the edit that it was taking up', async () => {
    const { run, out, fields, read, write } = project();
    await run();
    const [copy, { digests }] = [read('fields.yaml'), JSON.parse(read('run.json'))];
    writeFileSync(fields, inTexas);
    await run({ signal: AbortSignal.abort() });
    const manifest = JSON.parse(read('run.json'));
    write(
      'run.json',
      JSON.stringify({ ...manifest, digests: { ...manifest.digests, replaced: [digests.fields_file] } }),
    );
    write('fields.yaml', copy);

    expect((await resumeFolder(out)).state.fieldSet.region).toBe('US-TX');
  });
});
