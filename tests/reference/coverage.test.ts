import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { categorical, draft, numeric, shareOf, withRole, YEAR } from './support.js';

describe('a mixed US stock', () => {
  const types = withRole('building_type', ['Office', 'K-12 School', 'Hotel', 'Multifamily Housing']);
  const { dag, sources, of } = draft({ region: 'US-MA', fields: [YEAR, types] });

  it('words its names and reasons for a client, not as identifiers', () => {
    const texts = [...dag.components.map(({ name }) => name), ...dag.nodes.map(({ description }) => description)];
    const prose = texts.map((text) => text.replace(/ Source: .*|"[^"]*"/g, '')).join('\n');
    expect(prose).toContain('Heating: natural gas');
    expect(prose).toContain('building of 5 or more flats');
    expect(prose.replaceAll('expected_shares', '').match(/\w+_\w+|NaturalGas|FuelOil|\bcmu\b/g)).toBeNull();
  });

  it('gives each use its own hours, air and loads', () => {
    const [office, school, hotel, flats] = types.categories.map((building_type) =>
      of({ building_type, year_built: 1990 }),
    );
    expect(office).toMatchObject({ VentProvider: 'Mechanical', OccupancyBase: 0, NightSetback: 1, WindowUValue: 3.35 });
    expect(school.OccupancySummerPeakInterp).toBeLessThan(0.5);
    expect(hotel).toMatchObject({ NightSetback: 0, DHWFlowRatePerPerson: 0.035 });
    expect(flats).toMatchObject({ VentProvider: 'Natural', WeekendSetback: 0 });
  });

  it('turns the design leakage of an office into air changes', () => {
    expect(of({ building_type: 'Office', year_built: 1990 }).InfiltrationACH).toBeCloseTo(
      0.001134 * 3600 * 0.2 * 0.6,
      1,
    );
  });

  it('gives every component a source or marks it as an assumption', () => {
    expect(dag.components.filter(({ description }) => !/Source: \w+ \(.+\), \S|Assumption/.test(description))).toEqual(
      [],
    );
    expect(sources).toContainEqual(expect.stringMatching(/us_res_parameters.*NREL/));
    expect(sources).toContainEqual(expect.stringMatching(/us_com_loads.*DOE/));
  });

  it('holds no two components with the same values and reason', () => {
    const contents = dag.components.map(({ description, assignments }) => JSON.stringify([description, assignments]));
    expect(new Set(contents).size).toBe(contents.length);
  });
});

describe('a stock spread over states', () => {
  it("gives each building its own state's fuels and zone", () => {
    const fieldSet = { region: 'US', fields: [withRole('state', ['Florida', 'ME', 'AK'])] };
    const { of, notices } = draft(fieldSet);
    expect(of({ state: 'Florida' })).toMatchObject({ HeatingFuel: 'Electricity', HeatingSetpointBase: 22 });
    expect(of({ state: 'ME' })).toMatchObject({ HeatingFuel: 'FuelOil', HeatingSetpointBase: 20.6 });
    expect(notices.join()).not.toContain('region');
  });
});

describe('a European stock', () => {
  const fields = [YEAR, withRole('building_type', ['Maison individuelle', 'Bureaux'])];
  const house = { building_type: 'Maison individuelle', year_built: 1978 };

  it("matches the U-values of the country's example", () => {
    const values = draft({ region: 'FR', fields }, { target: 'flatmodel-1.3' }).of(house);
    expect(1 / (values.FacadeRValue + 0.17)).toBeCloseTo(0.57, 1);
    expect(1 / (values.RoofRValue + 0.17)).toBeCloseTo(0.49, 1);
    expect(values.WindowUValue).toBe(2.8);
  });

  it('has insulation where the description of a wall says so', () => {
    const wall = withRole('wall', ['Cavity wall, filled cavity', 'Cavity wall, as built, no insulation (assumed)']);
    const { of } = draft({ region: 'GB', fields: [YEAR, wall] }, { groups: ['walls'] });
    const [filled, empty] = wall.categories.map((category) => of({ wall: category, year_built: 1935 }));
    expect(filled).toMatchObject({ FacadeStructuralSystem: 'cavity_masonry', FacadeCavityInsulationRValue: 1.94 });
    expect(empty).toMatchObject({ FacadeStructuralSystem: 'cavity_masonry', FacadeCavityInsulationRValue: 0 });
  });

  it('gets its airing as fresh air that FlatModel really supplies', () => {
    const values = draft({ region: 'FR', fields }).of(house);
    expect(values).toMatchObject({ VentProvider: 'Mechanical', VentHRV: 'NoHRV' });
    expect((values.VentFlowRatePerArea * 3600) / 2.5).toBeCloseTo(0.4, 2);
  });

  it('is told what its commercial buildings borrow, and that its fuels are assumed', () => {
    const { notices, stockOf } = draft({ region: 'DK', fields });
    expect(notices).toEqual([
      expect.stringContaining('commercial buildings borrow'),
      expect.stringContaining('assumed shares'),
    ]);
    expect(shareOf(stockOf(house), 'HeatingFuel', 'Steam')).toBeCloseTo(0.65, 1);
  });
});

describe('a stock outside the tables', () => {
  it.each([
    [{ region: 'CA-QC' }, 'No table covers Quebec: US figures for zone 6A and VT are borrowed.'],
    [{ region: 'PT' }, 'No table covers Portugal: the figures for Spain are borrowed.'],
    [{ region: 'JP', climate_zone: '3A' }, 'No table covers Japan: US figures for climate zone 3A are borrowed.'],
  ])('says in its notices and descriptions what %j borrows', (place, said) => {
    const { dag, notices } = draft({ ...place, fields: [YEAR] }, { groups: ['openings'] });
    expect(notices).toContain(said);
    expect(dag.components.every(({ description }) => description.endsWith(said))).toBe(true);
  });

  it.each([
    ['JP', /no tables for Japan.*--climate-zone/],
    ['US-MS1', /not a US state.*Did you mean "US-MS"/],
  ])('asks for what it needs in %s', (region, message) => {
    expect(() => draft({ region, fields: [] })).toThrow(InputError);
    expect(() => draft({ region, fields: [] })).toThrow(message);
  });
});

describe('a field set that says little', () => {
  it.each([
    ['Morgantown, West Virginia', 'US-WV'],
    ['Washington, D.C.', 'US-DC'],
    ['Texas, ASHRAE climate zone 3B', 'US-TX, climate zone 3B'],
    ['California, Title 24 climate zone 6', 'US-CA, climate zone 3B'],
    ['Montréal, Québec, Canada', 'CA-QC'],
    ['Lyon, France', 'FR'],
    ['New England', 'US '],
    ['Along the border of France and Spain', 'US '],
  ])('is placed by "%s"', (region_description, place) => {
    expect(draft({ region_description, fields: [] }).dag.description).toContain(`Computed for ${place}`);
  });

  it('is told when national figures stand in', () => {
    expect(draft({ fields: [] }).notices[0]).toMatch(/US national figures.*--region/);
  });

  it('has its use judged from the descriptions, else from the floor area', () => {
    const fields = [numeric('area', 1, 1e6, { role: 'floor_area', unit: 'm2' })];
    const isHome = (more, area) => draft({ region: 'US-MA', fields, ...more }).of({ area }).OccupancyBase > 0;
    expect([isHome({}, 150), isHome({}, 5000)]).toEqual([true, false]);
    expect(isHome({ building_stock_description: 'Non-residential buildings.' }, 150)).toBe(false);
    expect(isHome({ building_stock_description: 'Social housing.' }, 5000)).toBe(true);
  });

  it('hears of categories that were not understood, and mends them with meanings', () => {
    const coded = categorical('FUEL', ['A', 'Unknown'], { role: 'heating_fuel' });
    const unread = draft({ region: 'US-MA', fields: [coded] });
    expect(unread.notices).toContainEqual(expect.stringMatching(/1 category of "FUEL".*: "A"\. .*meanings/));
    expect(unread.of({ FUEL: 'A' })).toEqual(unread.of({}));
    const mended = draft({ region: 'US-MA', fields: [{ ...coded, meanings: { A: 'FuelOil' } }] });
    expect(mended.notices.join()).not.toContain('FUEL');
    expect(mended.of({ FUEL: 'A' }).HeatingFuel).toBe('FuelOil');
  });
});
