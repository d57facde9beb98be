import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { explainBuilding } from '../../src/explain/explain.js';
import { writeReport } from '../../src/report/write-report.js';
import { describeInBrowser } from '../support/browser.js';
import { cli, scratch } from '../support/cli.js';
import { appliedRows, editDag, reviewFolder } from '../support/review-folder.js';
import { callRecord, homes, HOSTILE, runRecord } from '../support/review.js';

const field = (page, name) =>
  page.locator('#trial-form label', { has: page.getByText(name, { exact: true }) }).locator('input, select');

async function enter(page, name, value) {
  const control = field(page, name);
  if (await control.evaluate((element) => element.tagName === 'INPUT')) await control.fill(String(value ?? ''));
  else await control.selectOption({ label: value ?? '(missing)' });
}

const shownValues = (page) =>
  page.$$eval('[data-parameter]', (rows) =>
    Object.fromEntries(
      rows.map((row) => [row.dataset.parameter, JSON.parse(row.querySelector('[data-value]').dataset.value)]),
    ),
  );

const unfoldAll = (page) => page.$$eval('details', (folds) => folds.forEach((fold) => (fold.open = true)));
const overflow = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

describeInBrowser('the report of the example town', (open) => {
  const folder = join(scratch(), 'out');
  const report = join(folder, 'report.html');
  beforeAll(async () => {
    const place = ['--region', 'US-MA', '--seed', 'spring', '--weather', 'https://example.org/town.zip'];
    expect(await cli(['run', 'examples/millbrook/buildings.csv', ...place, '--out', folder])).toMatchObject({
      status: 0,
    });
  });

  it('gives a building that is tried the values that apply gave it, draws and geometry included', async () => {
    const page = await open(report);
    const sample = (await appliedRows(folder)).filter((_, index) => index % 100 === 0);
    const origins = new Set();
    for (const applied of sample) {
      const [{ inputs, parameters }] = (await explainBuilding(folder, applied.id)).buildings;
      for (const { column, direct, cell, value } of inputs)
        await enter(page, column, direct && value !== null ? cell.replaceAll(',', '') : value);
      await enter(page, 'Building id', applied.id);
      const shown = await shownValues(page);
      expect(Object.keys(shown)).toHaveLength(72);
      expect(applied).toMatchObject(shown);
      for (const { origin } of parameters) origins.add(origin);
    }
    expect([...origins]).toEqual(expect.arrayContaining(['read', 'derived', 'drawn']));
  });

  it('has a target for every link, and no id twice', async () => {
    const page = await open(report);
    const ids = await page.$$eval('[id]', (elements) => elements.map((element) => `#${element.id}`));
    const links = await page.$$eval('a', (anchors) => anchors.map((anchor) => anchor.getAttribute('href')));
    expect(new Set(ids).size).toBe(ids.length);
    expect(links.length).toBeGreaterThan(100);
    expect(links.filter((link) => !ids.includes(link))).toEqual([]);
  });

  it.each([375, 800])('fits a screen %i px wide with everything unfolded', async (width) => {
    const page = await open(report, { viewport: { width, height: 700 } });
    await unfoldAll(page);
    expect(await overflow(page)).toBe(0);
  });

  it('prints every step and set of values as text, and no control', async () => {
    const page = await open(report);
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    const text = await page.locator('main').innerText();
    const { nodes, components } = JSON.parse(readFileSync(join(folder, 'dag.json'), 'utf8'));
    const parts = [...nodes.filter((node) => node.node_type === 'condition'), ...components];
    expect(parts.filter((part) => !text.includes(part.description))).toEqual([]);
    expect(await page.locator('nav:visible, button:visible, input:visible').count()).toBe(0);
  });

  it('unfolds a whole diagram and folds it again', async () => {
    const page = await open(report);
    const diagram = page.locator('.diagram:visible', { has: page.locator('[data-unfold]') }).first();
    const boxes = () => diagram.locator('.box:visible').count();
    const atFirst = await boxes();
    await diagram.getByRole('button', { name: 'Unfold all' }).click();
    expect(await boxes()).toBe(await diagram.locator('.box').count());
    expect(await boxes()).toBeGreaterThan(atFirst);
    await diagram.getByRole('button', { name: 'Fold again' }).click();
    expect(await boxes()).toBe(atFirst);
  });
});

describeInBrowser('the report of a small run', (open) => {
  let report;
  beforeAll(async () => (report = await writeReport(await reviewFolder())));

  it('shows the number of buildings on each branch', async () => {
    const page = await open(report);
    const limbs = await page.locator('#t2 .limb').allInnerTexts();
    expect(limbs.slice(0, 3).map((text) => text.split('\n'))).toEqual([
      ['“oil”', '2'],
      ['“gas”', '2'],
      ['otherwise', '12'],
    ]);
  });

  it('shows what an edit changed, measured from before its first keystroke', async () => {
    const page = await open(report);
    await enter(page, 'year', 1900);
    await field(page, 'year').press('Tab');
    await field(page, 'year').selectText();
    await page.keyboard.type('1990');
    expect(await page.locator('#trial-changes').innerText()).toMatch(/1 value changed.\s+Air leakage\s+1.1 → 0.5 ACH$/);
    expect(await page.locator('.outcome .changed th').allInnerTexts()).toEqual(['Air leakage']);
    expect(await page.locator('.step.changed').allInnerTexts()).toEqual(['year: 1990']);
  });

  it('takes a number outside its range for missing, as apply does', async () => {
    const page = await open(report);
    await enter(page, 'year', 1700);
    expect(await shownValues(page)).toMatchObject({ InfiltrationACH: 0.5 });
    expect(await page.locator('#trial-changes').innerText()).toContain('year is outside its range');
  });

  it('sets aside floors that the floor area cannot hold, as apply does', async () => {
    const [applied] = await appliedRows(
      await reviewFolder({ ...homes(), csv: 'id,year,fuel,floors,area\nx,,,99,2000' }),
    );
    const page = await open(report);
    for (const [name, value] of Object.entries({
      year: null,
      fuel: null,
      floors: 99,
      area: 2000,
      'Building id': 'x',
    })) {
      await enter(page, name, value);
    }
    expect(applied).toMatchObject({ ...(await shownValues(page)), NFloors: 2 });
  });

  it('works by keyboard alone', async () => {
    const page = await open(report);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (locator) => {
      for (let tabs = 0; tabs < 30 && !(await locator.evaluate((element) => element.matches(':focus'))); tabs++)
        await press('Tab');
    };
    await tabTo(page.getByRole('link', { name: 'Try a building' }));
    await press('Enter');
    await tabTo(field(page, 'fuel'));
    await press('End');
    expect(await shownValues(page)).toMatchObject({ HeatingFuel: 'NaturalGas' });
    await tabTo(page.getByRole('link', { name: 'Leaky shell' }).last());
    expect(await page.getByText('From blower-door tests.').isVisible()).toBe(false);
    await press('Enter');
    expect(await page.getByText('From blower-door tests.').isVisible()).toBe(true);
  });

  it("tries a finding's witness with the witness's own draw", async () => {
    const folder = await reviewFolder();
    editDag(
      folder,
      (dag, part) =>
        (part('guess').branches[0] = {
          condition: { field: 'draw:fuel', operator: 'lt', value: 0.0001 },
          target_node_id: 'rest',
        }),
    );
    const page = await open(await writeReport(folder));
    expect(await page.locator('#trial-changes').innerText()).toContain('can be simulated');
    await page.locator('.finding.error').getByRole('button').first().click();
    expect(await page.locator('#trial-changes').innerText()).toMatch(/cannot be simulated.*HeatingFuel/s);
  });

  it('still opens when the DAG is broken', async () => {
    const folder = await reviewFolder();
    editDag(folder, (dag, part) => {
      Object.assign(part('guess'), { default_target_id: 'fuel' });
      Object.assign(part('old'), { component_id: 'gone', next_node_ids: ['nowhere'] });
      part('gas').assignments = { HeatingFuel: { odd: [null] }, Unheard: true };
      dag.nodes.push({ ...part('oil') }, { ...part('fuel'), id: 'loose', branches: [] });
    });
    const page = await open(await writeReport(folder));
    await unfoldAll(page);
    expect(await page.locator('main').innerText()).toMatch(
      /Not valid.*cycle.*No such node: nowhere.*Nodes that nothing leads to/s,
    );
  });

  it('lets nothing but its own script run', async () => {
    const page = await open(report);
    page.removeAllListeners('console');
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })),
    );
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });
});

describeInBrowser('markup, quotes and formulas in a run', (open) => {
  const hostile = (place) => `${HOSTILE} ${place}`;
  const cell = (text) => `"${text.replaceAll('"', '""')}"`;

  function hostileRun() {
    const { dag, fieldSet } = homes();
    const renamed = (value, names) =>
      JSON.parse(JSON.stringify(value), (_, each) =>
        Object.hasOwn(names, each) && typeof each === 'string' ? names[each] : each,
      );
    const names = { year: '__proto__', fuel: hostile('column'), oil: hostile('category'), systems: hostile('group') };
    const texts = {
      'Leaky shell': hostile('name'),
      'The listed fuel.': hostile('reason'),
      'Homes by age and fuel.': hostile('summary'),
    };
    const run = renamed({ dag, fieldSet }, { ...names, ...texts });
    const record = runRecord(run.dag);
    record.calls.push(
      callRecord({ id: 'x', group: names.systems, model: hostile('model'), documents: [hostile('document')] }),
    );
    const rows = [
      ['id', names.year, names.fuel, 'floors', 'area'],
      [hostile('id'), '1900', names.oil, '1', '5'],
      ['b', '1990', '<i>', '1', '100'],
    ];
    return { ...run, record, csv: rows.map((row) => row.map(cell).join()).join('\n') };
  }

  it('stay text in the page, its diagrams and "try a building"', async () => {
    const page = await open(await writeReport(await reviewFolder(hostileRun())));
    await unfoldAll(page);
    await enter(page, hostile('column'), hostile('category'));
    await enter(page, '__proto__', 1900);
    await enter(page, 'Building id', hostile('id'));
    expect(await shownValues(page)).toMatchObject({ HeatingFuel: 'FuelOil', InfiltrationACH: 1.1 });
    const text = await page.locator('main').innerText();
    for (const place of ['column', 'category', 'group', 'name', 'reason', 'summary', 'model', 'document', 'id']) {
      expect(text).toContain(hostile(place));
    }
    expect(await page.locator('.tree').allInnerTexts()).toContainEqual(expect.stringContaining(hostile('column')));
    expect(await page.locator('#trial-result').innerText()).toContain(`${hostile('column')}: ${hostile('category')}`);
    expect(await page.locator('img, [onerror], td i').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(2);
  });

  it('stay text in the CSV, and the building can still be explained', async () => {
    const folder = await reviewFolder(hostileRun());
    const [, first] = readFileSync(join(folder, 'buildings.csv'), 'utf8').split('\n');
    expect(first.startsWith(cell(`'${hostile('id')}`))).toBe(true);
    expect((await explainBuilding(folder, hostile('id'))).buildings).toMatchObject([{ row: 1 }]);
  });
});
