import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { dbf, shp } from './file-writers.js';
import { HOUSE, HOUSE_FOOTPRINT, readAll, readAs, rectangle, saveAll, zip } from './fixtures.js';

const FIELDS = [
  ['ID', 'N', 20],
  ['USE', 'C', 12],
  ['BUILT', 'D', 8],
  ['HEATED', 'L', 1],
];
const TABLE = dbf(FIELDS, [
  [' ', '9007199254740993', 'Café', '19500131', 'T'],
  ['*', '2', 'Deleted', '19600101', 'F'],
  [' ', '*'.repeat(20), '', '00000000', '?'],
]);
const EXPECTED = {
  rows: [
    ['9007199254740993', 'Café', '1950-01-31', true],
    [null, null, null, null],
  ],
  footprints: [HOUSE_FOOTPRINT, null],
};
const SHAPES = [[HOUSE], [rectangle(3, 45, 0.001, 0.001)], null];
const PRJ = 'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]]]';
const PARTS = { ...shp(SHAPES), dbf: TABLE, prj: PRJ };
const named = (parts, name = (extension) => `homes.${extension}`) =>
  Object.fromEntries(Object.entries(parts).map(([extension, content]) => [name(extension), content]));

it.each(
  Object.entries({
    'its .shp': () => saveAll(named(PARTS)),
    'its .dbf': () => saveAll(named({ dbf: TABLE, ...PARTS })),
    'its folder': () => dirname(saveAll(named(PARTS))),
    'upper-case extensions': () => saveAll(named(PARTS, (extension) => `homes.${extension.toUpperCase()}`)),
    'a sub-folder of a zip': () =>
      saveAll({ 'all.zip': zip(named(PARTS, (extension) => `gis/2024/homes.${extension}`)) }),
    'no index': () => saveAll(named({ shp: PARTS.shp, dbf: TABLE })),
    heights: () => saveAll(named({ ...PARTS, ...shp(SHAPES, { type: 15 }) })),
    measures: () => saveAll(named({ ...PARTS, ...shp(SHAPES, { type: 25 }) })),
    'gaps left by editing': () => saveAll(named({ ...PARTS, ...shp(SHAPES, { gap: 12 }) })),
  }),
)('reads a Shapefile given %s, without its deleted records', async (_form, make) => {
  expect(await readAll(make())).toMatchObject(EXPECTED);
});

it('picks the buildings among the Shapefiles of a zip, and takes another when told', async () => {
  const roads = named(
    { ...shp([null]), dbf: dbf([['ROAD', 'C', 4]], [[' ', 'Main']]) },
    (extension) => `roads.${extension}`,
  );
  const archive = zip({ ...roads, ...named(PARTS, (extension) => `buildings.${extension}`) });
  expect(await readAs('all.zip', archive)).toMatchObject({
    ...EXPECTED,
    notices: [expect.stringMatching(/"roads.shp".*--layer/)],
  });
  expect((await readAs('all.zip', archive, { layer: 'roads' })).rows).toEqual([['Main']]);
});

it.each([
  ['Café', 'windows-1252', '', 0],
  ['Café', 'utf-8', 'ISO-8859-1', 0],
  ['Café', 'windows-1252', 'UTF-8', 0],
  ['Café', 'utf-8', 'System', 0x57],
  ['Łódź', 'windows-1250', 'ANSI 1250\r\n', 0],
  ['Łódź', 'iso-8859-2', '88592', 0],
  ['Łódź', 'cp852', '', 0x64],
])('reads %s in %s when the .cpg says %j and the code-page byte is %i', async (text, encoding, cpg, driver) => {
  const table = dbf([['USE', 'C', 9]], [[' ', iconv.encode(text, encoding)]], driver);
  expect((await readAll(saveAll(named({ dbf: table, cpg })))).rows).toEqual([[text]]);
});

it('drops a character that the width of its field cut in two', async () => {
  const table = dbf([['USE', 'C', 4]], [[' ', 'été']]);
  expect((await readAll(saveAll(named({ dbf: table, cpg: 'UTF-8' })))).rows).toEqual([['ét']]);
});

it('tells holes from parts, whichever way they wind', async () => {
  const rings = [rectangle(500, 500, 20, 10), rectangle(502, 502, 5, 4), rectangle(530, 500, 10, 10)];
  const windings = [rings, rings.map((ring) => ring.toReversed()), [rings[1], rings[2].toReversed(), rings[0]]];
  const path = saveAll(
    named({
      ...shp(windings),
      dbf: dbf(
        [['ID', 'N', 1]],
        [
          [' ', '1'],
          [' ', '2'],
          [' ', '3'],
        ],
      ),
    }),
  );
  expect((await readAll(path, { crs: 'metres' })).footprints.map(({ area }) => area)).toEqual([280, 280, 280]);
});

it('refuses parts that are missing or do not belong together', async () => {
  await expect(readAs('homes.shp', PARTS.shp)).rejects.toThrow(/has no .dbf beside it/);
  await expect(readAll(saveAll(named({ ...PARTS, ...shp([[HOUSE]]) })))).rejects.toThrow(/each of the 3 records/);
});
