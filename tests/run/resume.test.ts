import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { defaultGroups } from '../../src/target/groups.js';
import { getTarget } from '../../src/target/targets.js';
import { cli } from '../support/cli.js';
import { answerWith, asksFor, homes } from '../support/drafting-provider.js';
import { isRepair, KEYS, providerFor } from '../support/generation.js';
import { apiError, faults } from '../support/provider.js';
import { allTextIn, workspace } from '../support/run-folder.js';

const generate = (space, ...flags) => cli(['generate', space.fields, '--out', space.out, ...flags.flat()], KEYS);
const resume = (space, ...flags) => cli(['resume', space.out, ...flags], KEYS);

describe('resume', () => {
  it('finishes with another provider after an empty account, and credits each model', async () => {
    const empty = await providerFor((request) => (asksFor(request, 'WWR') ? faults.noCredit : undefined));
    const other = await providerFor();
    const space = workspace();
    const paused = await generate(space, empty.flags);
    expect(paused).toMatchObject({ status: 3, stdout: expect.stringContaining('decision-dag resume') });

    const resumed = await resume(space, '--model', 'groq:other', '--base-url', other.url, '--json');
    expect(JSON.parse(resumed.stdout)).toMatchObject({ outcome: 'valid', models: ['openai:test-model', 'groq:other'] });
    expect(other.requests.filter((request) => asksFor(request, 'WWR'))).toHaveLength(1);
    expect(other.requests.every(({ headers }) => headers.authorization.endsWith(KEYS.env.GROQ_API_KEY))).toBe(true);
  });

  it('finishes after --max-tokens, and the summary gives tokens by group', async () => {
    const provider = await providerFor();
    const space = workspace();
    expect((await generate(space, provider.flags, '--max-tokens', '6000')).status).toBe(3);

    const { status, stdout } = await resume(space);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^geometry +1 +[\d,]+ +[\d,]+ +[\d.]+$/m);
    expect(stdout).toMatch(new RegExp(`^total +${provider.requests.length} `, 'm'));
  });

  it('gives a run whose repair ran out more rounds', async () => {
    let stubborn = true;
    const provider = await providerFor((request) =>
      stubborn && asksFor(request, 'WWR') ? answerWith(request, 'WWR', 15) : undefined,
    );
    const space = workspace();
    expect((await generate(space, provider.flags, '--max-repairs', '1')).status).toBe(1);
    stubborn = false;

    expect((await resume(space)).status).toBe(1);
    expect((await resume(space, '--max-repairs', '2')).status).toBe(0);
    expect(provider.requests.filter(isRepair)).toHaveLength(2);
  });

  it('writes JSON logs, and no key reaches them or any file when the server echoes it', async () => {
    const provider = await providerFor((request) =>
      asksFor(request, 'WWR')
        ? apiError(401, { code: 'invalid_api_key', message: `Bad ${request.headers.authorization}` })
        : undefined,
    );
    const space = workspace();
    const { status, stdout, stderr } = await generate(space, provider.flags, '--log-json');

    expect(status).toBe(3);
    const events = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(events).toContainEqual(
      expect.objectContaining({ type: 'call.failed', group: 'geometry', reason: 'bad_key' }),
    );
    expect(stdout).toContain('OPENAI_API_KEY');
    expect(stdout + stderr + allTextIn(space.out)).not.toContain(KEYS.env.OPENAI_API_KEY);
  });
});

describe('after an edit to the field set', () => {
  const grouping = {
    groups: defaultGroups(getTarget()).map(({ id, parameters }) => ({
      id,
      parameters: [],
      fields: parameters.includes('HeatingFuel') ? ['fuel'] : ['year_built'],
      documents: [],
    })),
  };
  // Like a real model, it words its analysis differently each time.
  const plan = (request, index) => {
    if (request.schemaName === 'grouping') return grouping;
    if (request.schemaName !== 'analysis') return undefined;
    const fields = [
      { name: 'year_built', role: 'year_built', trust: 'high', reason: `Take ${index}.`, upgrade_order: [] },
    ];
    return { fields, expected_shares: [] };
  };
  const withPropane = () => {
    const fieldSet = homes();
    fieldSet.fields[1].categories.push('propane');
    return JSON.stringify(fieldSet);
  };

  it.each([
    ['at its source', (space) => writeFileSync(space.fields, withPropane())],
    [
      'in the run folder',
      (space) => space.write('fields.yaml', space.read('fields.yaml').replace(/\boil\b/, 'kerosene')),
    ],
  ])('%s, only the calls whose input changed are paid for', async (_title, edit) => {
    const provider = await providerFor(plan);
    const space = workspace();
    await generate(space, provider.flags);
    const before = provider.requests.length;
    edit(space);

    expect((await generate(space, provider.flags)).status).toBe(0);
    const again = provider.requests.slice(before);
    expect(again.map((request) => request.schemaName)).toEqual(['analysis', 'draft']);
    expect(asksFor(again[1], 'HeatingFuel')).toBe(true);
    expect((await resume(space)).status).toBe(0);
    expect(provider.requests).toHaveLength(before + 2);
  });

  it('that no prompt holds, nothing is paid for', async () => {
    const provider = await providerFor(plan);
    const space = workspace();
    await generate(space, provider.flags);
    const before = provider.requests.length;
    space.write('fields.yaml', `${space.read('fields.yaml')}\n# My note.\nid_column: parcel\n`);

    expect((await resume(space)).status).toBe(0);
    expect(provider.requests).toHaveLength(before);
    expect(space.read('fields.yaml')).toMatch(/# My note.\nid_column: parcel/);
  });

  it('in both places, neither edit is dropped', async () => {
    const space = workspace();
    await generate(space);
    space.write('fields.yaml', space.read('fields.yaml').replace(/\boil\b/, 'kerosene'));
    writeFileSync(space.fields, withPropane());

    expect(await resume(space)).toMatchObject({ status: 2, stderr: expect.stringContaining('has your edits') });
    expect(space.read('fields.yaml')).toContain('kerosene');
  });
});

describe('damage', () => {
  it.each([
    ['a cut checkpoint', ['checkpoint.json'], (text) => text.slice(0, 500)],
    ['an altered checkpoint', ['checkpoint.json'], (text) => text.replace('"repairRounds": 0', '"repairRounds": "x"')],
    ['two empty checkpoints', ['checkpoint.json', 'checkpoint.start.json'], () => ''],
  ])('%s is named, and costs no call', async (_title, names, damage) => {
    const provider = await providerFor();
    const space = workspace();
    await generate(space, provider.flags);
    const [dag, calls] = [space.read('dag.json'), provider.requests.length];
    for (const name of names) space.write(name, damage(space.read(name)));

    expect(await resume(space)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('checkpoint.json is damaged'),
    });
    expect([space.read('dag.json'), provider.requests.length]).toEqual([dag, calls]);
  });

  it('a damaged answer is asked for again, alone', async () => {
    const provider = await providerFor();
    const space = workspace();
    await generate(space, provider.flags);
    const calls = provider.requests.length;
    space.write('checkpoint.json', '{}');
    space.write(`answers/${readdirSync(`${space.out}/answers`)[0]}`, '{"content": 1}');

    expect((await resume(space)).status).toBe(0);
    expect(provider.requests).toHaveLength(calls + 1);
  });

  it('a checkpoint from a later release is refused, not replaced', async () => {
    const space = workspace();
    await generate(space);
    const newer = space.read('checkpoint.json').replace('"format_version": 1', '"format_version": 99');
    space.write('checkpoint.json', newer);

    expect(await resume(space)).toMatchObject({ status: 2, stderr: expect.stringContaining('format version 99') });
    expect(space.read('checkpoint.json')).toBe(newer);
  });
});
