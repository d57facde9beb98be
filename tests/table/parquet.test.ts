import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { HOUSE, HOUSE_FOOTPRINT, parquet, readAs, rectangle, wkb, zip } from './fixtures.js';

const read = (columns, options?) => readAs('stock.pq', parquet(columns, options));

/** A Zstandard frame of one raw block. */
function zstd(bytes) {
  const frame = Buffer.from('28b52ffda000000000000000', 'hex');
  frame.writeUInt32LE(bytes.length, 5);
  frame.writeUIntLE((bytes.length << 3) | 1, 9, 3);
  return Buffer.concat([frame, bytes]);
}

/** An LZ4 block of literals only. */
function lz4(bytes) {
  const more = bytes.length - 15;
  const length = more < 0 ? [bytes.length << 4] : [0xf0, ...Array(Math.floor(more / 255)).fill(255), more % 255];
  return Buffer.concat([Buffer.from(length), bytes]);
}

it.each(['UNCOMPRESSED', 'LZ4_RAW', 'SNAPPY', 'GZIP', 'BROTLI', 'ZSTD'])(
  'reads %s pages over several row groups',
  async (codec) => {
    const ids = Array.from({ length: 5000 }, (_, at) => at);
    const uses = ids.map((id) => ['home', 'café', null][id % 3]);
    const compressors = { GZIP: gzipSync, BROTLI: brotliCompressSync, ZSTD: zstd, LZ4_RAW: lz4 };
    const columns = [
      { name: 'id', data: ids, type: 'INT32' },
      { name: 'use', data: uses, type: 'STRING' },
    ];
    const { rows } = await read(columns, { codec, compressors, rowGroupSize: 3000, pageSize: 4000 });
    expect(rows).toEqual(ids.map((id) => [id, uses[id]]));
  },
);

it('keeps long ids exact, and gives decimals, floats and dates as they were written', async () => {
  const values = [
    [{ type: 'INT64' }, 9007199254740993n, '9007199254740993'],
    [{ type: 'INT64' }, 1950n, 1950],
    [
      { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, converted_type: 'DECIMAL', scale: 0, precision: 25 },
      12345678901234567891n,
      '12345678901234567891',
    ],
    [{ type: 'INT32', converted_type: 'DECIMAL', scale: 2, precision: 9 }, -120.35, -120.35],
    [{ type: 'FLOAT' }, 2.7, 2.7],
    [{ type: 'DOUBLE' }, NaN, null],
    [{ type: 'INT32', converted_type: 'DATE' }, new Date('1850-03-01'), '1850-03-01'],
    [{ type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, new Date('2001-02-03T04:05:06Z'), '2001-02-03T04:05:06'],
  ];
  const elements = values.map(([element], at) => ({ name: `c${at}`, repetition_type: 'OPTIONAL', ...element }));
  const columns = values.map(([, value], at) => ({ name: `c${at}`, data: [value] }));
  const { rows } = await read(columns, {
    schema: [{ name: 'root', num_children: values.length }, ...elements],
    statistics: false,
  });
  expect(rows).toEqual([values.map(([, , cell]) => cell)]);
});

it('spreads a struct over columns, and gives a list as JSON', async () => {
  const schema = [
    { name: 'root', num_children: 2 },
    { name: 'heat', repetition_type: 'OPTIONAL', num_children: 1 },
    { name: 'fuel', repetition_type: 'OPTIONAL', type: 'BYTE_ARRAY', converted_type: 'UTF8' },
    { name: 'years', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'OPTIONAL', type: 'INT64' },
  ];
  const table = await read(
    [
      { name: 'heat', data: [{ fuel: 'gas' }, null] },
      { name: 'years', data: [[1950n, 1990n], null] },
    ],
    { schema },
  );
  expect(table).toMatchObject({
    columns: ['heat.fuel', 'years'],
    rows: [
      ['gas', '[1950,1990]'],
      [null, null],
    ],
  });
});

it('measures bare WKB, also from inside a zip', async () => {
  const file = parquet([
    { name: 'id', data: ['a', 'b'] },
    { name: 'blob', data: [wkb([HOUSE]), null], type: 'BYTE_ARRAY' },
  ]);
  expect(await readAs('stock.zip', zip({ 'stock.parquet': file }))).toMatchObject({
    columns: ['id'],
    footprints: [HOUSE_FOOTPRINT, null],
  });
});

it("takes GeoParquet's primary column and its CRS", async () => {
  const outline = (width) => [wkb([rectangle(700_000, 6_900_000, width, 10)])];
  const geo = {
    primary_column: 'walls',
    columns: { walls: { encoding: 'WKB', crs: { id: { authority: 'EPSG', code: 2154 } } } },
  };
  const columns = [
    { name: 'geometry', data: outline(90), type: 'BYTE_ARRAY' },
    { name: 'walls', data: outline(20), type: 'BYTE_ARRAY' },
  ];
  const table = await read(columns, { kvMetadata: [{ key: 'geo', value: JSON.stringify(geo) }] });
  expect(table).toMatchObject({ footprints: [{ width: 20, depth: 10 }], notices: [] });
});
