import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadFieldSet, parseFieldSet } from '../../src/documents/field-set.js';
import { fieldSetForDag } from '../../src/profile/from-dag.js';
import { profileInventory } from '../../src/profile/profile.js';
import { readAll, saved, savedColumns, savedRectangles } from '../inventory/reading.js';
import { cli, scratch } from '../support/cli.js';

const cells = (make, length = 60) => Array.from({ length }, (_, row) => make(row));
const cycle = (...values) => cells((row) => values[row % values.length]);
const YEARS = cells((row) => 1900 + 2 * row);

async function profileOf(columns, options) {
  const profile = await profileInventory(savedColumns({ id: cells((row) => row), ...columns }), options);
  return { ...profile, field: (name) => profile.fieldSet.fields.find((field) => field.name === name) };
}

describe('profile', () => {
  it('merges spellings of one category, and nothing else', async () => {
    const distinct = ['GasA', 'GasW', '1Story', '2Story', 'Radiator A', 'Radiator E', 'Insulated', 'Uninsulated'];
    const { field } = await profileOf({
      heating_system: cycle('Steam Boiler', 'Steam Boiler', 'STEAM-BOILER', 'Steam Boilr', ...distinct),
    });

    expect(field('heating_system').aliases).toEqual({ 'Steam Boiler': ['STEAM-BOILER', 'Steam Boilr'] });
    expect(field('heating_system').categories.toSorted()).toEqual(['Steam Boiler', ...distinct].toSorted());
  });

  it('decides for each column whether NA and None are answers', async () => {
    const { field } = await profileOf({
      year_built: YEARS,
      basement: cycle('Full', 'NA', 'Crawl', ''),
      cooling: cycle('Central', 'None'),
      wall_type: cycle('Brick', 'None', 'NA'),
      state: cycle('NC', 'ND'),
    });

    expect(field('basement').categories).toContain('NA');
    expect(field('cooling').categories).toContain('None');
    expect(field('wall_type')).toMatchObject({ categories: ['Brick'], missing_values: ['NA', 'None'] });
    expect(field('state').categories).toEqual(['NC', 'ND']);
  });

  it('finds fillers among numbers, and measures what is left', async () => {
    const { field } = await profileOf({ year_built: [0, 0, 9999, 1000, ...YEARS.slice(4)] });

    expect(field('year_built').missing_values).toEqual([0, 9999]);
    expect(field('year_built').data_quality_description).toMatch(
      /^56 of 60 rows \(93.3%\) have a value, from 1908 to 2018.*Impossible, so missing: 1000/,
    );
    expect(field('year_built').max_value).toBeGreaterThan(new Date().getFullYear());
  });

  it('takes no year of a sale or a report for the year built, and says that it found none', async () => {
    const { fieldSet, notices } = await profileOf({ sale_year: YEARS, year: cycle(2021, 2022), garage_yr_blt: YEARS });

    expect(fieldSet.fields).toEqual([]);
    expect(notices).toContainEqual(expect.stringContaining('year of construction'));
  });

  it('makes sense of a short file with plain names', async () => {
    const path = saved('building,year,type,area,floors\nb-1,1988,house,120,2\nb-2,2004,office,900,3\n');

    const { fieldSet } = await profileInventory(path, { region: 'NL' });

    expect(fieldSet.id_column).toBe('building');
    expect(fieldSet.fields.map(({ role }) => role)).toEqual(['year_built', 'building_type', 'floor_area', 'floors']);
  });

  it('keeps personal values out, whatever their column is called', async () => {
    const { yaml } = await profileOf({
      year_built: YEARS,
      owner_type: cycle('Woodhouse', 'Brickell'),
      style: cycle('12 Quince Street', '9 Quince Street'),
      c1: cycle('ann@quince.example', 'bo@quince.example'),
      c2: cycle('Ann Quince', 'Bo Quince'),
      heating_fuel: ['call (617) 555-0100', ...cycle('gas', 'oil').slice(1)],
    });

    expect(yaml).toContain('heating_fuel');
    expect(yaml).not.toMatch(/quince|Woodhouse|555/i);
  });

  it.each([
    ['floor_area', 1800, 'US-MA', 'ft2'],
    ['floor_area', 150, 'US-MA', 'm2'],
    ['floor_area', 1800, 'GB', 'm2'],
    ['floor_area_m2', 1800, 'US-MA', 'm2'],
    ['Floor area (sq ft)', 150, 'FR', 'ft2'],
    ['superficie', 1800, 'CA-QC', 'm2'],
  ])('reads %s of about %i in %s as %s', async (name, size, region, unit) => {
    const { fieldSet } = await profileOf({ [name]: cells((row) => size + row) }, { region });
    expect(fieldSet.direct.floor_area).toEqual({ column: name, unit });
  });

  it('uses columns that are named as parameters, and sees when a ratio is in percent', async () => {
    const { fieldSet } = await profileOf({ NFloors: cycle(1, 2), WWR: cycle(15, 30) });
    expect(fieldSet.direct).toEqual({ NFloors: { column: 'NFloors' }, WWR: { column: 'WWR', unit: 'percent' } });
  });

  it('keeps an id that repeats, and says that it does', async () => {
    const { fieldSet, yaml } = await profileOf({ id: cycle('a', 'b', 'c') });
    expect(fieldSet.id_column).toBe('id');
    expect(yaml).toContain('repeated in 57 of the 60 rows');
  });

  it('takes outlines that match the lot area for parcels', async () => {
    const lots = cells((row) => [20 + row, 30, { lot_area: (20 + row) * 30 * 10.76, living_area: 1500 + row }], 10);

    const { fieldSet, notices } = await profileInventory(savedRectangles(lots), { region: 'US' });

    expect(fieldSet.direct).toEqual({
      floor_area: { column: 'living_area', unit: 'ft2' },
      footprint: { ignore: true },
    });
    expect(notices).toContainEqual(expect.stringContaining('parcels'));
  });

  it('measures the whole of a long file, so that none of its values is set aside', async () => {
    const length = 30_000;
    const path = savedColumns({
      floor_area: cells((row) => (row === length - 7 ? 900_001 : 100 + row / 100), length),
      fuel: cells((row) => (row < 20_000 ? '' : ['gas', 'oil'][row % 2]), length),
    });

    const { fieldSet, rows } = await profileInventory(path, { region: 'FR' });

    expect(rows).toBe(length);
    expect(fieldSet.fields[0].categories).toEqual(['gas', 'oil']);
    expect(fieldSet.fields[1].data_quality_description).toMatch(/^Every row has a value, from 100 to 900001/);
    expect((await readAll(path, fieldSet)).inventory.setAside()).toEqual([]);
  });

  it('writes a field set that loads and reads its own file, whatever the names and cells', async () => {
    const name = fc.oneof(
      fc.constantFrom(
        'year_built',
        'fuel',
        'floor_area',
        'stories',
        'use',
        'height',
        'gas',
        'id',
        'Width',
        'WWR',
        '__proto__',
        'draw:x',
      ),
      fc.string({ minLength: 1 }),
    );
    const cell = fc.oneof(
      fc.constantFrom(
        '',
        'NA',
        'None',
        'yes',
        'Y',
        'no',
        '__proto__',
        '1,234',
        '1e400',
        '1950',
        'a: b',
        '-',
        '=',
        'gas',
        'GAS',
      ),
      fc.integer({ min: -9, max: 3000 }).map(String),
      fc.string(),
    );
    const column = fc.tuple(name, fc.array(cell, { minLength: 1, maxLength: 4 }));
    const property = fc.asyncProperty(fc.array(column, { minLength: 1, maxLength: 6 }), async (columns) => {
      const rows = cells(
        (row) => Object.fromEntries(columns.map(([key, values]) => [key, values[row % values.length]])),
        24,
      );
      const path = saved(rows.map((row, n) => JSON.stringify({ n, ...row })).join('\n'), 'rows.jsonl');

      const { fieldSet, yaml } = await profileInventory(path);

      const loaded = parseFieldSet(parse(yaml));
      expect(loaded.fields).toEqual(fieldSet.fields);
      expect((await readAll(path, loaded)).rows).toHaveLength(24);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('refuses a file with no rows', async () => {
    await expect(profileInventory(saved('id,year_built\n'))).rejects.toThrow(/no rows/);
  });
});

describe('the field set for a DAG that came without one', () => {
  const testing = (...conditions) => ({
    nodes: [
      {
        node_type: 'condition',
        branches: conditions.map(([field, operator, value]) => ({ condition: { field, operator, value } })),
      },
    ],
  });
  const path = savedColumns({
    'Year Built': [0, '1950s', 1975],
    Fuel: ['NATURAL GAS', 'peat', 'NULL'],
    floor_area_m2: [98, 200, 50],
    stories: [2, 2, 1],
  });

  it("reads cells as the DAG's conditions expect them", async () => {
    const dag = testing(['year_built', 'lt', 1960], ['fuel', 'in', ['natural_gas']], ['draw:fuel', 'lt', 0.5]);

    const { rows } = await readAll(path, await fieldSetForDag(dag, path), { fields: ['year_built', 'fuel'] });

    expect(rows.map(({ fields }) => Object.values(fields))).toEqual([
      [null, 'natural_gas'],
      [1955, 'peat'],
      [1975, null],
    ]);
    expect(rows[0].direct).toEqual({ NFloors: 2, Width: 7, Depth: 7 });
  });

  it('refuses an inventory that lacks a tested column', async () => {
    await expect(fieldSetForDag(testing(['fuels', 'eq', 'oil']), path)).rejects.toThrow(/no column "fuels".*"Fuel"/);
  });
});

describe('the profile command', () => {
  it('writes a field set that loads, and overwrites an edited one only with --force', async () => {
    const out = join(scratch(), 'fields.yaml');
    const inventory = savedColumns({ id: cells((row) => row), year_built: YEARS });
    const profile = (...more) => cli(['profile', inventory, '--region', 'fr', '--decimal', ',', '--out', out, ...more]);

    expect(await profile()).toMatchObject({ status: 0, stdout: expect.stringContaining('1 field from 60 rows') });
    expect(await loadFieldSet(out)).toMatchObject({ region: 'FR', id_column: 'id', reading: { decimal: ',' } });
    expect((await profile()).status).toBe(0);

    writeFileSync(out, '# mine\n', { flag: 'a' });
    expect(await profile()).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
    expect(readFileSync(out, 'utf8')).toContain('# mine');
    expect((await profile('--force')).status).toBe(0);
    expect(readFileSync(out, 'utf8')).not.toContain('# mine');
  });
});
