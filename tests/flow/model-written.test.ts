import { beforeAll, expect, it } from 'vitest';
import { replay, TRIALS } from '../../bench/support/trials.js';
import { DAGExecutor, generateDag, loadFieldSet } from '../../src/index.js';
import { startNode } from '../support/cli.js';
import { describeShared } from '../support/shared.js';
import { userProject } from '../support/user-project.js';

const run = async (trial) => generateDag(await loadFieldSet(trial.fields), { model: replay(trial) });

it.each(['commercial', 'european', 'millbrook'])(
  'proves the model-written DAG for the %s stock, with no repair',
  async (name) => {
    expect(await run(TRIALS[name])).toMatchObject({ outcome: 'valid', repairRounds: 0, findings: [] });
  },
);

it('runs the example on recorded answers, with no key', async () => {
  const { stdout } = await startNode(['examples/recorded-model.js'], { cwd: userProject() }).done;
  expect(stdout).toMatch(/^valid: .*\n800 of 800 buildings are ok/);
});

describeShared('the model-written DAG for Massachusetts, on a synthetic stock', () => {
  let state, stock, valuesOf;

  beforeAll(async () => {
    state = await run(TRIALS.massachusetts);
    const executor = new DAGExecutor(state.dag);
    valuesOf = (row) => executor.execute(row).assignments;
    // Every combination of categories and missing values, with six homes in ten built before 1960, as the text says.
    const years = [1890, 1910, 1925, 1935, 1945, 1955, 1965, 1985, 2005, 2015, null];
    const categorical = state.fieldSet.fields.filter((field) => field.categories);
    const rows = categorical.reduce(
      (partial, { name, categories }) =>
        partial.flatMap((row) => [...categories, null].map((value) => ({ ...row, [name]: value }))),
      years.map((year_built) => ({ year_built })),
    );
    stock = rows.map((row, index) => executor.withDraws(row, index));
  });

  it('is proved', () => {
    expect(state).toMatchObject({ outcome: 'valid', repairRounds: 0 });
  });

  it.each([
    ['NaturalGas', 0.65],
    ['FuelOil', 0.2],
    ['Electricity', 0.15],
  ])('heats with %s within 3 points of the stated share', (fuel, stated) => {
    const share = stock.filter((row) => valuesOf(row).HeatingFuel === fuel).length / stock.length;
    expect(Math.abs(share - stated)).toBeLessThanOrEqual(0.03);
  });

  it('cuts leakage by 20 to 30% where a home is weatherized', () => {
    const leakage = (row, weatherization_status) => valuesOf({ ...row, weatherization_status }).InfiltrationACH;
    const cuts = [...new Set(stock.map((row) => 1 - leakage(row, 'weatherized') / leakage(row, 'not_weatherized')))];
    expect(cuts.filter((cut) => cut < 0.2 || cut > 0.3)).toEqual([]);
  });

  it('sets back only with a smart thermostat', () => {
    const setsBack = (values) =>
      values.HeatingSetpointSetback + values.CoolingSetpointSetback > 0 &&
      values.NightSetback + values.WeekendSetback + values.SummerSetback > 0;
    expect(stock.filter((row) => setsBack(valuesOf(row)) !== (row.has_smart_thermostat === 'yes'))).toEqual([]);
  });
});
