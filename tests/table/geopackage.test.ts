import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { openTable } from '../../src/table/open-table.js';
import { geopackage } from './file-writers.js';
import { HOUSE, HOUSE_FOOTPRINT, readAs, rectangle, save, zip } from './fixtures.js';

const HOMES = {
  rows: [
    [[HOUSE], 'Mill', 9007199254740993n, 1],
    [null, 'Barn', null, 0],
  ],
};
const EXPECTED = {
  columns: ['fid', 'name', 'year', 'heated'],
  rows: [
    [1, 'Mill', '9007199254740993', true],
    [2, 'Barn', null, false],
  ],
  footprints: [HOUSE_FOOTPRINT, null],
};

it('reads a layer of any name, zipped or in write-ahead mode', async () => {
  expect(await readAs('stock.gpkg', geopackage({ 'a"; DROP': HOMES }))).toMatchObject(EXPECTED);
  expect(await readAs('stock.gpkg', geopackage({ homes: HOMES }, 'PRAGMA journal_mode = WAL'))).toMatchObject(EXPECTED);
  expect(
    await readAs('stock.zip', zip({ 'stock.gpkg': geopackage({ homes: HOMES }) }), { layer: 'homes' }),
  ).toMatchObject(EXPECTED);
});

it('prefers the layer of buildings, says so, and takes another when told', async () => {
  const many = Array(5).fill([null, 'x', 1, 1]);
  const file = geopackage({ addresses: { type: 'POINT', rows: many }, parcels: { rows: many }, batiment: HOMES });
  expect(await readAs('stock.gpkg', file)).toMatchObject({
    ...EXPECTED,
    notices: [expect.stringMatching(/"batiment" is read.*--layer/)],
  });
  expect((await readAs('stock.gpkg', file, { layer: 'Parcels' })).rows).toHaveLength(5);
  await expect(readAs('stock.gpkg', file, { layer: 'parcel' })).rejects.toThrow(/Did you mean "parcels"/);
});

it.each([
  ['a code', 7, 20],
  ['a definition', 8, 6.1],
  ['nothing', -1, undefined],
])('takes the CRS from a table that gives %s', async (_what, srs, width) => {
  const rows = [[[rectangle(700_000, 6_900_000, 20, 10)], 'Mill', 1950, 1]];
  expect((await readAs('stock.gpkg', geopackage({ homes: { srs, rows } }))).footprints[0]?.width).toBe(width);
});

it('keeps the order of rows despite an index, and writes nothing beside the file', async () => {
  const path = save('stock.gpkg', geopackage({ homes: HOMES }, 'CREATE INDEX by_name ON homes (name)'));
  const seen = [];
  for await (const batch of (await openTable(path)).read(['name']))
    seen.push(batch.columns[0], readdirSync(dirname(path)));
  expect(seen).toEqual([['Mill', 'Barn'], ['stock.gpkg']]);
});
