import { describe, expect, it } from 'vitest';
import { loadFieldSet } from '../../src/documents/field-set.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { categorical, draft, numeric, shareOf, withRole, YEAR } from './support.js';

const inMassachusetts = (fields, more) => ({ region: 'US-MA', fields, ...more });
const systems = (fields, more) => draft(inMassachusetts(fields, more), { groups: ['systems'] });

describe('the fuel of a US home', () => {
  it('is the one on record, whatever the draws and the system say', () => {
    const { stockOf } = systems([withRole('heating_fuel', ['Oil', 'Gas']), withRole('heating_system', ['Heat Pump'])]);
    const homes = stockOf({ heating_fuel: 'Oil', heating_system: 'Heat Pump' });
    expect(shareOf(homes, 'HeatingFuel', 'FuelOil')).toBe(1);
    expect(shareOf(homes, 'HeatingSystemCOP', 0.8)).toBe(1);
  });

  it.each([
    ['gas warm air', 'NaturalGas', 0.8, 0.85],
    ['HEAT-PUMP', 'Electricity', 2.26, 0.9],
    ['Elec Wall', 'Electricity', 1, 1],
    ['district heating', 'Steam', 0.97, 0.9],
  ])('follows from the system "%s"', (system, HeatingFuel, HeatingSystemCOP, HeatingDistributionCOP) => {
    const home = systems([withRole('heating_system', [system])]).of({ heating_system: system });
    expect(home).toMatchObject({ HeatingFuel, HeatingSystemCOP, HeatingDistributionCOP });
  });

  it('is a burnt one where steam radiators are on record', () => {
    const homes = systems([withRole('heating_system', ['Steam'])]).stockOf({ heating_system: 'Steam' });
    expect(new Set(homes.map((home) => home.HeatingFuel))).toEqual(new Set(['NaturalGas', 'FuelOil', 'Propane']));
  });

  it('follows the meters, and is never a fuel that they show unused', () => {
    const meters = ['gas_use', 'steam_use'].map((role) => numeric(role, 0, 1e6, { role }));
    const { of, stockOf } = systems(meters);
    expect(of({ gas_use: 900, steam_use: 0 }).HeatingFuel).toBe('NaturalGas');
    expect(of({ gas_use: 900, steam_use: 5 })).toMatchObject({ HeatingFuel: 'Steam', DHWFuel: 'Steam' });
    const homes = stockOf({ gas_use: 0 });
    expect([shareOf(homes, 'HeatingFuel', 'NaturalGas'), shareOf(homes, 'DHWFuel', 'NaturalGas')]).toEqual([0, 0]);
  });

  it("is drawn from the state's shares, with the commonest as the default and an efficiency to match", () => {
    const { of, stockOf } = systems([YEAR]);
    const homes = stockOf({});
    expect(of({}).HeatingFuel).toBe('NaturalGas');
    expect(shareOf(homes, 'HeatingFuel', 'FuelOil')).toBeCloseTo(0.25, 1);
    expect(homes.every((home) => home.HeatingSystemCOP >= 1 === (home.HeatingFuel === 'Electricity'))).toBe(true);
  });

  it('sets the fuel of its hot water', () => {
    const homes = systems([]).stockOf({});
    const heatedBy = (fuel) => homes.filter((home) => home.HeatingFuel === fuel);
    expect(shareOf(heatedBy('NaturalGas'), 'DHWFuel', 'NaturalGas')).toBeGreaterThan(0.85);
    expect(shareOf(heatedBy('FuelOil'), 'DHWFuel', 'FuelOil')).toBeGreaterThan(0.45);
  });

  it("follows expected shares, and the region's for what they leave over", () => {
    const expected_shares = { HeatingFuel: { Propane: 0.5 }, DHWFuel: { Electricity: 0.7, Propane: 0.3 } };
    const homes = systems([], { expected_shares }).stockOf({});
    expect(shareOf(homes, 'HeatingFuel', 'Propane')).toBeCloseTo(0.5, 1);
    expect(shareOf(homes, 'HeatingFuel', 'NaturalGas')).toBeCloseTo(0.28, 1);
    expect(shareOf(homes, 'DHWFuel', 'Electricity')).toBeCloseTo(0.7, 1);
  });
});

describe('the envelope of a US home', () => {
  it.each(['US-MA', 'US-FL', 'US-CA', 'US-MN', 'US'])('is leakier the older the home, in %s', (region) => {
    const { of } = draft({ region, fields: [YEAR] }, { groups: ['openings'] });
    const leakage = [1900, 1945, 1955, 1965, 1975, 1985, 1995, 2005, 2020].map(
      (year_built) => of({ year_built }).InfiltrationACH,
    );
    expect(leakage).toEqual(leakage.toSorted((a, b) => b - a));
    expect(leakage[0]).toBeGreaterThan(2 * leakage.at(-1));
  });

  it('is the same for a band of years as for a year within it', () => {
    const banded = draft(inMassachusetts([withRole('year_built', ['pre1940', '1980s', '2010+'])]));
    const exact = draft(inMassachusetts([YEAR]));
    expect(['pre1940', '1980s', '2010+'].map((year_built) => banded.of({ year_built }))).toEqual(
      [1900, 1984, 2015].map((year_built) => exact.of({ year_built })),
    );
  });

  it('takes year 0 for unknown', () => {
    const { of } = draft(inMassachusetts([{ ...YEAR, min_value: 0 }]));
    expect(of({ year_built: 0 })).toEqual(of({}));
  });

  it('has the wall on record, and no timber frame in a tower', () => {
    const fields = [withRole('wall', ['BRICK', 'BRICK-VENEER']), numeric('floors', 1, 60, { role: 'floors' })];
    const { of, stockOf } = draft(inMassachusetts(fields), { groups: ['walls'] });
    expect(of({ wall: 'BRICK' }).FacadeStructuralSystem).toBe('masonry');
    expect(of({ wall: 'BRICK-VENEER' })).toMatchObject({
      FacadeStructuralSystem: 'woodframe',
      FacadeExteriorFinish: 'brick_veneer',
    });
    expect(shareOf(stockOf({ floors: 20 }), 'FacadeStructuralSystem', 'woodframe')).toBe(0);
  });

  it('gains nothing from a renovation year that repeats the year built', () => {
    const { of } = draft(inMassachusetts([YEAR, numeric('remodelled', 1950, 2030, { role: 'year_renovated' })]));
    expect(of({ year_built: 2005, remodelled: 2005 })).toEqual(of({ year_built: 2005 }));
    expect(of({ year_built: 1925, remodelled: 2005 })).toMatchObject({ InfiltrationACH: 0.9, WindowUValue: 1.8 });
  });

  it('improves only in the part that a retrofit field names', () => {
    const { of } = draft(inMassachusetts([YEAR, categorical('attic_insulated', ['no', 'yes'], { role: 'retrofit' })]));
    const [before, after] = ['no', 'yes'].map((attic_insulated) => of({ year_built: 1925, attic_insulated }));
    const changed = Object.keys(before).filter((name) => before[name] !== after[name]);
    expect(changed).toEqual(['RoofStructuralSystem', 'RoofCavityInsulationRValue', 'RoofExteriorInsulationRValue']);
  });
});

describe('the use of a US home', () => {
  it('reads floor area in its unit', () => {
    const densityAt = (area, unit) =>
      draft(
        inMassachusetts([numeric('area', 1, 1e4, { role: 'floor_area', unit })], { context_description: 'Homes.' }),
      ).of({ area }).OccupantDensity;
    expect(densityAt(2400, 'sq ft')).toBe(densityAt(223, 'm2'));
    expect(densityAt(800, 'sq ft')).toBeGreaterThan(2 * densityAt(2400, 'sq ft'));
  });

  it('has tens of litres of hot water a day, and the annual lighting of its source', () => {
    const home = draft(inMassachusetts([])).of({});
    expect(home.DHWFlowRatePerPerson).toBe(0.055);
    const shape = (hour) =>
      hour < 6 || hour >= 21
        ? 0
        : hour < 9
          ? home.LightingAMInterp
          : hour === 12 || hour === 13
            ? home.LightingLunchInterp
            : hour >= 18
              ? home.LightingPMInterp
              : 1;
    const day = Array.from({ length: 24 }, (_, hour) => shape(hour)).reduce((a, b) => a + b) / 24;
    const year = (day * (5 + 2 * home.LightingWeekendPeakInterp) * (3 + home.LightingSummerPeakInterp)) / 28;
    expect(home.LightingPowerDensity * (home.LightingBase + (1 - home.LightingBase) * year)).toBeCloseTo(0.49, 1);
  });

  it('is hardly cooled without cooling, and partly without central air', () => {
    const deadband = (name) =>
      draft(inMassachusetts([categorical(name, ['Y', 'N'], { role: 'cooling' })])).of({ [name]: 'N' }).SetpointDeadband;
    expect([deadband('cooled'), deadband('Central Air')]).toEqual([10, 6]);
  });
});

describeShared("the Python original's Massachusetts field set, with no roles or region", () => {
  const load = async () => draft(await loadFieldSet(sharedPath('conformance/ma-working.fields.yaml')));

  it('gives a DAG of under 200 nodes for the place that it describes', async () => {
    const { dag, notices } = await load();
    expect(dag.nodes.length).toBeLessThan(200);
    expect(dag.description).toContain('US-MA, climate zone 5A');
    expect(notices).toEqual([expect.stringContaining('US-MA was read from the field set')]);
  });

  it('keeps the stated fuel shares to within 3 points', async () => {
    const homes = (await load()).stockOf({ year_built: 1925 });
    for (const [fuel, share] of Object.entries({ NaturalGas: 0.65, FuelOil: 0.2, Electricity: 0.15 })) {
      expect(Math.abs(shareOf(homes, 'HeatingFuel', fuel) - share)).toBeLessThan(0.03);
    }
  });

  it("cuts a quarter of each era's leakage by weatherizing", async () => {
    const { of } = await load();
    for (const row of [
      {},
      { year_built: 1925 },
      { year_built: 2005 },
      { year_built: 1965, last_renovation: '2010_present' },
    ]) {
      const weatherized = of({ ...row, weatherization_status: 'weatherized' });
      expect(weatherized.InfiltrationACH / of(row).InfiltrationACH).toBeCloseTo(0.75, 2);
    }
  });

  it('sets back only where a smart thermostat is known', async () => {
    const { of } = await load();
    const setbacks = ['yes', 'no', null].map(
      (has_smart_thermostat) => of({ has_smart_thermostat }).HeatingSetpointSetback,
    );
    expect(setbacks).toEqual([3, 0, 0]);
  });
});
