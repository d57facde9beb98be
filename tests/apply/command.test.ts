import { readdirSync, renameSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createProgressBar } from '../../src/cli/progress-bar.js';
import { cli, startCli } from '../support/cli.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { assign, choose, dagOf, homes, smallDag, smallStock } from '../support/small-stock.js';
import { readJsonLines } from './read-results.js';

const apply = ({ folder }, ...args) => cli(['apply', ...args], { cwd: folder });

describe('decision-dag apply', () => {
  it.each(['dag.json', '.'])("uses a run folder's field set when given %s", async (dag) => {
    const stock = smallStock(['a,1900', 'b,1500']);
    const { status, stdout } = await apply(stock, dag, 'homes.csv', '--out', 'out.jsonl', '--json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ rows: 2, ok: 2, noted: 1 });
    expect(readJsonLines(stock.at('out.jsonl')).map((row) => row.InfiltrationACH)).toEqual([1.2, 0.3]);
  });

  it('needs no field set', async () => {
    const stock = smallStock(['a,1900', 'b,2000']);
    renameSync(stock.at('dag.json'), stock.at('mine.json'));
    expect((await apply(stock, 'mine.json', 'homes.csv', '--out', 'out.jsonl')).status).toBe(0);
    expect(readJsonLines(stock.at('out.jsonl')).map((row) => row.InfiltrationACH)).toEqual([1.2, 0.3]);
  });

  it('writes invalid rows, and fails for them only with --strict', async () => {
    const stock = smallStock(['a,1900', 'b,2000'], { dag: smallDag({ old: { VentDCV: 'OccupancySchedule' } }) });
    const lenient = await apply(stock, 'dag.json', 'homes.csv', '--out', 'a.jsonl');
    expect(lenient).toMatchObject({ status: 0, stdout: expect.stringContaining('1 ok, 1 invalid') });
    expect((await apply(stock, 'dag.json', 'homes.csv', '--out', 'b.jsonl', '--strict')).status).toBe(1);
    expect(readJsonLines(stock.at('b.jsonl'))).toHaveLength(2);
  });

  it.each([
    ['a link to nothing', dagOf(['a'], assign('a', {}, ['gone'])), '"gone"'],
    ['an unknown field', dagOf(['a'], choose('a', ['yaer', 'lt', 1], 'b'), assign('b', {})), 'Did you mean "year"'],
  ])('refuses a DAG with %s, with status 1 and no file', async (_, dag, message) => {
    const stock = smallStock(homes(1), { dag });
    const result = await apply(stock, 'dag.json', 'homes.csv', '--out', 'out.csv');
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readdirSync(stock.folder)).not.toContain('out.csv');
  });

  it('refuses an inventory that lacks a column, with status 2', async () => {
    const stock = smallStock(homes(1), { header: 'parcel,years' });
    const result = await apply(stock, 'dag.json', 'homes.csv', '--out', 'out.csv');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('"years"') });
  });

  it('leaves no file behind after Ctrl-C', async () => {
    const { folder } = smallStock(homes(1_000_000));
    const before = readdirSync(folder);
    const { child, done } = startCli(['apply', 'dag.json', 'homes.csv', '--out', 'out.jsonl'], { cwd: folder });
    await vi.waitUntil(() => readdirSync(folder).length > before.length, { timeout: 60_000, interval: 5 });
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining('was not written') });
    expect(readdirSync(folder)).toEqual(before);
  });
});

describeShared('the two real DAGs', () => {
  it.each(['ma-working', 'ma-last'])('%s gives every row a result and a reason', async (name) => {
    const stock = smallStock(['5000,2005,single_family_detached,weatherized,never,yes', ',,,,,no'], {
      header: 'income,year_built,building_typology,weatherization_status,last_renovation,has_smart_thermostat',
    });
    const [dag, fields] = ['dag.json', 'fields.yaml'].map((file) => sharedPath('conformance', `${name}.${file}`));
    expect((await apply(stock, dag, 'homes.csv', '--fields', fields, '--out', 'out.jsonl')).status).toBe(0);
    const invalid = { status: 'invalid', notes: expect.stringContaining('supply under "direct"') };
    expect(readJsonLines(stock.at('out.jsonl'))).toMatchObject([invalid, invalid]);
  });
});

describe('the progress bar', () => {
  afterEach(() => vi.useRealTimers().unstubAllEnvs());

  function drawn(isTTY) {
    vi.useFakeTimers().stubEnv('TERM', 'xterm');
    const writes = [];
    const bar = createProgressBar({ isTTY, columns: 80, write: (text) => writes.push(text) });
    bar.update(0, 0);
    vi.advanceTimersByTime(2000);
    bar.update(250_000, 0.25);
    bar.update(250_001, 0.25);
    bar.end();
    return writes;
  }

  it('shows the share, the count and the time left, then clears its line', () => {
    expect(drawn(true)).toEqual(['\r\x1b[K[######..................] 25%  250,000 buildings, 6 s left', '\r\x1b[K']);
  });

  it('writes nothing to a pipe', () => {
    expect(drawn(undefined)).toEqual([]);
  });
});
