import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { scratch } from '../support/cli.js';
import { doubles, integers, wkb, zip } from './fixtures.js';

function cellXml(value, reference) {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
  if (typeof value === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return `<c r="${reference}" ${value.attributes ?? ''}>${value.xml}</c>`;
}

function sheetXml(rows) {
  const rowXml = (cells, at) =>
    cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1))).join('');
  return `<worksheet><sheetData>${rows.map((cells, at) => `<row r="${at + 1}">${rowXml(cells, at)}</row>`).join('')}</sheetData></worksheet>`;
}

/** `sheets` maps names to rows. A cell is a value, or `{ attributes, xml }`. Style n has `formats[n - 1]`. */
export function workbookParts(sheets, { strings = [], formats = [], hidden = [], properties = '' } = {}) {
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="urn:types/${type}" Target="${target}"/>`;
  const sheet = (name, at) =>
    `<sheet name="${name}" r:id="s${at}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`;
  const ids = formats.map((format, at) => (typeof format === 'number' ? format : 164 + at));
  const custom = formats.map((format, at) =>
    ids[at] === format ? '' : `<numFmt numFmtId="${ids[at]}" formatCode='${format}'/>`,
  );
  const styles = [0, ...ids].map((id) => `<xf numFmtId="${id}"/>`);
  return {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map(sheet).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      ...names.map((_, at) => relation(`s${at}`, 'worksheet', `/xl/worksheets/${at}.xml`)),
      relation('t', 'sharedStrings', 'sharedStrings.xml'),
      relation('u', 'styles', 'styles.xml'),
    ].join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${custom.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/${at}.xml`, sheetXml(sheets[name])])),
  };
}

export const xlsx = (sheets, options?) => zip(workbookParts(sheets, options));

/** A field is `[name, type, length]`. A record is its deletion mark, then its values as text or bytes. */
export function dbf(fields, records, languageDriver = 0) {
  const header = Buffer.alloc(33 + 32 * fields.length);
  header.set([3, 124, 1, 1]);
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(
    fields.reduce((sum, field) => sum + field[2], 1),
    10,
  );
  header[29] = languageDriver;
  fields.forEach(([name, type, length], at) => {
    header.write(name.padEnd(11, '\0') + type, 32 + 32 * at);
    header[48 + 32 * at] = length;
  });
  header[header.length - 1] = 0x0d;
  const padded = (value, length) => Buffer.concat([Buffer.from(value), Buffer.alloc(length, ' ')], length);
  const rows = records.flatMap(([mark, ...values]) => [
    Buffer.from(mark),
    ...values.map((value, at) => padded(value, fields[at][2])),
  ]);
  return Buffer.concat([header, ...rows, Buffer.of(0x1a)]);
}

const bigEndian = (...values) => integers(...values).swap32();

function shapeRecord(rings, type) {
  if (rings === null) return integers(0);
  const points = rings.flat();
  const starts = rings.map((_, at) => rings.slice(0, at).flat().length);
  const heights = type === 5 ? [] : Array(2 + points.length).fill(7);
  return Buffer.concat([
    integers(type),
    Buffer.alloc(32),
    integers(rings.length, points.length, ...starts),
    doubles([...points.flat(), ...heights]),
  ]);
}

/** The .shp and .shx of shapes that are lists of rings, or null. `gap` bytes of litter precede each. */
export function shp(shapes, { type = 5, gap = 0 } = {}) {
  const header = (length) =>
    Buffer.concat([bigEndian(9994, 0, 0, 0, 0, 0, length / 2), integers(1000, type), Buffer.alloc(64)]);
  const [records, index] = [[], []];
  let length = 100;
  shapes.forEach((rings, at) => {
    const record = shapeRecord(rings, type);
    index.push(bigEndian((length + gap) / 2, record.length / 2));
    records.push(Buffer.alloc(gap, 9), bigEndian(at + 1, record.length / 2), record);
    length += gap + 8 + record.length;
  });
  return {
    shp: Buffer.concat([header(length), ...records]),
    shx: Buffer.concat([header(100 + 8 * shapes.length), ...index]),
  };
}

/** `layers` maps names to `{ type, srs, rows }`, a row being rings, a name, a year and a flag. */
export function geopackage(layers, sql = '') {
  const path = join(scratch(), 'made.gpkg');
  const database = new sqlite.Database(path);
  database.exec(`
    PRAGMA page_size = 1024; PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, 'undefined'), (7, 'epsg', 2154, 'undefined'),
      (8, 'NONE', 8, 'LOCAL_CS["Site grid",UNIT["Foot",0.3048]]'), (-1, 'NONE', -1, 'undefined');`);
  for (const [name, { type = 'POLYGON', srs = 4326, rows }] of Object.entries(layers)) {
    const table = `"${name.replaceAll('"', '""')}"`;
    database.exec(
      `CREATE TABLE ${table} (fid INTEGER PRIMARY KEY, geom BLOB, name TEXT, year INTEGER, heated BOOLEAN)`,
    );
    database.run('INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?)', [name, 'geom', type, srs]);
    for (const [rings, ...values] of rows) {
      const blob = rings && Buffer.concat([Buffer.from('GP\0\x03'), integers(srs), Buffer.alloc(32), wkb(rings)]);
      database.run(`INSERT INTO ${table} VALUES (NULL, ?, ?, ?, ?)`, [blob, ...values]);
    }
  }
  database.exec(sql);
  database.close();
  return readFileSync(path);
}
