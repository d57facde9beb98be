import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { barsOf } from '../../src/report/charts.js';
import { writeReport } from '../../src/report/write-report.js';
import { cli, scratch } from '../support/cli.js';
import { editDag, reviewFolder } from '../support/review-folder.js';
import { homes } from '../support/review.js';

const markupOf = async (folder, options) => readFileSync(await writeReport(folder, options), 'utf8');

async function textOf(folder, options) {
  const markup = await markupOf(folder, options);
  return markup.replace(/<(script|style)\b.*?<\/\1>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');
}

const leaveAGap = (dag, part) => (part('fuel').default_target_id = null);

describe('the report', () => {
  it('tells the verdict, the drafter, the buildings, the shares, the data set aside and the calls', async () => {
    const text = await textOf(await reviewFolder());
    for (const fact of [
      'Proved valid',
      'Buildings covered 16 of 16',
      'Drafted by groq:test-model',
      'expected 60%',
      'is “oil” → FuelOil 2 buildings',
      'Air leakage ACH',
      'From blower-door tests.',
      '4 model calls used 3,600 tokens in and 900 out; the tokens of 1 call are unknown. It took 1 round of repair.',
      'Envelope, attempt 1 InfiltrationACH is not always set.',
    ]) {
      expect(text).toContain(fact);
    }
    expect(text).toMatch(/Values set aside.* year .*1700.* 1 \(6.3%\)/);
  });

  it('does not grow with the rows, and holds none of them', async () => {
    const withRows = (copies) => {
      const rows = Array.from({ length: copies * 100 }, (_, n) => `private${n},${1900 + (n % 100)},,2,${100 + n}`);
      return reviewFolder({ ...homes(), csv: `id,year,fuel,floors,area\n${rows.join('\n')}` });
    };
    const [few, many] = [await markupOf(await withRows(1)), await markupOf(await withRows(200))];
    expect(many).toContain('20,000');
    expect(many.length / few.length).toBeLessThan(1.01);
    expect(many).not.toContain('private');
  });

  it('needs no inventory while nothing was edited', async () => {
    const folder = await reviewFolder();
    rmSync(join(folder, 'homes.csv'));
    expect(await textOf(folder)).toContain('Buildings covered 16 of 16');
  });

  it('serves a run without an inventory, and counts one when it is given', async () => {
    const folder = await reviewFolder({ ...homes(), csv: null });
    expect(await textOf(folder)).toMatch(/Proved valid.*Not counted This run was made without an inventory/);
    const inventory = join(scratch(), 'later.csv');
    writeFileSync(inventory, homes().csv);
    expect(await textOf(folder, { inventory })).toContain('Buildings covered 16 of 16');
    await expect(writeReport(folder, { inventory: 'mistyped.csv' })).rejects.toThrow(/not at .*mistyped.csv/);
  });

  it('stops counting when it is cancelled, and writes no page', async () => {
    const folder = await reviewFolder();
    editDag(folder, leaveAGap);
    await expect(writeReport(folder, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
    expect(existsSync(join(folder, 'report.html'))).toBe(false);
  });

  it('puts the errors of an invalid run first, with a witness and the buildings that they touch', async () => {
    const run = homes();
    leaveAGap(run.dag, (id) => run.dag.nodes.find((node) => node.id === id));
    const text = await textOf(await reviewFolder(run));
    expect(text).toMatch(/Not valid.*4 of 16.*Findings.*Heating fuel 12 buildings.*Example.*Building stock/);
  });
});

describe('after an edit, the report', () => {
  it('proves the DAG again, counts again and marks what was edited', async () => {
    const folder = await reviewFolder();
    editDag(folder, leaveAGap);
    const { status, stderr } = await cli(['report', folder]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Edited since the run.*dag.json/)]);
    const text = await textOf(folder);
    expect(text).toMatch(/Not valid.*Edited since the run.*4 of 16.*1 part edited or added since.* fuel edited/);
    expect(text).not.toContain('Proved valid');
  });

  it('follows the field set too', async () => {
    const folder = await reviewFolder();
    const path = join(folder, 'fields.yaml');
    writeFileSync(path, readFileSync(path, 'utf8').replace('1800', '1600'));
    expect(await textOf(folder)).toMatch(/since the run: fields.yaml.*Values set aside None/);
  });

  it('takes a change of layout for no edit', async () => {
    const folder = await reviewFolder();
    editDag(folder, () => {});
    expect(await textOf(folder)).not.toMatch(/edited/i);
  });

  it('shows no stale count when the inventory is gone', async () => {
    const folder = await reviewFolder();
    editDag(folder, leaveAGap);
    rmSync(join(folder, 'homes.csv'));
    const text = await textOf(folder);
    expect(text).toMatch(/Not valid.*No buildings were counted.*--inventory/);
    expect(text).not.toMatch(/\d buildings/);
  });

  it('draws a rule only in part when it is huge, and still lists every step', async () => {
    const folder = await reviewFolder({ ...homes(), csv: null });
    editDag(folder, (dag) => {
      const link = (n) => ({ node_type: 'assignment', id: `link${n}`, description: '', assignments: {} });
      dag.nodes.push(...Array.from({ length: 3000 }, (_, n) => ({ ...link(n), next_node_ids: [`link${n + 1}`] })));
      dag.nodes.push(link(3000));
      dag.entry_node_ids.push('link0');
    });
    expect(await textOf(folder)).toMatch(/too large to draw whole.*step 3000/);
  });
});

describe('a chart', () => {
  it('keeps outliers from stretching its bins', () => {
    const tallies = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => ({ value: n / 10, buildings: 100 }));
    expect(
      barsOf([...tallies, { value: 45, buildings: 3 }]).map(({ label, buildings }) => `${label}: ${buildings}`),
    ).toEqual([
      '0 to <0.2: 100',
      '0.2 to <0.4: 200',
      '0.4 to <0.6: 200',
      '0.6 to <0.8: 200',
      '0.8 to <1: 100',
      '1 or more: 3',
    ]);
  });

  it('counts every building once, in few bars', () => {
    const value = fc.oneof(
      fc.integer({ min: -5000, max: 1e6 }).map((n) => n / 1000),
      fc.string(),
    );
    const tallies = fc.uniqueArray(fc.record({ value, buildings: fc.integer({ min: 1, max: 9999 }) }), {
      selector: (tally) => tally.value,
      size: 'medium',
    });
    const total = (items) => items.reduce((sum, item) => sum + item.buildings, 0);
    const property = fc.property(tallies, (given) => {
      expect(total(barsOf(given))).toBe(total(given));
      expect(barsOf(given).length).toBeLessThanOrEqual(15);
    });
    fc.assert(property, { seed: 11 });
  });
});
