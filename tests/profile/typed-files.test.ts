import { describe, expect, it } from 'vitest';
import { profileInventory } from '../../src/profile/profile.js';
import { readAll, saved, savedColumns } from '../inventory/reading.js';
import { draft } from '../reference/support.js';

const profiled = (text, region = 'US-MA') => profileInventory(saved(text), { region });
const namesOf = ({ fields }, role) => fields.filter((field) => field.role === role).map(({ name }) => name);

/** The reference model's most likely values for each row. */
async function modelled(columns, group, region = 'US-MA') {
  const path = savedColumns(columns);
  const { fieldSet } = await profileInventory(path, { region });
  const { of } = draft(fieldSet, { groups: [group] });
  return (await readAll(path, fieldSet)).rows.map(({ fields }) => of(fields));
}

describe('a short file typed by hand', () => {
  it.each([
    ['area_sqm', 'm2'],
    ['size_m2', 'm2'],
    ['Area (sq ft)', 'ft2'],
    ['Size in ft²', 'ft2'],
    ['m2', 'm2'],
    ['gsf', 'ft2'],
    ['NGF (m²)', 'm2'],
    ['SQMETERS', 'm2'],
  ])('has its floor area found under %s, in %s', async (column, unit) => {
    const { fieldSet } = await profiled(`id,${column}\n1,1500\n2,2500\n3,4200\n`);
    expect(fieldSet.direct.floor_area).toEqual({ column, unit });
  });

  it('is read in m2 where ft2 would make its houses too small to live in', async () => {
    const { fieldSet, notices } = await profiled('id,floor_area\n1,150\n2,5000\n3,900\n');
    expect(fieldSet.direct.floor_area.unit).toBe('m2');
    expect(notices).toContainEqual(expect.stringContaining('150 ft2 would be too small'));
  });

  it.each([
    ['year', [2005, 2012, 2019]],
    ['yr', [1950, 1950, 1950]],
    ['decade', ['1950s', '1980s', '2010s']],
  ])('is dated by a column called %s, with a note', async (column, years) => {
    const { fieldSet, notices } = await profileInventory(savedColumns({ id: [1, 2, 3], [column]: years }));
    expect(namesOf(fieldSet, 'year_built')).toEqual([column]);
    expect(notices).toContainEqual(expect.stringContaining(`"${column}" is taken for year_built`));
  });

  it('takes a unit from the next column, and a gross area before a net one', async () => {
    const { fieldSet } = await profiled('id,net_floor_area,gross_floor_area,unit\n1,800,900,m2\n2,2200,2500,m2\n');
    expect(fieldSet.direct.floor_area).toEqual({ column: 'gross_floor_area', unit: 'm2' });
  });

  it('burns the two fuels that it lists under any name, with a note', async () => {
    const columns = { id: [1, 2, 3], source: ['oil', 'propane', 'oil'] };
    const fuels = (await modelled(columns, 'systems')).map(({ HeatingFuel }) => HeatingFuel);
    expect(fuels).toEqual(['FuelOil', 'Propane', 'FuelOil']);
    const { notices } = await profileInventory(savedColumns(columns));
    expect(notices).toContainEqual(expect.stringContaining('"source" is taken for heating_fuel'));
  });

  it('has its roof improved by attic insulation, and not by that of a basement ceiling', async () => {
    const roofs = async (column) =>
      (await modelled({ year_built: [1920, 1920], [column]: ['no', 'yes'] }, 'roof_floor')).map(
        (values) => values.RoofCavityInsulationRValue + values.RoofExteriorInsulationRValue,
      );
    const [bare, insulated] = await roofs('attic_insulation');
    expect(insulated).toBeGreaterThan(bare);
    expect(await roofs('basement_ceiling_insulation')).toEqual([bare, bare]);
  });

  it('gives its glazing and storey height under their long names', async () => {
    const text = 'id,window_to_wall_ratio,floor_to_floor_height\n1,30,10\n';
    const { rows } = await readAll(saved(text), (await profiled(text)).fieldSet);
    expect(rows[0].direct).toEqual({ WWR: 0.3, F2FHeight: 3.048 });
  });

  it('keeps its good years when most are bad', async () => {
    const { fieldSet } = await profiled('id,year_built\n1,1950\n2,abc\n3,3020\n4,1005\n5,1999\n');
    expect(namesOf(fieldSet, 'year_built')).toEqual(['year_built']);
  });

  it.each([
    ['id,width,depth\n1,40,30\n', { Width: 40, Depth: 30 }],
    ['id,width_ft,length_ft\n1,40,30\n', { Width: 12.192, Depth: 9.144 }],
  ])('gives its sides in %j', async (text, sides) => {
    const { rows } = await readAll(saved(text), (await profiled(text)).fieldSet);
    expect(rows[0].direct.Width).toBeCloseTo(sides.Width);
    expect(rows[0].direct.Depth).toBeCloseTo(sides.Depth);
  });

  it("does not take a lot's width and depth for the building's", async () => {
    const { fieldSet } = await profiled('id,width,depth,living_area\n1,50,120,1500\n2,40,100,1800\n');
    expect(Object.keys(fieldSet.direct)).toEqual(['floor_area']);
  });

  it.each([
    ['building,year_built\nA,1950\nB,1960\n', 'building'],
    ['bldg_no,year_built\n101,1950\n102,1960\n', 'bldg_no'],
    ['building,year_built\nhouse,1950\noffice,1960\n', undefined],
  ])('finds the id of %j, or says that it has none', async (text, id) => {
    const { fieldSet, notices } = await profiled(text);
    expect(fieldSet.id_column).toBe(id);
    expect(notices.some((notice) => notice.includes('row numbers serve as ids'))).toBe(id === undefined);
  });

  it('hears of the rows that are no buildings', async () => {
    const use = [
      'Vacant land',
      'Vacant land',
      'Condo parking',
      'House with garage',
      'Fire Station',
      'Mobile Home Park',
    ];
    const { notices } = await profileInventory(savedColumns({ use }));
    expect(notices).toContainEqual(expect.stringMatching(/^3 rows may be land, parking or sheds .*"Vacant land"/));
  });
});

describe('a fact that is spread over columns', () => {
  it('is the exact year, and its period where that is empty', async () => {
    const { fieldSet } = await profileInventory(
      savedColumns({
        construction_period: ['before 1900', '1948-1974', 'after 1975', 'after 1975'],
        construction_year: [1880, '', 2015, ''],
      }),
    );
    expect(namesOf(fieldSet, 'year_built')).toEqual(['construction_year', 'construction_period']);
  });

  it('makes a house in a terrace attached, and leaves a flat there a flat', async () => {
    const kinds = ['detached', 'townhouse', 'apartment'];
    const expected = await modelled({ property_type: kinds }, 'loads');
    const found = await modelled(
      { property_type: ['House', 'House', 'Flat'], built_form: ['Detached', 'Mid-Terrace', 'Mid-Terrace'] },
      'loads',
    );
    expect(new Set(expected.map((values) => values.EquipmentPowerDensity)).size).toBe(3);
    expect(found).toEqual(expected);
  });

  it('is oil heat, whichever grade is metered', async () => {
    const buildings = await modelled(
      {
        'Natural Gas Use (kBtu)': [900, 800, 700, 600],
        'Fuel Oil #2 Use (kBtu)': [5000, '', '', ''],
        'Fuel Oil #4 Use (kBtu)': ['', 6000, '', ''],
        'Fuel Oil #5 & 6 Use (kBtu)': ['', '', 7000, ''],
      },
      'systems',
    );
    expect(buildings.map(({ HeatingFuel }) => HeatingFuel)).toEqual(['FuelOil', 'FuelOil', 'FuelOil', 'NaturalGas']);
  });
});

describe('a building whose use cannot be read', () => {
  const isHome = ({ VentProvider }) => VentProvider === 'Natural';

  it('is a home if it is large but holds dwellings', async () => {
    const buildings = await modelled({ floor_area_m2: [150, 5000, 5000], dwellings: [1, 60, 0] }, 'loads');
    expect(buildings.map(isHome)).toEqual([true, true, false]);
  });

  it('is judged by its size, not by the one category that was understood', async () => {
    const columns = { building_type: ['Office', 'Asuinrakennus', 'Omakotitalo'], floor_area_m2: [300, 200, 150] };
    expect((await modelled(columns, 'loads')).map(isHome)).toEqual([false, true, true]);
  });

  it('is a block of flats if it is too tall for a house', async () => {
    const [, block] = await modelled({ building_type: ['detached', 'apartment'] }, 'loads');
    const [low, tall] = await modelled({ height_m: [7, 30] }, 'loads');
    expect(tall).toEqual(block);
    expect(low).not.toEqual(block);
  });
});
