import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { openTable } from '../../src/table/open-table.js';
import { scratch } from '../support/cli.js';

/** Writes files into a new folder, and gives the path of the first. */
export function saveAll(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

export const save = (name, content) => saveAll({ [name]: content });

/** A whole table, with its rows as arrays and its notes by row. */
export async function readAll(path, options?) {
  const table = await openTable(path, options);
  const [rows, footprints, notes] = [[], [], {}];
  for await (const batch of table.read(table.columns, { footprints: true })) {
    for (const [row, note] of batch.notes ?? []) notes[rows.length + row] = note;
    for (let row = 0; row < batch.length; row++) rows.push(batch.columns.map((cells) => cells[row]));
    footprints.push(...batch.footprints);
  }
  return { ...table, rows, footprints, notes };
}

export const readAs = (name, content, options?) => readAll(save(name, content), options);

export function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' }));
}

export const parquet = (columnData, options = {}) => Buffer.from(parquetWriteBuffer({ columnData, ...options }));

/** A closed, counter-clockwise ring, turned about its first corner. */
export function rectangle(x, y, width, depth, degrees = 0) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const corners = [
    [0, 0],
    [width, 0],
    [width, depth],
    [0, depth],
    [0, 0],
  ];
  return corners.map(([east, north]) => [x + east * cos - north * sin, y + east * sin + north * cos]);
}

/** 20 m by 10 m at 45° north, where a degree is 78,846.8 m east and 111,131.8 m north. */
export const HOUSE = rectangle(3, 45, 20 / 78_846.8, 10 / 111_131.8);
export const HOUSE_FOOTPRINT = { area: 200, width: 20, depth: 10, rotation: 0 };

export const wkt = (...rings) =>
  `POLYGON (${rings.map((ring) => `(${ring.map((point) => point.join(' ')).join(', ')})`).join(', ')})`;

export const integers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

/** `header` is the type, and the SRID if the type calls for one. */
export function wkb(rings, header = [3]) {
  const body = rings.flatMap((ring) => [integers(ring.length), doubles(ring.flat())]);
  return Buffer.concat([Buffer.of(1), integers(...header, rings.length), ...body]);
}

export const feature = (properties, rings = [HOUSE]) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
});
export const geojson = (features, members = {}) => JSON.stringify({ type: 'FeatureCollection', features, ...members });
