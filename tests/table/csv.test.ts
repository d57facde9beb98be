import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { CsvCursor } from '../../src/table/formats/csv-cursor.js';
import { openTable } from '../../src/table/open-table.js';
import { readAs, save, zip } from './fixtures.js';

const COLUMNS = ['id', 'année', 'use'];
const ROWS = [
  ['007', '1950', 'Café'],
  ['008', null, 'Home'],
  ['009', '2001', 'Shop'],
];
const lines = (delimiter = ',') => [COLUMNS, ...ROWS].map((row) => row.join(delimiter));
const CLEAN = `${lines().join('\n')}\n`;
const filler = (rows) => Array.from({ length: rows }, (_, at) => `${at},1900,Home\n`).join('');
const read = (content, options?) => readAs('stock.csv', content, options);

describe('a re-saved file reads like the clean one', () => {
  it.each(
    Object.entries({
      'no final line end': CLEAN.trimEnd(),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      'CR only': CLEAN.replaceAll('\n', '\r'),
      'mixed line ends': CLEAN.replace('\n', '\r\n').replace('Home\n', 'Home\r'),
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(lines('\t').join('\r\n'), 'utf-16le', { addBOM: true }),
      'unmarked UTF-16': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      semicolons: lines(';').join('\n'),
      pipes: lines('|').join('\n'),
      'a sep= line': `sep=^\n${lines('^').join('\n')}`,
      'every cell quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'spaces around quotes': CLEAN.replace(/[^,\n]+/g, ' "$&" '),
      'a title': `Building stock\n\n${CLEAN}`,
      'a padded title': `Building stock,,\nExported:,2024-01-01,\n,,\n${CLEAN}`,
      'keys and values on top': `Publisher,City\nYear,2024\nLicence,Open\n${CLEAN}`,
      'a title with commas': `Stock, by use, by year, all wards, draft\n${CLEAN}`,
      'a title as wide as the table': `Stock, Springfield, 2024\n\n${CLEAN}`,
      'a title with commas over semicolons': `Stock, Springfield, 2024\n${lines(';').join('\n')}`,
      comments: `# Source: the city, "open data\n# id, year, use\n${CLEAN}`,
      'empty rows': `\n\n${CLEAN.replace('Home\n', 'Home\n,,\n \n')},,\n\x1a`,
      'empty columns': CLEAN.replace(/^(.+?),(.*)$/gm, ',$1,,$2,,'),
      'a row of units': CLEAN.replace('use\n', 'use\n-,yr,\n'),
      'a total and a source at the end': `${CLEAN}Total,3951,\n\nSource: the city\n`,
      'a repeated header': CLEAN.replace('008', `\ufeff${lines()[0]}\n008`),
      'decomposed and spaced names': CLEAN.replace('année', ' anne\u0301e\u00a0'),
      gzip: gzipSync(CLEAN),
      'a zip with notes': zip({
        'README.txt': 'Words. '.repeat(99),
        'data/stock.csv': CLEAN,
        '__MACOSX/._stock.csv': 'x',
      }),
    }),
  )('%s', async (_form, content) => {
    const { columns, rows, notes } = await read(content);
    expect({ columns, rows, notes }).toEqual({ columns: COLUMNS, rows: ROWS, notes: {} });
  });
});

describe('delimiters', () => {
  it('is not misled by decimal commas, or by commas in names', async () => {
    expect((await read('area, m2;height, m\n10,5;3,2\n20,5;6,1\n')).rows).toEqual([
      ['10,5', '3,2'],
      ['20,5', '6,1'],
    ]);
  });

  it('is not misled by lists inside cells', async () => {
    expect((await read('id,uses\n1,a;b;c;d\n2,c;d;e;f\n3,e|f;g;h;i\n')).columns).toEqual(['id', 'uses']);
  });

  it('names --delimiter when it finds one column, and obeys it', async () => {
    expect((await read('id:year\n1:1950\n')).notices).toEqual([expect.stringContaining('--delimiter')]);
    expect((await read('id:year\n1:1950\n', { delimiter: ':' })).rows).toEqual([['1', '1950']]);
    await expect(read(CLEAN, { delimiter: '::' })).rejects.toThrow(/Give one character/);
  });
});

describe('headers', () => {
  it('makes any header into unique names', async () => {
    const { columns } = await read(',a,a,a_2,__proto__,"Year\r\n built"\n1,2,3,4,5,6\n');
    expect(columns).toEqual(['column_1', 'a', 'a_3', 'a_2', '__proto__', 'Year built']);
  });

  it.each([
    ['#,name,year\n1,a,1950\n2,b,1960\n', '#'],
    ['id,2019,2020,2021\na,1,2,3\nb,4,5,6\n', 'id'],
    ['id,use_2020,fuel\nA,home,gas\nB,shop,oil\n', 'id'],
    ['id,year,area\n-,yr,m2\n1,1950,80\n2,1960,90\n', 'id'],
    ['id,year,area,\n1,1950,80,x\n2,1960,90,y\n', 'id'],
    ['id,year,a,b,c,d\n1,1950,,,,\n2,1960,,,,\n', 'id'],
    ['a,b,c,d\nx,,,\n,x,,\n,,x,\n,,,x\nx,,,\n,x,,\n,,x,\n,,,x\n', 'a'],
    ['Identity,,Size,\nid,name,area,floors\n1,a,80,2\n2,b,90,3\n', 'id'],
  ])('finds the header of %j', async (content, first) => {
    expect((await read(content)).columns[0]).toBe(first);
  });

  it('says which row it took, and takes another when told', async () => {
    expect((await read(`Stock\n\n${CLEAN}`)).notices).toEqual([expect.stringMatching(/row 3.*--header-row/)]);
    expect((await read(`a,b,c\n${CLEAN}`, { headerRow: 2 })).rows).toEqual(ROWS);
    await expect(read(CLEAN, { headerRow: 9 })).rejects.toThrow(/no column names in row 9/);
  });

  it('warns of a file with no header', async () => {
    expect((await read(filler(5))).notices).toEqual([expect.stringContaining('looks like data')]);
  });

  it('reads a header with no rows, and refuses a file with nothing', async () => {
    expect(await read('id,year\n')).toMatchObject({ columns: ['id', 'year'], rows: [] });
    await expect(read('\n,,\n')).rejects.toThrow(/is empty/);
  });
});

describe('rows', () => {
  it('keeps stray quotes as text', async () => {
    const { rows } = await read('id,note\n1,2" x 4" studs\n2,"Old" Mill\n3,"The "Old" Mill"\n4,6"\n');
    expect(rows.map((row) => row[1])).toEqual(['2" x 4" studs', '"Old" Mill', 'The "Old" Mill', '6"']);
  });

  it('reads quotes and legacy bytes that first appear late', async () => {
    const { rows, notices } = await read(
      Buffer.from(`id,year,use\n${filler(30_000)}x,1,"Caf\xe9, ""A""\nB"\n`, 'latin1'),
    );
    expect([rows.length, rows.at(-1)]).toEqual([30_001, ['x', '1', 'Café, "A"\nB']]);
    expect(notices).toEqual([expect.stringMatching(/Windows-1252.*"Café".*--encoding/)]);
  });

  it.each([
    ['at the end', `a,1,"two\nlines"\n${filler(9000)}b,2,"Mill\n${filler(3)}`, 9004],
    ['before another quoted cell', `a,1,"Mill\n${filler(3)}b,2,"Shop"\n`, 2],
  ])('gives the line of a quote left open %s', async (_where, body, line) => {
    await expect(read(`id,year,use\n${body}`)).rejects.toThrow(new RegExp(`stock.csv, line ${line}: .* never closed`));
  });

  it('keeps ragged rows, with a note', async () => {
    const { rows, notes } = await read(`${CLEAN}010,1960\n011,1970,Shop,Flat\n012,1980,Home,\n`);
    expect(rows.slice(3)).toEqual([
      ['010', '1960', null],
      ['011', '1970', 'Shop'],
      ['012', '1980', 'Home'],
    ]);
    expect(notes).toEqual({
      3: 'line 5 has 2 cells where the header has 3',
      4: expect.stringMatching(/line 6 has surplus.*"Flat"/),
    });
  });

  it('says that it left out a final total, and keeps a building that may be one', async () => {
    expect((await read(`${CLEAN}TOTAL,3951,\n`)).notices).toEqual([expect.stringMatching(/above row 5 \("TOTAL"\)/)]);
    expect((await read(`${CLEAN}Total,1980,Petrol station\n`)).rows).toHaveLength(4);
    const { rows, notes } = await read(`${CLEAN}Total,3951,\n010,1960,Home\n`);
    expect([rows.length, notes]).toEqual([5, { 3: expect.stringContaining('may be a total') }]);
  });

  it('streams the wanted columns in the order asked, again on each call', async () => {
    const table = await openTable(save('stock.csv', `id,year,use\n${filler(20_000)}`));
    for (let pass = 0; pass < 2; pass++) {
      const batches = [];
      for await (const batch of table.read(['use', 'id'])) batches.push(batch);
      expect(batches.length).toBeGreaterThan(2);
      expect(batches[0].columns.map((cells) => cells[1])).toEqual(['Home', '1']);
      expect(batches.at(-1).progress).toBe(1);
    }
    expect(() => table.read(['yaer'])).toThrow(/no column "yaer". Did you mean "year"/);
  });

  it('reads back any cells, wherever the text is cut', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', ' ', '"', ',', '\n', 'é'), maxLength: 5 });
    const grid = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 6 });
    const property = fc.property(
      grid,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 9 }),
      (rows, end, size) => {
        const spell = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
        const text = rows.map((row) => row.map(spell).join(',') + end).join('');
        const [cursor, found] = [new CsvCursor(',', 'made'), []];
        for (let at = 0; at < text.length + size; at += size) {
          cursor.feed(text.slice(at, at + size), at >= text.length);
          while (cursor.next())
            found.push(Array.from({ length: cursor.width }, (_, index) => cursor.cell(index) ?? ''));
        }
        expect(found).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
