import { expect, it } from 'vitest';
import { describeShared, sharedPath } from '../support/shared.js';
import { readAll } from './fixtures.js';

const read = (file) => readAll(sharedPath('inventories', file));
const column = (table, name) => table.rows.map((row) => row[table.columns.indexOf(name)]);
const howMany = (cells, value) => cells.filter((cell) => cell === value).length;

describeShared('real inventories', () => {
  it.each([
    ['cambridge-ma/ASSESSING_PropertyDatabase_FY2025.csv', 1000, 47, 'PropertyClass', 'CONDOMINIUM', 258],
    ['ames/AmesHousing.csv', 2930, 82, 'Bsmt Qual', 'NA', 79],
    ['seattle/2016_Building_Energy_Benchmarking.csv', 3376, 46, 'BuildingType', 'Campus', 24],
    ['boston-berdo/2016-reported-energy-and-water-metrics.xlsx', 1502, 23, 'Property Type', 'Office', 298],
    ['montreal/consommation-energetique-plus-2000m2-municipaux-2023.csv', 156, 12, 'Gaz_naturel', null, 25],
    ['olemps/BATIMENT.shp', 900, 52, 'USAGE1', 'Résidentiel', 741],
    ['olemps/BATIMENT.dbf', 900, 52, 'DATE_APP', null, 102],
    ['oshkosh/oshkosh_demo.geojson', 62, 79, 'YRBLT', null, 31],
    ['cambridge-somerville/buildings.pq', 1000, 51, 'YEAR_BUILT', 1900, 223],
  ])('reads every row of %s', async (file, rows, columns, name, value, times) => {
    const table = await read(file);
    expect([table.rows.length, table.columns.length, table.notes]).toEqual([rows, columns, {}]);
    expect(howMany(column(table, name), value)).toBe(times);
  });

  it.each([
    ['olemps/BATIMENT.shp', 160_044.9],
    ['oshkosh/oshkosh_demo.shp', 20_666],
    ['cambridge-somerville/buildings.pq', 172_020.6],
  ])('measures the footprints of %s within 0.1%%', async (file, total) => {
    const { footprints } = await read(file);
    for (const areaOf of [({ area }) => area, ({ width, depth }) => width * depth]) {
      expect(Math.abs(footprints.reduce((sum, footprint) => sum + areaOf(footprint), 0) / total - 1)).toBeLessThan(
        0.001,
      );
    }
  });

  it('gives the same table from both forms of Oshkosh', async () => {
    const { columns, rows, footprints } = await read('oshkosh/oshkosh_demo.geojson');
    expect(await read('oshkosh/oshkosh_demo.shp')).toMatchObject({ columns, rows, footprints });
  });
});
