import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applyDag } from '../../src/apply/apply-dag.js';
import { describeApplied } from '../../src/apply/describe.js';
import { resolveWeather } from '../../src/apply/weather.js';
import { DAGExecutor } from '../../src/decision/executor.js';
import { InputError } from '../../src/support/errors.js';
import { FIELD_SET, GEOMETRY, homes, smallDag, smallStock, WEATHER } from '../support/small-stock.js';
import { readJsonLines } from './read-results.js';

async function run(stock, options = {}) {
  const out = stock.at('out.jsonl');
  const summary = await applyDag(stock.dag, stock.inventory, out, { fieldSet: stock.fieldSet, ...options });
  return { summary, rows: readJsonLines(out), text: describeApplied(summary, out) };
}

const fuelsOf = ({ rows }) => Object.fromEntries(rows.map(({ id, HeatingFuel }) => [id, HeatingFuel]));

describe('applying a DAG', () => {
  it('gives each building the model that the executor gives it', async () => {
    const stock = smallStock(homes(50));
    const executor = new DAGExecutor(stock.dag);
    const expected = homes(50).map((line) => {
      const [id, year] = line.split(',');
      const model = executor.executeToFlatModel(executor.withDraws({ year: +year }, id, 's'), { EPWURI: WEATHER });
      return { id, ...model, status: 'ok', notes: '' };
    });
    expect((await run(stock, { weather: WEATHER, seed: 's' })).rows).toEqual(expected);
  });

  it("makes a building's draws depend on its id and the seed, and not on other rows", async () => {
    const fuels = fuelsOf(await run(smallStock(homes(100))));
    expect(fuels).toMatchObject(fuelsOf(await run(smallStock(homes(60).reverse()))));
    expect(fuelsOf(await run(smallStock(homes(100)), { seed: '1' }))).not.toEqual(fuels);
    const withoutDraws = fuelsOf(await run(smallStock(homes(100)), { draws: false }));
    expect(new Set(Object.values(withoutDraws))).toEqual(new Set(['NaturalGas']));
  });

  it('keeps rows ok without weather, and says once how to supply it', async () => {
    const { summary, rows, text } = await run(smallStock(homes(3)));
    expect(summary).toMatchObject({ ok: 3, has_weather: false });
    expect(rows.map(({ EPWURI, notes }) => [EPWURI, notes])).toEqual(Array(3).fill([null, '']));
    expect(text.match(/--weather/g)).toHaveLength(1);
  });

  it("prefers a building's own weather, and tells of those that have none", async () => {
    const own = 'https://example.org/lowell.zip';
    const stock = smallStock([`a,1990,${own}`, 'b,1990,'], {
      header: 'parcel,year,station',
      fieldSet: { ...FIELD_SET, direct: { EPWURI: { column: 'station' } } },
    });
    expect((await run(stock)).text).toContain('EPWURI is empty in 1 row.');
    expect((await run(stock, { weather: WEATHER })).rows.map((row) => row.EPWURI)).toEqual([own, WEATHER]);
  });

  it('marks rows invalid when nothing gives their geometry, and says how to supply it', async () => {
    const { summary, rows, text } = await run(smallStock(homes(3), { dag: smallDag({ base: { WWR: 0.2 } }) }));
    const reason = 'no F2FHeight, NFloors, Width, Depth, Rotation: supply under "direct" in the field set';
    expect(rows[2]).toMatchObject({ status: 'invalid', notes: reason });
    expect(summary.invalid_reasons).toEqual([{ reason, rows: 3, example_id: 'p1' }]);
    expect(text.match(/floor_area:/g)).toHaveLength(1);
  });

  it('marks only the rows that break a rule', async () => {
    const dag = smallDag({ old: { FacadeStructuralSystem: 'woodframe', FacadeCavityInsulationRValue: 4 } });
    const { rows, text } = await run(smallStock(['a,1990', 'b,1900'], { dag }));
    expect(rows.map(({ status }) => status)).toEqual(['ok', 'invalid']);
    expect(rows[1].notes).toMatch(/^FacadeCavityInsulationRValue 4 .* 2\.293 m2K\/W$/);
    expect(text).toContain('decision-dag repair');
  });

  it("spreads a floor area over the building's own floors, or else the DAG's", async () => {
    const stock = smallStock(['a,1990,1,200', 'b,1990,,200', 'c,1990,,20', 'd,1990,,'], {
      header: 'parcel,year,floors,area',
      fieldSet: { ...FIELD_SET, direct: { NFloors: { column: 'floors' }, floor_area: { column: 'area', unit: 'm2' } } },
    });
    const { rows, summary } = await run(stock);
    expect(summary.invalid_reasons).toEqual([
      { reason: 'a side is too short to be modelled', rows: 1, example_id: 'c' },
    ]);
    expect(rows).toMatchObject([
      { NFloors: 1, Width: 14.14, status: 'ok' },
      { NFloors: 2, Width: 10, Depth: 10, status: 'ok' },
      { status: 'invalid', notes: expect.stringContaining('20 m2 is too small') },
      { ...GEOMETRY, status: 'ok' },
    ]);
  });

  it('warns of a parameter that the target lacks', async () => {
    const { text } = await run(smallStock(homes(1), { dag: smallDag({ old: { RoofInteriorFinsh: 'none' } }) }));
    expect(text).toMatch(/"RoofInteriorFinsh".*Did you mean "RoofInteriorFinish"/);
  });

  it('counts where the buildings went', async () => {
    const stock = smallStock(['a,1900', 'b,1990', 'c,']);
    const { statistics } = (await run(stock, { statistics: true })).summary;
    expect(statistics.nodes).toContainEqual({ id: 'age', buildings: 3, branches: [1, 2] });
    expect(statistics.missing).toEqual([{ field: 'year', buildings: 1 }]);
    expect(statistics.parameters.find(({ name }) => name === 'InfiltrationACH').values).toEqual([
      { value: 0.3, buildings: 2 },
      { value: 1.2, buildings: 1 },
    ]);
  });
});

describe('the output file', () => {
  it.each([false, true])('is left as it was when the work is stopped (compact: %s)', async (compact) => {
    const stock = smallStock(homes(50_000));
    writeFileSync(stock.at('out.jsonl'), 'earlier');
    const before = readdirSync(stock.folder);
    const controller = new AbortController();
    const options = { compact, signal: controller.signal, onProgress: () => controller.abort(new Error('stopped')) };
    await expect(run(stock, options)).rejects.toThrow('stopped');
    expect(readdirSync(stock.folder)).toEqual(before);
    expect(readFileSync(stock.at('out.jsonl'), 'utf8')).toBe('earlier');
  });

  it('is never the inventory, under any name', async () => {
    const { dag, fieldSet, inventory, at } = smallStock(homes(1));
    symlinkSync(inventory, at('link.csv'));
    symlinkSync(inventory, at('out.archetypes.csv'));
    const refusal = /would overwrite the input/;
    await expect(applyDag(dag, at('link.csv'), inventory, { fieldSet })).rejects.toThrow(refusal);
    await expect(applyDag(dag, inventory, at('out.csv'), { fieldSet, compact: true })).rejects.toThrow(refusal);
  });

  it('must name its format', async () => {
    const { dag, inventory, at } = smallStock(homes(1));
    await expect(applyDag(dag, inventory, at('out.xlsx'))).rejects.toThrow('.csv, .jsonl or .parquet');
  });
});

describe('weather', () => {
  it('is a URL as it stands, or a path made absolute', () => {
    const path = smallStock([]).at('boston.zip');
    writeFileSync(path, '');
    expect(resolveWeather(`${WEATHER}?v=2`)).toBe(`${WEATHER}?v=2`);
    expect(resolveWeather(relative('.', path))).toBe(path);
  });

  it.each(['boston.epw', 'https://example.org/boston.ZIP', 's3://bucket/boston.zip', 'absent.zip', ''])(
    'cannot be %j',
    (text) => expect(() => resolveWeather(text)).toThrow(InputError),
  );
});
