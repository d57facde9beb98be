import { expect, it } from 'vitest';
import { feature, geojson, HOUSE, HOUSE_FOOTPRINT, readAs, rectangle } from './fixtures.js';

const RECORDS = [
  { id: 'a', note: '}] "[{\\' },
  { id: 'b', year: 1950 },
];
const jsonLines = (records, end = '\n') => records.map((record) => JSON.stringify(record) + end).join('');

it.each(
  Object.entries({
    'an array': JSON.stringify(RECORDS),
    'an indented array with a byte-order mark': `\ufeff${JSON.stringify(RECORDS, null, 2)}`,
    "an API's answer": JSON.stringify({ result: { fields: [{ name: 'id' }], records: RECORDS } }),
    'JSON Lines': jsonLines(RECORDS),
    'JSON Lines with blank lines and CRLF': jsonLines(RECORDS, '\r\n\r\n'),
    'JSON Lines with CR': jsonLines(RECORDS, '\r'),
    GeoJSON: geojson(RECORDS.map((record) => feature(record))),
    'a GeoJSON sequence': jsonLines(RECORDS.map((record) => feature(record))).replace(/^\{/gm, '\x1e{'),
  }),
)('reads %s, whatever the extension', async (_form, content) => {
  const { columns, rows } = await readAs('stock.txt', content);
  expect({ columns, rows }).toEqual({
    columns: ['id', 'note', 'year'],
    rows: [
      ['a', RECORDS[0].note, null],
      ['b', null, 1950],
    ],
  });
});

it('finds a key that first appears in the last of many records', async () => {
  const records = [...Array.from({ length: 20_000 }, (_, id) => ({ id })), { id: -1, fuel: 'gas' }];
  for (const content of [jsonLines(records), JSON.stringify(records)]) {
    const { rows } = await readAs('stock.json', content);
    expect([rows.length, rows.at(-1)]).toEqual([20_001, [-1, 'gas']]);
  }
});

it("keeps long ids exact, and reads Python's NaN as no value", async () => {
  const { rows } = await readAs(
    'stock.jsonl',
    '{"id": 9007199254740993, "area": NaN, "note": "NaN: 12345678901234567890"}',
  );
  expect(rows).toEqual([['9007199254740993', null, 'NaN: 12345678901234567890']]);
});

it('spreads nested objects over columns, and treats __proto__ as a name', async () => {
  const table = await readAs(
    'stock.jsonl',
    '{"__proto__": 1, "heat": {"fuel": "gas"}, "uses": ["a"]}\n{"constructor": 2}\n',
  );
  expect(table.columns).toEqual(['__proto__', 'heat.fuel', 'uses', 'constructor']);
  expect(table.rows).toEqual([
    [1, 'gas', '["a"]', null],
    [null, null, null, 2],
  ]);
});

it("makes a feature's id a column, and keeps features that lack parts", async () => {
  const features = [
    { ...feature({ year: 1950 }), id: 'way/1' },
    { type: 'Feature', properties: null, geometry: null },
  ];
  expect(await readAs('stock.geojson', geojson(features))).toMatchObject({
    columns: ['id', 'year'],
    rows: [
      ['way/1', 1950],
      [null, null],
    ],
    footprints: [HOUSE_FOOTPRINT, null],
    notices: [],
  });
  expect((await readAs('stock.geojson', geojson([{ ...feature({ ID: 5 }), id: 1 }]))).columns).toEqual([
    'feature_id',
    'ID',
  ]);
});

it('reads a lone feature or record', async () => {
  expect((await readAs('one.geojson', JSON.stringify(feature({ id: 1 }), null, 1))).footprints).toEqual([
    HOUSE_FOOTPRINT,
  ]);
  expect((await readAs('one.jsonl', '{"id": 1}\n')).rows).toEqual([[1]]);
});

it('obeys a crs member, even after the features', async () => {
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::2154' } };
  const content = geojson([feature({ id: 1 }, [rectangle(700_000, 6_900_000, 20, 10)])], { crs });
  expect((await readAs('stock.geojson', content)).footprints[0]).toMatchObject({ width: 20, depth: 10 });
});

it("reads Esri's JSON", async () => {
  const features = [{ attributes: { id: 1 }, geometry: { rings: [HOUSE] } }];
  const content = JSON.stringify({
    spatialReference: { wkid: 4326 },
    fields: [{ name: 'a' }, { name: 'b' }],
    features,
  });
  expect(await readAs('query.json', content)).toMatchObject({ rows: [[1]], footprints: [HOUSE_FOOTPRINT] });
});

it.each([
  ['stock.jsonl', '{"id": 1}\n{"id": 2}\n{"id": \n', /line 3: the record is not valid JSON/],
  ['stock.jsonl', '{"id": 1}\n{"id": 2}\n5\n', /line 3: "5" is not an object/],
  ['stock.json', '[\n{"id": 1},\n{"id": oops}\n]', /line 3: the record is not valid JSON/],
  ['stock.json', '[\n{"id": 1},\n{"id": 2}', /may be cut short/],
  ['stock.json', '[1, 2, 3]', /holds no records/],
])('says what is wrong with %s holding %j', async (name, content, message) => {
  await expect(readAs(name, content)).rejects.toThrow(message);
});

it('names --encoding when a Shift-JIS letter ends in the byte of a backslash', async () => {
  const bytes = Buffer.concat([Buffer.from('[{"use":"'), Buffer.from([0x95, 0x5c]), Buffer.from('"},{"use":"a"}]')]);
  await expect(readAs('stock.json', bytes)).rejects.toThrow('--encoding');
  expect((await readAs('stock.json', bytes, { encoding: 'shift_jis' })).rows).toEqual([['表'], ['a']]);
});
