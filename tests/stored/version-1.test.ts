import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { asksFor } from '../support/drafting-provider.js';
import { KEYS, providerFor } from '../support/generation.js';

// version-1/ is what the first release wrote. Every later release has to open it, so it is never made again.
function copy() {
  const cwd = scratch();
  cpSync(join(import.meta.dirname, 'version-1'), cwd, { recursive: true });
  return { run: (...args) => cli(args, { cwd, ...KEYS }), read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('files of format version 1', () => {
  it('give the same results from a stored DAG and field set, draws included', async () => {
    const { run, read } = copy();
    await run('apply', 'finished/dag.json', 'roll.csv', '--out', 'again.csv');
    expect(read('again.csv')).toBe(read('finished/buildings.csv'));
  });

  it('explain a value from stored provenance, and make a report', async () => {
    const { run } = copy();
    const { stdout } = await run('explain', 'finished', '--id', 'a', '--parameter', 'HeatingFuel');

    expect(stdout).toMatch(/HeatingFuel = FuelOil[^]*Drafted by the reference drafter/);
    expect(stdout).not.toMatch(/edited/i);
    expect((await run('report', 'finished')).status).toBe(0);
  });

  it('resume a finished run from its checkpoint, to the same DAG', async () => {
    const { run, read } = copy();
    const dag = read('finished/dag.json');
    const { status, stderr } = await run('resume', 'finished');

    expect([status, read('finished/dag.json')]).toEqual([0, dag]);
    expect(stderr).not.toMatch(/damaged|Analysing/);
  });

  it('resume a run killed in the fan-out, and pay for no stored answer again', async () => {
    const provider = await providerFor();
    const { status } = await copy().run('resume', 'killed', '--base-url', provider.url);

    expect(status).toBe(0);
    expect(provider.requests.map((request) => asksFor(request, 'WWR'))).toEqual([true]);
  });
});
