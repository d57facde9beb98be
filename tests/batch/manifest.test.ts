import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadBatch } from '../../src/batch/manifest.js';
import { InputError } from '../../src/support/errors.js';
import { scratch } from '../support/cli.js';

const folder = scratch();
function load(content, overrides) {
  writeFileSync(join(folder, 'batch.yaml'), typeof content === 'string' ? content : JSON.stringify(content));
  return loadBatch(join(folder, 'batch.yaml'), overrides);
}

describe('A batch manifest', () => {
  it('gives each job its defaults, with paths relative to the manifest', async () => {
    const jobs = await load(`
defaults: { region: US-MA, context: notes.md, weather: boston.zip, seed: 007 }
jobs:
  - { id: 01001, inventory: data/a.csv, draws: no }
  - { name: Prince George's, fields: b.yaml, region: US-MD, weather: "https://example.org/w.zip" }`);
    const shared = { context: [join(folder, 'notes.md')], seed: '007' };
    expect(jobs).toEqual([
      {
        ...shared,
        id: '01001',
        inventory: join(folder, 'data/a.csv'),
        region: 'US-MA',
        weather: join(folder, 'boston.zip'),
        draws: false,
      },
      {
        ...shared,
        id: "Prince George's",
        fields: join(folder, 'b.yaml'),
        region: 'US-MD',
        weather: 'https://example.org/w.zip',
      },
    ]);
  });

  it('may be a bare list, with any ordinary name for an id', async () => {
    const ids = ['__proto__', 'Doña Ana', '東京', 'St. Louis'];
    expect(await load(ids.map((id) => ({ id })))).toEqual(ids.map((id) => ({ id })));
  });

  it("puts the command line above its defaults, and a job's own settings above both", async () => {
    const manifest = { defaults: { seed: 1, region: 'FR' }, jobs: [{ id: 'a' }, { id: 'b', seed: 3 }] };
    const jobs = await load(manifest, { seed: '2', region: undefined, weather: 'here.zip' });
    expect(jobs.map(({ seed, region, weather }) => [seed, region, weather])).toEqual([
      ['2', 'FR', resolve('here.zip')],
      ['3', 'FR', resolve('here.zip')],
    ]);
  });

  it("hands down an address and a key variable only to the same provider's models", async () => {
    const endpoint = { base_url: 'http://localhost:1/v1', api_key_env: 'PROXY_KEY' };
    const jobs = [
      { id: 'a', model: 'openai:other' },
      { id: 'b', model: 'groq:other' },
    ];
    expect(await load({ defaults: { model: 'openai:first', ...endpoint }, jobs })).toEqual([
      { ...jobs[0], ...endpoint },
      jobs[1],
    ]);
  });

  it.each([
    [
      'jobs:\n  - id: a\n    inventry: a.csv',
      /line 3: jobs\[0\]\.inventry is not a known key\. Did you mean "inventory"/,
    ],
    ['default: {}\njobs: [{ id: a }]', /Did you mean "defaults"/],
    ['defaults: { zzzzzz: 1 }\njobs: [{ id: a }]', /The keys here are fields, inventory/],
    ['- { id: a, modle: x }', /Did you mean "model"/],
    ['format_version: 2\nnovelty: 1', /format version 2.*Upgrade/],
    ['defaults: {}', /jobs is missing/],
    ['jobs: []', /must not be empty/],
    ['jobs: [{ fields: a.yaml }]', /jobs\[0\] needs an id/],
    ['jobs: [{ id: a, max_repairs: many }]', /max_repairs must be a whole number/],
    ['jobs: [{ id: Essex }, { id: essex }]', /"essex" would share a folder with the job "Essex"/],
    [[{ id: '\u00e9' }, { id: 'e\u0301' }], /would share a folder/],
  ])('%j is refused with the place and the fix', async (content, message) => {
    const error = await load(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it.each(['..', '../up', '/root', 'a/b', 'a\\b', 'C:', '.hidden', 'end.', 'NUL', 'a\nb', 'x'.repeat(64)])(
    'cannot name a job %j',
    (id) => expect(load([{ id }])).rejects.toThrow(/cannot name a folder/),
  );

  it('does not echo a key that was put in it', async () => {
    const error = await load([{ id: 'a', api_key: 'sk-secret' }]).catch((thrown) => thrown);
    expect(error.message).toMatch(/Did you mean "api_key_env"/);
    expect(error.message).not.toContain('sk-secret');
  });
});
