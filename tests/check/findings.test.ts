import { describe, expect, it } from 'vitest';
import { soundBuilding } from '../../bench/support/proof-dags.js';
import { checkDag } from '../../src/check/check-dag.js';
import { formatVerdict } from '../../src/check/verdict.js';
import { InputError } from '../../src/support/errors.js';
import { getTarget } from '../../src/target/targets.js';
import { assign, choose, dagOf, GEOMETRY, WEATHER } from '../support/small-stock.js';
import { FIELD_SET, SOUND } from './oracle.js';

const NO_FIELDS = { fields: [] };
const building = (values) => dagOf(['base'], assign('base', { ...SOUND, ...values }));
const summary = ({ findings }) =>
  findings
    .filter(({ code }) => code !== 'unused_field')
    .map(({ severity, code, parameter }) => `${severity} ${code} ${parameter ?? ''}`.trim());
const branching = (condition, values, base = {}) =>
  dagOf(
    ['base'],
    assign('base', { ...SOUND, ...base }, ['test']),
    choose('test', condition, 'then'),
    assign('then', values),
  );
const upgrade = (before, after) => {
  const dag = branching(['retrofit', 'eq', 'deep'], after, before);
  return checkDag(dag, FIELD_SET).findings.filter(({ code }) => code === 'upgrade_worsens');
};

describe('one building', () => {
  it('is proved with no finding when it is sound', () => {
    expect(checkDag(building({}), NO_FIELDS)).toMatchObject({ ok: true, verdict: 'proved', findings: [] });
  });

  it.each([
    [{ HeatingSetpointBase: 22.5 }, 'invalid_value HeatingSetpointBase', /at most 22/],
    [{ VentDCV: 'OccupancySchedule' }, 'invalid_value VentDCV', /only NoDCV/],
    [{ HeatingFuel: 'electricity' }, 'invalid_value HeatingFuel', /Did you mean "Electricity"/],
    [{ SlabInsulationRValue: null }, 'invalid_value SlabInsulationRValue', /not null/],
    [{ Width: 6 }, 'invalid_value Width', /above 6/],
    [{ NFloors: 2.5 }, 'invalid_value NFloors', /whole number/],
    [{ InfiltrationAHC: 1 }, 'unknown_parameter InfiltrationAHC', /Did you mean "InfiltrationACH"/],
    [{ FacadeRValue: 2 }, 'unknown_parameter FacadeRValue', /flatmodel-1.3/],
    [{ InfiltrationACH: 7 }, 'absurd_value InfiltrationACH', /ACH50/],
    [{ FacadeExteriorInsulationRValue: 13 }, 'absurd_value FacadeExteriorInsulationRValue', /US R-value/],
    [{ WindowUValue: 0.3 }, 'absurd_value WindowUValue', /5\.678/],
    [{ OccupantDensity: 40 }, 'absurd_value OccupantDensity', /not m2 per person/],
    [{ CoolingSystemCOP: 13 }, 'absurd_value CoolingSystemCOP', /SEER/],
    [{ HeatingFuel: 'NaturalGas', HeatingSystemCOP: 3 }, 'absurd_value HeatingSystemCOP', /heat pump/],
    [{ DHWFuel: 'FuelOil', DHWSystemCOP: 2.5 }, 'absurd_value DHWSystemCOP', /FuelOil/],
    [{ FacadeCavityInsulationRValue: 2.2931 }, 'broken_rule FacadeCavityInsulationRValue', /cmu.*2\.293/],
  ])('is refuted for %j, with the likely fix', (values, finding, fix) => {
    const result = checkDag(building(values), NO_FIELDS);
    expect(summary(result)).toEqual([`error ${finding}`]);
    expect(result.findings[0]).toMatchObject({ message: expect.stringMatching(fix), node_ids: ['base'] });
  });

  it.each([
    [{ RoofCavityInsulationRValue: 3 }, 'ignored_value RoofCavityInsulationRValue'],
    [
      { SlabStructuralSystem: 'sip_floor', SlabInsulationPlacement: 'under_slab' },
      'ignored_value SlabInsulationRValue',
    ],
    [{ LightingBase: 1 }, 'ignored_value LightingBase'],
    [{ HeatingSetpointSetback: 0, CoolingSetpointSetback: 0 }, 'ignored_value NightSetback'],
    [
      { FacadeStructuralSystem: 'woodframe', FacadeCavityInsulationRValue: 0.1 },
      'unusual_value FacadeCavityInsulationRValue',
    ],
    [{ InfiltrationACH: 3 }, 'unusual_value InfiltrationACH'],
    [{ WeekendSetback: 0.5, SummerSetback: 0.5 }, 'inverted_setback SummerSetback'],
  ])('is proved with a warning for %j', (values, finding) => {
    const result = checkDag(building(values), NO_FIELDS);
    expect([result.ok, summary(result)]).toEqual([true, [`warning ${finding}`]]);
  });

  it.each([
    [
      'a passive house',
      {
        InfiltrationACH: 0.02,
        WindowUValue: 0.6,
        FacadeExteriorInsulationRValue: 10,
        RoofExteriorInsulationRValue: 14,
        SlabInsulationRValue: 9,
        HeatingSystemCOP: 5,
        VentHRV: 'Enthalpy',
      },
    ],
    [
      'a hospital',
      {
        VentFlowRatePerArea: 0.01,
        DHWFlowRatePerPerson: 0.35,
        EquipmentPowerDensity: 60,
        HeatingFuel: 'Steam',
        HeatingSystemCOP: 1,
        CoolingSystemCOP: 6.5,
      },
    ],
    ['a restaurant kitchen', { EquipmentPowerDensity: 200, OccupantDensity: 0.7, VentFlowRatePerArea: 0.015 }],
    [
      'an uninsulated stone house',
      {
        FacadeStructuralSystem: 'masonry',
        RoofExteriorInsulationRValue: 0,
        SlabInsulationRValue: 0,
        InfiltrationACH: 3,
        WindowUValue: 5.8,
        HeatingFuel: 'Coal',
        HeatingSystemCOP: 0.3,
      },
    ],
    ['a store with nobody in it', { OccupantDensity: 0, DHWFlowRatePerPerson: 0, HeatingSetpointBase: 5 }],
  ])('may be %s', (_, values) => {
    expect(checkDag(building(values), NO_FIELDS).ok).toBe(true);
  });
});

describe('what must be set', () => {
  it('includes geometry and defaults under requireAll, but never the weather', () => {
    const { FacadeInteriorFinish, ...rest } = SOUND;
    const dag = dagOf(['base'], assign('base', rest));
    const unset = checkDag(dag, NO_FIELDS, { requireAll: true }).findings.map(({ parameter }) => parameter);
    expect(unset).toEqual(['FacadeInteriorFinish', ...Object.keys(GEOMETRY)]);
    expect(checkDag(building({ ...GEOMETRY, FacadeInteriorFinish }), NO_FIELDS, { requireAll: true }).ok).toBe(true);
  });

  it('can be narrowed to one group', () => {
    const dag = dagOf(['air'], assign('air', { InfiltrationACH: 1 }));
    const result = checkDag(dag, FIELD_SET, { parameters: ['InfiltrationACH'] });
    expect(result).toMatchObject({ ok: true, findings: [], coverage: { always: ['InfiltrationACH'], never: [] } });
    expect(() => checkDag(dag, FIELD_SET, { parameters: ['Infiltration'] })).toThrow(InputError);
  });

  it('points at the test where a row with a missing value falls through', () => {
    const dag = dagOf(
      ['old', 'new'],
      choose('old', ['year', 'lt', 1950], 'air'),
      choose('new', ['year', 'gte', 1950], 'air'),
      assign('air', { InfiltrationACH: 1 }),
    );
    expect(checkDag(dag, FIELD_SET, { parameters: ['InfiltrationACH'] }).findings).toMatchObject([
      { code: 'unset_parameter', node_ids: ['old', 'new'], witness: {} },
    ]);
  });

  it('points at a node that would set the parameter, if no row reaches it', () => {
    const dag = dagOf(['test'], choose('test', ['year', 'gt', 3000], 'air'), assign('air', { InfiltrationACH: 1 }));
    const [finding] = checkDag(dag, FIELD_SET, { parameters: ['InfiltrationACH'] }).findings;
    expect(finding).toMatchObject({ code: 'unset_parameter', node_ids: ['air'] });
  });

  it('follows the target that the DAG names', () => {
    const dag = dagOf(['base'], assign('base', soundBuilding(getTarget('flatmodel-1.3').parameters)));
    expect(checkDag({ ...dag, target: 'flatmodel-1.3' }, NO_FIELDS).ok).toBe(true);
    expect(checkDag(dag, NO_FIELDS).ok).toBe(false);
  });
});

describe('the domain', () => {
  const absurd = { InfiltrationACH: 12 };

  it('lets a fixed direct value win over the DAG, but not a column, which may be empty', () => {
    const dag = building({ EPWURI: 'boston.epw' });
    expect(summary(checkDag(dag, { fields: [], direct: { EPWURI: { value: WEATHER } } }))).toEqual([
      'warning dormant_value EPWURI',
    ]);
    expect(summary(checkDag(dag, { fields: [], direct: { EPWURI: { column: 'weather' } } }))).toEqual([
      'error invalid_value EPWURI',
    ]);
  });

  it('holds a listed category even when it is also a missing value', () => {
    const fields = [
      { name: 'state', field_type: 'categorical', categories: ['good', 'unknown'], missing_values: ['unknown'] },
    ];
    expect(checkDag(branching(['state', 'eq', 'unknown'], absurd), { fields }).findings[0].witness).toEqual({
      state: 'unknown',
    });
  });

  it('holds draws from 0 up to but not including 1', () => {
    expect(summary(checkDag(branching(['draw:x', 'gte', 1], absurd), NO_FIELDS))).toEqual([
      'warning dead_branch',
      'warning unreachable_node',
    ]);
    expect(checkDag(branching(['draw:x', 'lte', 0], absurd), NO_FIELDS).findings[0].witness).toEqual({ 'draw:x': 0 });
  });

  it('holds fractions between whole thresholds, and a range of one value', () => {
    const dag = branching(['year', 'gt', 1950], {});
    dag.nodes[2] = choose('then', ['year', 'lt', 1951], 'gap');
    dag.nodes.push(assign('gap', absurd));
    expect(checkDag(dag, FIELD_SET).findings[0].witness).toEqual({ year: 1950.5 });
    const fields = [{ name: 'year', field_type: 'numeric', min_value: 1950, max_value: 1950 }];
    expect(checkDag(branching(['year', 'lt', 1960], absurd), { fields }).findings[0].witness).toEqual({ year: 1950 });
  });
});

describe('an upgrade', () => {
  const frame = { FacadeStructuralSystem: 'woodframe', FacadeCavityInsulationRValue: 2 };
  const gas = { HeatingFuel: 'NaturalGas', HeatingSystemCOP: 0.9 };

  it('may move insulation out of a bridged cavity, even at a lower nominal R', () => {
    expect(upgrade(frame, { FacadeCavityInsulationRValue: 0, FacadeExteriorInsulationRValue: 1.5 })).toEqual([]);
  });

  it('may not switch to a structure that drops the fill', () => {
    expect(upgrade(frame, { FacadeStructuralSystem: 'masonry' })).toMatchObject([
      { parameter: 'FacadeStructuralSystem', witness: { retrofit: 'deep' }, baseline_witness: { retrofit: 'none' } },
    ]);
  });

  it('may replace resistance heat with gas, but not a heat pump', () => {
    expect(upgrade({ HeatingSystemCOP: 1 }, gas)).toEqual([]);
    expect(upgrade({ HeatingSystemCOP: 3.5 }, gas)).toHaveLength(1);
  });

  it('is judged on plant and distribution together', () => {
    expect(upgrade(gas, { HeatingSystemCOP: 0.85, HeatingDistributionCOP: 0.95 })).toEqual([]);
    expect(upgrade(gas, { HeatingSystemCOP: 0.95, HeatingDistributionCOP: 0.6 })).toMatchObject([
      { parameter: 'HeatingDistributionCOP' },
    ]);
  });

  it('may not take away heat recovery while the fans run, nor brighten the lights', () => {
    const recovering = { VentProvider: 'Mechanical', VentHRV: 'Sensible' };
    expect(upgrade(recovering, { VentHRV: 'NoHRV' })).toMatchObject([{ parameter: 'VentHRV' }]);
    expect(upgrade(recovering, { VentProvider: 'None', VentHRV: 'NoHRV' })).toEqual([]);
    expect(upgrade({ LightingPowerDensity: 3 }, { LightingPowerDensity: 8 })).toHaveLength(1);
  });

  it('keeps the draws of the building', () => {
    const dag = dagOf(
      ['base'],
      assign('base', SOUND, ['luck']),
      choose('luck', ['draw:air', 'lt', 0.5], 'tight', 'retrofit'),
      choose('retrofit', ['retrofit', 'eq', 'deep'], 'sealed'),
      assign('tight', { InfiltrationACH: 0.1 }),
      assign('sealed', { InfiltrationACH: 0.5 }),
    );
    expect(checkDag(dag, FIELD_SET).ok).toBe(true);
  });
});

describe('input that never met a loader', () => {
  const year = { name: 'year', field_type: 'numeric', min_value: 1800, max_value: 2025 };
  const narrow = branching(['year', 'gte', 2025], { Width: 4 });

  it('may hold null wherever Python writes it', () => {
    const fieldSet = {
      fields: [{ ...year, categories: null, upgrade_order: null }],
      direct: { Width: { column: 'width', value: null }, Depth: null },
      expected_shares: null,
    };
    expect(checkDag({ ...narrow, target: null }, fieldSet).findings).toMatchObject([
      { code: 'invalid_value', witness: { year: 2025 } },
    ]);
  });

  it.each([
    [{ fields: [{ ...year, min_value: null, max_value: null }] }, /min_value is missing/],
    [{ fields: [{ ...year, min_value: 2025, max_value: 1800 }] }, /Swap them/],
    [{ fields: [year, { ...year, max_value: 1900 }] }, /repeats "year"/],
    [{ fields: [{ name: 'year', field_type: 'categorical', categories: null }] }, /categories is missing/],
    [{ fields: [{ name: 'a', field_type: 'categorical', categories: ['no'], upgrade_order: ['No'] }] }, /"No"/],
    [{ fields: [year], direct: { VentProvider: { value: 'None' } } }, /direct.VentProvider/],
    [{ fields: [year], direct: { Width: { value: 4 } } }, /direct.Width.value.*above 6/],
    [{ fields: [year], direct: { EPWURI: { value: 'boston.epw' } } }, /\.zip/],
    [null, /The field set/],
  ])('is refused, not proved, when the field set is %j', (fieldSet, message) => {
    expect(() => checkDag(narrow, fieldSet)).toThrow(message);
  });

  it('may fix a side in feet', () => {
    expect(checkDag(narrow, { fields: [year], direct: { Width: { value: 30, unit: 'ft' } } }).ok).toBe(true);
  });
});

describe('the plain verdict', () => {
  it('names unused fields in one line, though each has its finding', () => {
    const result = checkDag(building({}), FIELD_SET);
    const names = FIELD_SET.fields.map(({ name }) => name);
    expect(result.findings.map(({ field }) => field)).toEqual(names);
    const lines = formatVerdict(result).match(/\[unused_field].*/g);
    expect(lines).toEqual([expect.stringMatching(names.join('.*'))]);
  });
});
