import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { profileInventory } from '../../src/profile/profile.js';
import { csvText, readAll, saved } from '../inventory/reading.js';

const HEADER = [
  'id',
  'year_built',
  'building_type',
  'heating_fuel',
  'central_air',
  'floor_area_m2',
  'stories',
  'remarks',
];
const [YEAR, TYPE, FUEL, AIR, AREA, STORIES, REMARKS] = [1, 2, 3, 4, 5, 6, 7];
const ROWS = Array.from({ length: 60 }, (_, row) => [
  String(row + 1).padStart(4, '0'),
  row % 11 === 5 ? '' : 1885 + 10 * (row % 13),
  ['Single family', 'Two family', 'Café', 'Office'][row % 4],
  ['Natural gas', 'Oil', 'Electricity', '', 'Natural gas'][row % 5],
  ['Yes', 'No', 'No'][row % 3],
  row % 17 === 3 ? '' : 95.5 + 61.25 * row,
  [1, 1.5, 2, 3][row % 4],
  `visit ${row}`,
]);
const CLEAN = csvText([HEADER, ...ROWS]);

const changed = (columns, change, delimiter) =>
  csvText(
    [HEADER, ...ROWS.map((row) => row.map((cell, at) => (columns.includes(at) && cell !== '' ? change(cell) : cell)))],
    delimiter,
  );
const missingAs = (marker) => csvText([HEADER, ...ROWS.map((row) => row.map((cell) => (cell === '' ? marker : cell)))]);
const headed = (change) => csvText([HEADER.map(change), ...ROWS]);
const localised = (locale, delimiter) => changed([AREA, STORIES], (cell) => cell.toLocaleString(locale), delimiter);

const FORMS = {
  'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'UTF-16 with tabs': Buffer.from(`\ufeff${csvText([HEADER, ...ROWS], '\t')}`, 'utf16le'),
  'Windows-1252': Buffer.from(CLEAN, 'latin1'),
  'decomposed accents': CLEAN.normalize('NFD'),
  gzip: gzipSync(CLEAN),
  'semicolons and German numbers': localised('de-DE', ';'),
  'French numbers': localised('fr-FR', ';'),
  'Swiss numbers': localised('de-CH'),
  'quoted thousands separators': localised('en-US'),
  'quoted decimal commas': changed([AREA, STORIES], (cell) => String(cell).replace('.', ',')),
  'title rows': `Building register\nPrinted 2024-01-31\n\n${CLEAN}`,
  'empty rows': CLEAN.replace(/\n(?=00[123]0)/g, '\n\n,,,,,,,\n'),
  'quoted line breaks': changed([REMARKS], (cell) => `${cell}\nsee "plan"`),
  'upper-case headers with spaces': headed((name) => ` ${name.toUpperCase().replaceAll('_', ' ')} `),
  'upper-case categories with spaces': changed([TYPE, FUEL, AIR], (cell) => ` ${cell.toUpperCase()} `),
  'years as floats': changed([YEAR], (year) => `${year}.0`),
  'years with a thousands separator': changed([YEAR], (year) => year.toLocaleString('en-US')),
  'years as ISO dates': changed([YEAR], (year) => `${year}-01-01`),
  'years as local dates': changed([YEAR], (year) => `31/12/${year}`),
  'years as bands': changed([YEAR], (year) => `${year - 4}-${year + 4}`),
  'years as decades': changed([YEAR], (year) => `${year - 5}s`),
  'NA for missing': missingAs('NA'),
  'NULL for missing': missingAs('NULL'),
  'None for missing': missingAs('None'),
  'a dash for missing': missingAs('-'),
};

const profiled = async (path) => (await profileInventory(path, { region: 'US-MA' })).fieldSet;
const cleanFieldSet = await profiled(saved(CLEAN));
const { rows: cleanRows } = await readAll(saved(CLEAN), cleanFieldSet);

/** A profile keeps the file's own spellings, so only what they stand for can be compared. */
const meaningOf = (rows) =>
  rows.map((row) => ({
    ...row,
    fields: Object.values(row.fields).map((value) => String(value).normalize().toLowerCase()),
  }));

describe('a re-saved inventory', () => {
  it('starts from a sample that is read in full', () => {
    expect(cleanRows[1]).toEqual({
      id: '0002',
      fields: {
        year_built: 1895,
        building_type: 'Two family',
        heating_fuel: 'Oil',
        central_air: 'No',
        floor_area_m2: 156.75,
        stories: 1.5,
      },
      direct: { NFloors: 2, Width: 8.85, Depth: 8.85 },
      floorArea: null,
      notes: '1.5 floors rounded to 2',
    });
  });

  it.each(Object.entries(FORMS))('gives the same buildings with %s', async (_form, content) => {
    const path = saved(content);

    expect((await readAll(path, cleanFieldSet)).rows).toEqual(cleanRows);
    expect(meaningOf((await readAll(path, await profiled(path))).rows)).toEqual(meaningOf(cleanRows));
  });
});
