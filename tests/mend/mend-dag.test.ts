import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { parseDag } from '../../src/documents/dag.js';
import { mendDag } from '../../src/mend/mend-dag.js';
import { draftFromReference } from '../../src/reference/draft.js';
import { getTarget } from '../../src/target/targets.js';
import {
  allRows,
  faultsAt,
  faultsOf,
  faultyDags,
  FIELD_SET,
  partOf,
  rowsBelow,
  runner,
  SOUND,
} from '../check/oracle.js';
import { ALL_UPGRADES, realDag, realRows, WEATHERIZATION } from '../check/real-dags.js';
import { describeShared } from '../support/shared.js';
import { assign, choose, dagOf, GEOMETRY } from '../support/small-stock.js';

const target = getTarget();
const REFERENCE = dagOf(
  ['base'],
  assign('base', { ...SOUND, ...GEOMETRY, InfiltrationACH: 0.4 }, ['age']),
  choose('age', ['year', 'lt', 1950], 'old'),
  assign('old', { InfiltrationACH: 0.9, HeatingFuel: 'NaturalGas', HeatingSystemCOP: 0.75 }),
);
const mend = (dag, reference = () => REFERENCE) => mendDag(dag, FIELD_SET, { target, reference });
const building = (values) => dagOf(['base'], assign('base', { ...SOUND, ...values }));
const changedNames = (before, after) =>
  Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);

describe('mending', () => {
  it('proves random faulty DAGs, and changes only the parts of the rows that a fault concerns', () => {
    const property = fc.property(faultyDags, (dag) => {
      const untouched = JSON.stringify(dag);
      const { dag: mended, changes } = mend(dag);
      const [before, after] = [runner(dag), runner(mended)];

      expect(checkDag(mended, FIELD_SET).verdict).toBe('proved');
      expect(JSON.stringify(dag)).toBe(untouched);
      expect(mended.nodes.slice(0, dag.nodes.length).map(({ id }) => id)).toEqual(dag.nodes.map(({ id }) => id));
      expect(changes.length > 0).toBe(!checkDag(dag, FIELD_SET).ok);
      const wrong = allRows(dag, REFERENCE).filter((row) => {
        const changed = changedNames(before(row), after(row));
        if (changed.length === 0) return faultsAt(after, row).length > 0;
        // A fault on a lower rung, once mended, may raise the bar for this row.
        const concerned = [row, ...rowsBelow(row).flatMap((lower) => [lower, ...rowsBelow(lower)])]
          .flatMap((related) => faultsAt(before, related))
          .map((fault) => partOf(fault.split(' ')[1]));
        return faultsAt(after, row).length > 0 || changed.some((name) => !concerned.includes(partOf(name)));
      });
      expect(wrong).toEqual([]);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 5), numRuns: 80 });
  });

  it('leaves a proved DAG as it is, and asks for no reference', () => {
    const reference = vi.fn();
    expect(mend(REFERENCE, reference)).toEqual({ dag: REFERENCE, changes: [] });
    expect(reference).not.toHaveBeenCalled();
  });

  it.each([
    [{ HeatingFuel: 'electricity' }, { HeatingFuel: 'Electricity' }],
    [{ WindowUValue: '2.5' }, { WindowUValue: 2.5 }],
    [{ HeatingSetpointBase: 23 }, { HeatingSetpointBase: 22 }],
    [{ HeatingSetpointBase: 68 }, { HeatingSetpointBase: SOUND.HeatingSetpointBase }],
    [{ NFloors: 2.6 }, { NFloors: 3 }],
    [{ WWR: 15 }, { WWR: GEOMETRY.WWR }],
    [{ WindowSHGF: null }, {}],
    [{ VentDCV: 'CO2Setpoint' }, {}],
    [{ EPWURI: 'boston.epw' }, {}],
    [{ Colour: 'red' }, {}],
    [{ nfloor: 4 }, { NFloors: 4 }],
    [{ VentProvider: 'None', VentEconomizer: 'DifferentialDryBulb' }, { VentProvider: 'None' }],
    [
      { FacadeCavityInsulationRValue: 3 },
      { FacadeCavityInsulationRValue: 2.293, FacadeExteriorInsulationRValue: 0.707 },
    ],
    [
      { HeatingFuel: 'FuelOil', HeatingSystemCOP: 3 },
      { HeatingFuel: 'FuelOil', HeatingSystemCOP: 0.8 },
    ],
  ])('turns %j into %j where it stands, and says why', (given, wanted) => {
    const { dag, changes } = mend(building(given));
    expect(dag.nodes).toMatchObject([{ description: expect.stringMatching(/^Mended: /) }]);
    expect(dag.nodes[0].assignments).toEqual({ ...SOUND, ...wanted });
    expect(changes[0]).toContain(Object.keys(given).at(-1));
  });

  it('lists both ends of a move as one change, and an example of the buildings that a new node is for', () => {
    expect(mend(building({ FacadeCavityInsulationRValue: 3 })).changes).toEqual([
      expect.stringMatching(/3 becomes 2.293, FacadeExteriorInsulationRValue 0 becomes 0.707/),
    ]);
    expect(mend(building({ InfiltrationACH: 12 })).changes[1]).toMatch(/to 0.9 .*example: year = 1\d{3}/);
  });

  it('gives each row its own reference figure', () => {
    const reference = vi.fn(() => REFERENCE);
    const run = runner(mend(building({ InfiltrationACH: 12 }), reference).dag);
    expect([{}, { year: 1920 }, { year: 1950 }].map((row) => run(row).InfiltrationACH)).toEqual([0.4, 0.9, 0.4]);
    expect(reference.mock.calls).toEqual([[['InfiltrationACH']]]);
  });

  it.each([
    [['Year', 'lt', '1950'], { field: 'year', operator: 'lt', value: 1950 }],
    [['retrofit', 'in', 'Deep'], { field: 'retrofit', operator: 'in', value: ['deep'] }],
    [['retrofit', 'neq', ['none', 'some']], { field: 'retrofit', operator: 'not_in', value: ['none', 'some'] }],
  ])('fits the test %j to the field set', (given, wanted) => {
    const { dag } = mend(dagOf(['test'], choose('test', given, 'base', 'base'), assign('base', SOUND)));
    expect(dag.nodes[0].branches[0].condition).toEqual(wanted);
  });

  it('leaves what needs judgement, such as a broken link', () => {
    const dag = dagOf(['base'], assign('base', { InfiltrationACH: 12 }, ['gone']));
    expect(mend(dag)).toEqual({ dag, changes: [] });
    expect(faultsOf(runner(dag)({}))).toContain('absurd_value InfiltrationACH');
  });
});

describeShared('mending the real DAGs', () => {
  const RELATED =
    /^(DHWFlowRatePerPerson|EPWURI|InfiltrationACH|SlabInsulationRValue|(Facade|Roof)(Cavity|Exterior)InsulationRValue)$/;
  const nominalR = (values, part) =>
    values[`${part}CavityInsulationRValue`] + values[`${part}ExteriorInsulationRValue`];

  async function mended(name, orders, wanted = target) {
    const { dag, fieldSet } = await realDag(name, orders);
    const reference = (parameters) => draftFromReference(fieldSet, wanted, parameters).dag;
    return { original: dag, fieldSet, ...mendDag(dag, fieldSet, { target: wanted, reference }) };
  }

  it.each([
    ['ma-working', WEATHERIZATION],
    ['ma-working', ALL_UPGRADES],
    ['ma-last', WEATHERIZATION],
    ['ma-last', ALL_UPGRADES],
  ])('proves %s, and keeps every unrelated value of every class of row (%#)', async (name, orders) => {
    const { original, dag, fieldSet } = await mended(name, orders);
    expect(checkDag(parseDag(JSON.parse(JSON.stringify(dag))), fieldSet).verdict).toBe('proved');
    expect(dag.nodes.length).toBeLessThan(2 * original.nodes.length);

    const [before, after] = [runner(original), runner(dag)];
    const outcomes = new Map(
      realRows(fieldSet).map((row) => {
        const upgraded = row.weatherization_status === 'weatherized' || row.last_renovation === '2010_present';
        const outcome = { was: before(row), now: after(row), upgraded };
        return [JSON.stringify(outcome), outcome];
      }),
    );
    for (const { was, now, upgraded } of outcomes.values()) {
      expect(changedNames(was, now).filter((parameter) => !RELATED.test(parameter))).toEqual([]);
      expect(now.InfiltrationACH).toBeLessThanOrEqual(was.InfiltrationACH);
      if (upgraded) continue;
      expect([now.InfiltrationACH, now.SlabInsulationRValue]).toEqual([was.InfiltrationACH, was.SlabInsulationRValue]);
      for (const part of ['Facade', 'Roof']) expect(nominalR(now, part)).toBeCloseTo(nominalR(was, part), 9);
    }
  });

  it('carries a DAG over to the released target', async () => {
    const { dag, fieldSet } = await mended('ma-working', WEATHERIZATION, getTarget('flatmodel-1.3'));
    expect(checkDag(dag, fieldSet, { target: 'flatmodel-1.3' }).verdict).toBe('proved');
  });
});
