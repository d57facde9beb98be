import { expect, it } from 'vitest';
import { xlsx } from './file-writers.js';
import { readAs, zip } from './fixtures.js';

const STOCK = [
  ['id', 'year'],
  ['a', 1950],
  ['b', 1960],
];
const styled = (style, value) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });

async function readCells(cells, options?) {
  const rows = [['id', 'value'], ...cells.map((cell, at) => [at, cell])];
  const table = await readAs('book.xlsx', xlsx({ Data: rows }, options));
  return { ...table, values: table.rows.map((row) => row[1]) };
}

it('picks the sheet with the data, says so, and takes another when told', async () => {
  const words = Array.from({ length: 9 }, () => ['Field', 'What it means']);
  const book = xlsx({ Notes: words, Empty: [], Old: [...STOCK, ['c', 1]], Stock: STOCK }, { hidden: ['Old'] });
  expect(await readAs('book.xlsx', book)).toMatchObject({
    rows: STOCK.slice(1),
    notices: ['The sheet "Stock" is read, not "Notes", "Old". To read another, give --sheet.'],
  });
  expect((await readAs('book.xlsx', book, { sheet: 'old' })).rows).toHaveLength(3);
  expect((await readAs('book.xlsx', book, { sheet: '3' })).rows).toHaveLength(3);
  await expect(readAs('book.xlsx', book, { sheet: 'Stok' })).rejects.toThrow(/no sheet "Stok".*Did you mean "Stock"/);
});

it('finds a table under titles and beside a margin', async () => {
  const rows = [['Building stock'], [], ...STOCK.map((row) => [null, ...row]), [], [null, 'c', null]];
  expect(await readAs('book.xlsx', xlsx({ Data: rows }))).toMatchObject({
    columns: ['id', 'year'],
    rows: [...STOCK.slice(1), ['c', null]],
  });
});

it('gives dates as ISO text, in either date system', async () => {
  const formats = [14, 'yyyy\\-mm\\-dd hh:mm', '0.0 "days"'];
  const { values } = await readCells([styled(1, 18264), styled(2, 18264.5), styled(1, 1), styled(3, 18264)], {
    formats,
  });
  expect(values).toEqual(['1950-01-01', '1950-01-01T12:00:00', '1900-01-01', 18264]);
  expect((await readCells([styled(1, 0)], { formats, properties: 'date1904="1"' })).values).toEqual(['1904-01-01']);
});

it('keeps the zeros that a number format shows', async () => {
  const { values } = await readCells([styled(1, 2139), styled(2, 21391234), styled(3, 2.5)], {
    formats: ['00000', '00000\\-0000', '0.00'],
  });
  expect(values).toEqual(['02139', '02139-1234', 2.5]);
});

it('joins rich text, without its phonetic guides', async () => {
  const strings = ['<r><t>Brick </t></r><r><rPr><b/></rPr><t>&amp; stone_x000A_</t></r><rPh><t>guide</t></rPh>'];
  expect((await readCells([{ attributes: 't="s"', xml: '<v>0</v>' }], { strings })).values).toEqual([
    'Brick & stone\n',
  ]);
});

it("reads a formula's saved value, and notes one that has none", async () => {
  const { values, notes } = await readCells([
    { xml: '<f>0.1+0.2</f><v>0.30000000000000004</v>' },
    { attributes: 't="str"', xml: '<f>A1</f><v>007</v>' },
    { attributes: 't="b"', xml: '<v>1</v>' },
    { attributes: 't="e"', xml: '<f>1/0</f><v>#DIV/0!</v>' },
    { xml: '<f>A1</f>' },
  ]);
  expect(values).toEqual([0.3, '007', true, null, null]);
  expect(notes).toEqual({ 4: expect.stringContaining('row 6 has a formula') });
});

it('reads a workbook under another extension, or inside a zip', async () => {
  const book = xlsx({ Data: STOCK });
  expect((await readAs('book.csv', book)).rows).toEqual(STOCK.slice(1));
  expect((await readAs('book.zip', zip({ 'data/book.xlsx': book }))).rows).toEqual(STOCK.slice(1));
});
