import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { readAll, saved, savedColumns } from './reading.js';

const YEAR = { name: 'year_built', field_type: 'numeric', min_value: 1700, max_value: 2025 };
const AREA = { name: 'floor_area', field_type: 'numeric', min_value: 0, max_value: 1e6 };
const categorical = (categories, more) => ({ name: 'kind', field_type: 'categorical', categories, ...more });

async function readColumn(field, cells, { others = {}, options } = {}) {
  const path = savedColumns({ id: cells.map((_, row) => row), [field.name]: cells, ...others });
  const { inventory, rows } = await readAll(path, { fields: [field] }, options);
  return { inventory, values: rows.map(({ fields }) => fields[field.name]), notes: rows.map(({ notes }) => notes) };
}

describe("the field set's domain", () => {
  it('sets a value outside it aside, and says so in the row and in the tally', async () => {
    const { inventory, values, notes } = await readColumn(YEAR, [1950, 1000, 'old', 1000]);

    expect(values).toEqual([1950, null, null, null]);
    expect(notes.slice(0, 3)).toEqual([
      '',
      'year_built 1000 is below 1700, so it counts as missing',
      'year_built "old" is not a year, so it counts as missing',
    ]);
    expect(inventory.setAside()).toEqual([
      { column: 'year_built', reason: 'below 1700', rows: 2, examples: ['1000'] },
      { column: 'year_built', reason: 'not a year', rows: 1, examples: ['old'] },
    ]);
  });

  it('reads usual and declared markers as missing, without a note', async () => {
    const cells = ['', 'NULL', 'N/A', 'Not Available', '-', 'None', '0', '0.0', 1900];
    const { values, notes } = await readColumn({ ...YEAR, missing_values: [0, '1900'] }, cells);

    expect(new Set(values)).toEqual(new Set([null]));
    expect(notes.join('')).toBe('');
  });

  it('holds whatever the cells contain', async () => {
    const cell = fc.oneof(
      fc.string(),
      fc.double().map(String),
      fc.stringMatching(/^[\d,. e-]{1,9}$/),
      fc.constantFrom('GAS', '__proto__'),
    );
    const cells = fc.sample(cell, { seed: 2, numRuns: 3000 });
    const kind = categorical(['gas', 'oil', '__proto__']);
    const path = savedColumns({ id: cells.map((_, row) => row), year_built: cells, floor_area: cells, kind: cells });

    const { rows } = await readAll(path, { fields: [YEAR, AREA, kind] }, { delimiter: ',' });

    const seen = (name) => rows.map(({ fields }) => fields[name]).filter((value) => value !== null);
    expect(rows).toHaveLength(3000);
    expect(new Set(seen('kind'))).toEqual(new Set(['gas', '__proto__']));
    for (const { name, min_value, max_value } of [YEAR, AREA]) {
      expect(seen(name).filter((value) => !(value >= min_value && value <= max_value))).toEqual([]);
    }
  });
});

describe('categories', () => {
  it('match across case, spaces and separators, but an exact match wins', async () => {
    const { values } = await readColumn(categorical(['hot_water', 'mS', 'Ms']), [' HOT-WATER ', 'Ms', 'mS', 'steam']);
    expect(values).toEqual(['hot_water', 'Ms', 'mS', null]);
  });

  it('take 101, 101.0 and the number 101 for one', async () => {
    const path = saved('{"kind":101}\n{"kind":"101.0"}\n{"kind":"101"}\n', 'rows.jsonl');
    const { rows } = await readAll(path, { fields: [categorical(['101', '102'])] });
    expect(rows.map(({ fields }) => fields.kind)).toEqual(['101', '101', '101']);
  });

  it('meet a yes/no field in any wording, but not a list of codes', async () => {
    const cells = ['Y', 'true', 'Oui', '1', 'N', 'FALSE', '0'];
    expect((await readColumn(categorical(['yes', 'no', 'unknown']), cells)).values.join()).toBe(
      'yes,yes,yes,yes,no,no,no',
    );
    expect((await readColumn(categorical(['0', '1', '2']), ['Y', '1'])).values).toEqual([null, '1']);
  });

  it('keep NA and None where they are listed', async () => {
    const { values } = await readColumn(categorical(['NA', 'None']), ['NA', 'none', 'N/A', '']);
    expect(values).toEqual(['NA', 'None', null, null]);
  });

  it('follow aliases and declared markers', async () => {
    const field = categorical(['oil', 'unknown'], { aliases: { oil: ['Mazout'] }, missing_values: ['unknown'] });
    expect((await readColumn(field, ['MAZOUT', 'Unknown'])).values).toEqual(['oil', null]);
  });
});

describe('numbers that read both ways', () => {
  it('follow the rest of their column, whatever the other columns do', async () => {
    const others = { price: ['1.5', '2.5'] };
    expect((await readColumn(AREA, ['123,456', '80,5'], { others })).values).toEqual([123.456, 80.5]);
  });

  it('follow evidence that comes long after them', async () => {
    const { values } = await readColumn(AREA, ['123,456', ...Array(60_000).fill('80'), '80,5']);
    expect(values[0]).toBe(123.456);
  });

  it('take the reading that a building could have', async () => {
    expect((await readColumn(AREA, ['1.234', '2.500', '950'])).values).toEqual([1234, 2500, 950]);
  });

  it('follow the other columns when their own is silent', async () => {
    const { values, inventory } = await readColumn(AREA, ['123,456', '80'], { others: { price: ['1,5', '2'] } });
    expect(values).toEqual([123.456, 80]);
    expect(inventory.notices).toEqual([]);
  });

  it('are reported, with the option that settles them, when nothing in the file does', async () => {
    const guessed = await readColumn(AREA, ['123,456', '80']);
    const told = await readColumn(AREA, ['123,456', '80'], { options: { decimal: ',' } });

    expect(guessed.values[0]).toBe(123_456);
    expect(guessed.inventory.notices).toEqual([expect.stringMatching(/"floor_area".*"123,456".*--decimal/)]);
    expect(told.values[0]).toBe(123.456);
    expect(told.inventory.notices).toEqual([]);
  });
});

describe('columns', () => {
  const path = savedColumns({ Key: ['007', '007', ''], 'YEAR BUILT ': [1950, 1960, 1970], Part: [1, 2, ''] });

  it('keep ids as text, and lose no row to a repeated or empty one', async () => {
    const { rows } = await readAll(path, { id_column: 'key', fields: [YEAR] });
    expect(rows.map(({ id, fields }) => [id, fields.year_built])).toEqual([
      ['007', 1950],
      ['007', 1960],
      ['3', 1970],
    ]);
    expect(rows[2].notes).toMatch(/id is empty/);
  });

  it('join the parts of a composite id', async () => {
    const { rows } = await readAll(path, { id_column: ['Key', 'Part'], fields: [] });
    expect(rows.map(({ id }) => id)).toEqual(['007-1', '007-2', '3']);
  });

  it.each([
    ['the DAG needs', { fields: [{ ...YEAR, name: 'year_bilt' }] }, 'YEAR BUILT'],
    ['id_column names', { fields: [], id_column: 'Kye' }, 'Key'],
    ['direct.NFloors names', { fields: [], direct: { NFloors: { column: 'Parts' } } }, 'Part'],
  ])('that %s must exist, and the nearest is suggested', async (purpose, fieldSet, nearest) => {
    const error = await readAll(path, fieldSet).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`which ${purpose}.`);
    expect(error.message).toContain(`"${nearest}"`);
  });

  it('are not guessed between when two are equally like a name', async () => {
    const twins = savedColumns({ Year_Built: [1950], YEAR_BUILT: [1960], depth: [1], DEPTH: [2] });
    await expect(readAll(twins, { fields: [YEAR] })).rejects.toThrow(/both "Year_Built" and "YEAR_BUILT"/);
    expect((await readAll(twins, { fields: [{ ...YEAR, name: 'YEAR_BUILT' }] })).rows[0].fields.YEAR_BUILT).toBe(1960);
  });

  it('need not exist for a field that the DAG never tests', async () => {
    const { inventory } = await readAll(path, { fields: [AREA, YEAR] }, { fields: ['year_built'] });
    expect(inventory.fieldNames).toEqual(['year_built']);
  });

  it("are read with the field set's reading options, unless others are given", async () => {
    const stacked = saved('name,floor_area\nid,floor_area\na,"123,456"\n');
    const fieldSet = { reading: { header_row: 2, decimal: ',' }, fields: [AREA] };
    expect((await readAll(stacked, fieldSet)).rows).toMatchObject([{ id: 'a', fields: { floor_area: 123.456 } }]);
    expect((await readAll(stacked, fieldSet, { decimal: '.' })).rows[0].fields.floor_area).toBe(123_456);
  });
});
