import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { dbf, geopackage, shp, workbookParts } from './file-writers.js';
import { feature, geojson, HOUSE, parquet, readAll, saveAll, wkb, wkt, zip } from './fixtures.js';

const RUNS = { seed: 5, numRuns: 80 };
const IDS = Array.from({ length: 12 }, (_, at) => at);
const CSV = `id,use,wkt\n${IDS.map((id) => `${id},"Café ""${id}""","${wkt(HOUSE)}"\n`).join('')}`;
const SHAPEFILE = shp(IDS.map(() => [HOUSE]));
const TABLE = dbf(
  [
    ['ID', 'N', 4],
    ['USE', 'C', 8],
  ],
  IDS.map((id) => [' ', `${id}`, 'Café']),
);
const PARTS = { 'a.shp': SHAPEFILE.shp, 'a.shx': SHAPEFILE.shx, 'a.dbf': TABLE };
const WORKBOOK = workbookParts(
  { Data: [['id', 'use'], ...IDS.map((id) => [id, 'Café'])] },
  { formats: ['yyyy', '000'], strings: ['<t>Shop</t>'] },
);
const COLUMNS = [
  { name: 'id', data: IDS, type: 'INT32' },
  { name: 'use', data: IDS.map((id) => (id % 3 ? 'Café' : null)), type: 'STRING' },
  { name: 'geometry', data: IDS.map(() => wkb([HOUSE])), type: 'BYTE_ARRAY' },
];

// `cut`: losing the end is always noticed. `sealed`: so is any change, by a checksum.
const SAMPLES = [
  { name: 'a.csv', content: CSV },
  { name: 'a.jsonl', content: IDS.map((id) => `${JSON.stringify(feature({ id }))}\n`).join('') },
  { name: 'a.geojson', content: geojson(IDS.map((id) => feature({ id }))), cut: true },
  { name: 'a.csv.gz', content: gzipSync(CSV), cut: true, sealed: true },
  { name: 'stored.zip', content: zip({ 'a.csv': CSV }, 0), cut: true, sealed: true },
  { name: 'shapes.zip', content: zip(PARTS), cut: true },
  { name: 'a.xlsx', content: zip(WORKBOOK), cut: true, sealed: true },
  ...Object.entries(WORKBOOK).map(([part, content]) => ({
    name: part.replaceAll('/', '-'),
    content,
    pack: (bytes) => zip({ ...WORKBOOK, [part]: bytes }),
  })),
  ...Object.entries(PARTS).map(([name, content]) => ({ name, content, beside: PARTS, cut: true })),
  { name: 'a.gpkg', content: geopackage({ homes: { rows: IDS.map((id) => [[HOUSE], 'Café', id, 1]) } }), cut: true },
  { name: 'snappy.parquet', content: parquet(COLUMNS), cut: true },
  { name: 'plain.parquet', content: parquet(COLUMNS, { codec: 'UNCOMPRESSED' }), cut: true },
];

describe.each(SAMPLES)('$name', ({ name, content, beside, pack = (bytes) => bytes, cut = false, sealed = false }) => {
  const whole = Buffer.from(content);
  const path = saveAll({ [name]: '', ...beside });

  /** The rows; undefined for a clear refusal. Any other exception fails the test. */
  async function rowsOf(bytes) {
    writeFileSync(path, pack(bytes));
    try {
      return (await readAll(path)).rows;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(path.replace(/\.\w+$/, ''));
      return undefined;
    }
  }

  it('is refused or read when cut short', async () => {
    const sound = await rowsOf(whole);
    expect(sound).toHaveLength(IDS.length);
    // The first few bytes of any format are a harmless line of text.
    const property = fc.asyncProperty(fc.integer({ min: 16, max: whole.length - 1 }), async (length) => {
      const rows = await rowsOf(whole.subarray(0, length));
      if (cut && rows) expect(rows).toEqual(sound);
    });
    await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
  });

  it('is refused or read when bytes are overwritten', async () => {
    const sound = await rowsOf(whole);
    const patch = fc.tuple(
      fc.noBias(fc.nat(whole.length - 1)),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff)),
      fc.integer({ min: 1, max: 4 }),
    );
    const property = fc.asyncProperty(fc.array(patch, { minLength: 1, maxLength: 3 }), async (patches) => {
      const bytes = Buffer.from(whole);
      for (const [at, byte, length] of patches) bytes.fill(byte, at, Math.min(at + length, bytes.length));
      const rows = await rowsOf(bytes);
      if (sealed && rows) expect(rows).toEqual(sound);
    });
    await fc.assert(property, RUNS);
  });
});
