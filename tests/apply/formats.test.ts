import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyDag } from '../../src/apply/apply-dag.js';
import { ByteBuffer } from '../../src/apply/formats/byte-buffer.js';
import { ParquetEncoder } from '../../src/apply/formats/parquet-encoder.js';
import { scratch } from '../support/cli.js';
import { FIELD_SET, homes, smallDag, smallStock, WEATHER } from '../support/small-stock.js';
import { queryDuckDb, readCsv, readJsonLines, readParquet } from './read-results.js';

async function write(stock, name, options = {}) {
  await applyDag(stock.dag, stock.inventory, stock.at(name), { fieldSet: stock.fieldSet, ...options });
  return stock.at(name);
}

const asText = (row) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, String(value ?? '') || null]));

describe('the three formats', () => {
  const awkward = () =>
    smallStock(['007,1900,2', '"a,""b""",2000,', 'Straße 🏠,soon,3', '"two\nlines",1930,1'], {
      header: 'parcel,year,floors',
      dag: smallDag({ base: { WWR: 0.2 }, old: { WindowTVis: 'clear', F2FHeight: 2.7, Rotation: -45.5 } }),
      fieldSet: { ...FIELD_SET, direct: { NFloors: { column: 'floors' } } },
    });

  it('hold the same table, as two other readers see it', async () => {
    const stock = awkward();
    const rows = readJsonLines(await write(stock, 'out.jsonl'));
    expect(rows.map(({ id }) => id)).toEqual(['007', 'a,"b"', 'Straße 🏠', 'two\nlines']);
    expect(rows[0]).toMatchObject({ WindowTVis: null, Rotation: -45.5, NFloors: 2, EPWURI: null, status: 'invalid' });
    expect(rows[0].notes).toContain('WindowTVis must be a number, not "clear"');
    expect(await readParquet(await write(stock, 'out.parquet'))).toEqual(rows);
    expect(await queryDuckDb('from read_parquet(?)', stock.at('out.parquet'))).toEqual(rows);
    expect(await readCsv(await write(stock, 'out.CSV'))).toEqual(rows.map(asText));
  });

  it('give Parquet columns their types', async () => {
    const columns = await queryDuckDb('describe from read_parquet(?)', await write(awkward(), 'out.parquet'));
    const types = Object.fromEntries(columns.map((column) => [column.column_name, column.column_type]));
    expect(types).toMatchObject({ id: 'VARCHAR', NFloors: 'INTEGER', Width: 'DOUBLE', HeatingFuel: 'VARCHAR' });
  });

  it('agree across many chunks and row groups', async () => {
    const stock = smallStock(homes(140_000));
    const [csv, parquet] = [await write(stock, 'out.csv'), await write(stock, 'out.parquet')];
    const digest = 'select count(*) as rows, sum(hash(id, HeatingFuel, InfiltrationACH, status, ordinal)) as digest';
    const of = (reader, path) =>
      queryDuckDb(`${digest} from (select *, row_number() over () as ordinal from ${reader}(?))`, path);
    const fromCsv = await of('read_csv', csv);
    expect(fromCsv[0].rows).toBe(140_000n);
    expect(await of('read_parquet', parquet)).toEqual(fromCsv);
  });

  it('are readable with no rows', async () => {
    const stock = smallStock([]);
    expect(readFileSync(await write(stock, 'out.csv'), 'utf8')).toMatch(/^id,EquipmentBase,.*,EPWURI,status,notes\n$/);
    expect(await queryDuckDb('from read_parquet(?)', await write(stock, 'out.parquet'))).toEqual([]);
  });
});

describe('Parquet', () => {
  it('reads back equal at every width of dictionary, with and without nulls', async () => {
    const rows = 3001;
    const cells = (kinds, hasNulls) =>
      Array.from({ length: rows }, (_, row) => (hasNulls && row % 7 === 3 ? null : ((row * 31) % kinds) / 4));
    const values = [1, 2, 3, 5, 17, 256, 257, 2999].flatMap((kinds) => [cells(kinds, false), cells(kinds, true)]);
    const encoder = new ParquetEncoder(values.map((_, at) => ({ name: `c${at}`, type: 'number' })));
    const path = join(scratch(), 'out.parquet');
    writeFileSync(path, Buffer.concat([...encoder.encode({ length: rows, values }), ...encoder.finish()]));
    for (const read of [await readParquet(path), await queryDuckDb('from read_parquet(?)', path)]) {
      expect(values.map((_, at) => read.map((row) => row[`c${at}`]))).toEqual(values);
    }
  });
});

describe('CSV', () => {
  it('neutralises what a spreadsheet would run, and leaves negative numbers alone', async () => {
    const ids = ['=1+1', '+cmd|x', '-2+3', '@SUM(A1)', '-12', 'a;=1', 'a-b'];
    const stock = smallStock(
      ids.map((id) => `"${id}",1900`),
      { dag: smallDag({ old: { Rotation: -30, HeatingFuel: '=evil()', DHWFuel: '=evil()' } }) },
    );
    const rows = await readCsv(await write(stock, 'out.csv'));
    expect(rows.map(({ id }) => id)).toEqual(["'=1+1", "'+cmd|x", "'-2+3", "'@SUM(A1)", '-12', 'a;=1', 'a-b']);
    expect(rows[0]).toMatchObject({ Rotation: '-30', DHWFuel: "'=evil()" });
    expect(readFileSync(stock.at('out.csv'), 'utf8')).toContain('\n"a;=1",');
    expect(readJsonLines(await write(stock, 'out.jsonl')).map(({ id }) => id)).toEqual(ids);
  });

  it('spells every number as JavaScript does', () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer().map((hundredths) => hundredths / 100),
      fc.nat(20_000).map((thousandths) => thousandths / 1000),
    );
    const property = fc.property(number, (value) => {
      const buffer = new ByteBuffer(1);
      buffer.decimal(value);
      expect(Buffer.from(buffer.take()).toString()).toBe(String(value));
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });
});

describe('compact results', () => {
  it.each([
    ['jsonl', readJsonLines],
    ['parquet', readParquet],
    ['csv', readCsv],
  ])('hold each archetype once, and join back to the full ones, in %s', async (extension, read) => {
    const stock = smallStock(homes(300), { dag: smallDag({ old: { NFloors: 3 } }) });
    const full = await read(await write(stock, `full.${extension}`, { weather: WEATHER }));
    const buildings = await read(await write(stock, `small.${extension}`, { weather: WEATHER, compact: true }));
    const archetypes = await read(stock.at(`small.archetypes.${extension}`));
    expect(archetypes.map(({ archetype }) => Number(archetype))).toEqual([1, 2, 3, 4]);
    expect(Object.keys(buildings[0]).join()).toBe(
      'id,archetype,WWR,F2FHeight,NFloors,Width,Depth,Rotation,EPWURI,status,notes',
    );
    expect(buildings.map((row) => ({ ...archetypes[row.archetype - 1], ...row, archetype: undefined }))).toEqual(full);
  });
});
