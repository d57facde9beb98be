import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { cli, scratch } from '../support/cli.js';

describe('an inventory large enough to be read on a second thread', () => {
  const folder = scratch();
  const at = (name) => join(folder, name);
  const apply = (inventory, out) => cli(['apply', at('run/dag.json'), at(inventory), '--out', at(out), '--json']);

  // The same buildings twice: a column that nothing reads makes one file large.
  function write(name, remark) {
    const [header, ...rows] = readFileSync('examples/millbrook/buildings.csv', 'utf8').trim().split('\n');
    const odd = [
      '=1+1,Castle,1066,,,Straw,Peat,,,,,',
      ',Office,2001,"9,000",,Brick,Gas,,,,,',
      'é😀,School,soon,12,1,,,,,,,',
    ];
    const lines = Array.from({ length: 10 }, () => [...rows, ...odd]).flat();
    writeFileSync(at(name), `${header},REMARK\n${lines.map((line) => `${line},${remark}\n`).join('')}`);
  }

  beforeAll(async () => {
    await cli(['generate', 'examples/millbrook/fields.yaml', '--out', at('run')]);
    write('small.csv', 'x');
    write('large.csv', 'x'.repeat(4400));
    expect(statSync(at('large.csv')).size).toBeGreaterThan(32 << 20);
  });

  it('gives the same results and summary as a small one', async () => {
    const [small, large] = [await apply('small.csv', 'small.jsonl'), await apply('large.csv', 'large.jsonl')];

    expect(JSON.parse(large.stdout)).toMatchObject({ rows: 8030, invalid: 10 });
    expect(large.stdout).toBe(small.stdout);
    expect(readFileSync(at('large.jsonl')).equals(readFileSync(at('small.jsonl')))).toBe(true);
  });

  it('names a fault on its last line, and leaves no file', async () => {
    appendFileSync(at('large.csv'), '"never closed,Office\n');

    expect(await apply('large.csv', 'broken.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('line 8032'),
    });
    expect(readdirSync(folder).filter((name) => name.includes('broken'))).toEqual([]);
  });
});
