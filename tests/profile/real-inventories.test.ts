import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseFieldSet } from '../../src/documents/field-set.js';
import { profileInventory } from '../../src/profile/profile.js';
import { readAll, sum } from '../inventory/reading.js';
import { cli, scratch } from '../support/cli.js';
import { describeShared, sharedPath } from '../support/shared.js';

const FILES = {
  cambridge: ['cambridge-ma/ASSESSING_PropertyDatabase_FY2025.csv', 'US-MA'],
  ames: ['ames/AmesHousing.csv', 'US-IA'],
  seattle: ['seattle/2016_Building_Energy_Benchmarking.csv', 'US-WA'],
  boston: ['boston-berdo/2016-reported-energy-and-water-metrics.xlsx', 'US-MA'],
  montreal: ['montreal/consommation-energetique-plus-2000m2-municipaux-2023.csv', 'CA-QC'],
  olemps: ['olemps/BATIMENT.shp', 'FR'],
  oshkosh: ['oshkosh/oshkosh_demo.geojson', 'US-WI'],
  oshkoshShapefile: ['oshkosh/oshkosh_demo.shp', 'US-WI'],
  somerville: ['cambridge-somerville/buildings.pq', 'US-MA'],
};

async function load(name) {
  const path = sharedPath('inventories', FILES[name][0]);
  const { yaml } = await profileInventory(path, { region: FILES[name][1] });
  const fieldSet = parseFieldSet(parse(yaml));
  const { rows } = await readAll(path, fieldSet);
  const field = (role) => fieldSet.fields.find((candidate) => candidate.role === role);
  const values = (role) => rows.map(({ fields }) => fields[field(role).name]);
  const rowsWith = (role, value) => values(role).filter((other) => other === value).length;
  return { fieldSet, yaml, rows, field, values, rowsWith };
}

const loaded = new Map();
const inventory = (name) => loaded.get(name) ?? loaded.set(name, load(name)).get(name);

describeShared('the eight real inventories, read through their own profiles', () => {
  it.each([
    ['cambridge', 1000, 'Condition_YearBuilt', 129, 1824, 2022],
    ['ames', 2930, 'Year Built', 0, 1872, 2010],
    ['seattle', 3376, 'YearBuilt', 0, 1900, 2015],
    ['boston', 1502, 'Year Built', 9, 1800, 2015],
    ['montreal', 156, 'Annee_construction', 0, 1823, 2018],
    ['olemps', 900, 'DATE_APP', 102, 1333, 2016],
    ['oshkosh', 62, 'YRBLT', 31, 1850, 1938],
    ['somerville', 1000, 'YEAR_BUILT', 7, 1820, 2021],
  ])('%s has %i buildings with distinct ids, dated by %s', async (name, count, column, missing, first, last) => {
    const { rows, field, values, rowsWith } = await inventory(name);
    const years = values('year_built').filter((year) => year !== null);

    expect(rows).toHaveLength(count);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(count);
    expect(field('year_built').name).toBe(column);
    expect([rowsWith('year_built', null), Math.min(...years), Math.max(...years)]).toEqual([missing, first, last]);
  });

  it.each([
    ['cambridge', 4_312_647, 'ft2'],
    ['ames', 4_394_093, 'ft2'],
    ['seattle', 320_158_022, 'ft2'],
    ['montreal', 1_061_034.63, 'm2'],
  ])('%s has a floor area of %d %s, which its geometry keeps', async (name, total, unit) => {
    const { rows, field, values } = await inventory(name);
    const modelled = rows.map(
      ({ direct, floorArea }) => floorArea ?? direct.Width * direct.Depth * (direct.NFloors ?? 0),
    );

    expect(field('floor_area').unit).toBe(unit);
    expect(sum(values('floor_area'))).toBeCloseTo(total, 2);
    expect(sum(modelled) / (total * (unit === 'ft2' ? 0.09290304 : 1))).toBeCloseTo(1, 3);
  });

  it.each([
    ['olemps', 160_044.9],
    ['oshkosh', 20_666],
    ['somerville', 172_020.6],
  ])('%s has footprints within 1%% of %d m2', async (name, total) => {
    const { rows } = await inventory(name);
    expect(Math.abs(sum(rows.map(({ direct }) => direct.Width * direct.Depth)) / total - 1)).toBeLessThan(0.01);
  });

  it.each([
    ['cambridge', 'building_type', { CONDOMINIUM: 258, 'SNGL-FAM-RES': 125 }],
    ['cambridge', 'heating_fuel', { Gas: 385, Oil: 32 }],
    ['ames', 'building_type', { '1Fam': 2425, TwnhsE: 233, Twnhs: 101 }],
    ['ames', 'heating_system', { GasA: 2885 }],
    ['ames', 'cooling', { Y: 2734 }],
    ['boston', 'building_type', { 'Multifamily Housing': 342, Office: 298 }],
    ['olemps', 'building_type', { Résidentiel: 741, Annexe: 64 }],
    ['oshkosh', 'building_type', { RESIDENTIAL: 30, COMMERCIAL: 25, MIXEDUSE: 7 }],
  ])('%s has its published counts of %s', async (name, role, counts) => {
    const { rowsWith } = await inventory(name);
    expect(Object.fromEntries(Object.keys(counts).map((category) => [category, rowsWith(role, category)]))).toEqual(
      counts,
    );
  });

  it.each([
    ['cambridge', 'heating_fuel', 570],
    ['boston', 'floor_area', 18],
    ['boston', 'building_type', 18],
    ['montreal', 'gas_use', 25],
    ['olemps', 'floors', 53],
    ['seattle', 'floors', 17],
    ['somerville', 'height', 23],
    ['somerville', 'floor_area', 18],
  ])('%s lacks %s in %i rows', async (name, role, missing) => {
    expect((await inventory(name)).rowsWith(role, null)).toBe(missing);
  });

  it('merges spellings, and keeps leading zeros in ids', async () => {
    expect((await inventory('cambridge')).field('wall').aliases['Aluminum-Vinyl']).toEqual(['ALUMNM-VINYL']);
    expect((await inventory('ames')).rows[0].id).toBe('0526301100');
  });

  it('tells the uses of commercial buildings apart, and doubts a church of 99 floors', async () => {
    const { rows, field } = await inventory('seattle');
    expect(field('building_type').categories).toContain('Hotel');
    expect(rows.find(({ id }) => id === '21611').notes).toMatch(/99 is too many floors/);
  });

  it('says why the complete year column of Oshkosh was passed over', async () => {
    expect((await inventory('oshkosh')).yaml).toContain('# Passed over "Year_Built": only 2 different values.');
  });

  it('gives Oshkosh the same buildings from both of its formats', async () => {
    expect((await inventory('oshkoshShapefile')).rows).toEqual((await inventory('oshkosh')).rows);
  });
});

describeShared('run, with only a place', () => {
  const text = (name) => ({ name, field_type: 'plaintext' });

  async function results(name) {
    const [file, region] = FILES[name];
    const out = join(scratch(), 'out');
    const zone = region === 'CA-QC' ? ['--climate-zone', '6A'] : [];
    expect(
      await cli(['run', sharedPath('inventories', file), '--region', region, ...zone, '--out', out]),
    ).toMatchObject({ status: 0 });
    const path = join(out, 'buildings.csv');
    const { rows } = await readAll(path, { fields: ['status', 'notes'].map(text) });
    return { csv: readFileSync(path, 'utf8'), rows };
  }

  it.each(Object.keys(FILES).filter((name) => !name.startsWith('oshkosh')))(
    'gives %s one result a row, invalid only where the building is too small',
    async (name) => {
      const { rows } = await results(name);
      const invalid = rows.filter(({ fields }) => fields.status !== 'ok');

      expect(rows.map(({ id }) => id)).toEqual((await inventory(name)).rows.map(({ id }) => id));
      expect(invalid.length / rows.length).toBeLessThan(0.1);
      expect(invalid.filter(({ fields }) => !fields.notes.includes('too small'))).toEqual([]);
    },
  );

  it('gives Oshkosh the same results from both of its formats', async () => {
    const [geojson, shapefile] = await Promise.all([results('oshkosh'), results('oshkoshShapefile')]);

    expect(geojson.rows.map(({ fields }) => fields.status)).toEqual(Array(62).fill('ok'));
    expect(shapefile.csv).toBe(geojson.csv);
  });
});
