import fc from 'fast-check';
import proj4 from 'proj4';
import { describe, expect, it } from 'vitest';
import { measureFootprint } from '../../src/table/geometry/footprint.js';
import { feature, geojson, HOUSE, HOUSE_FOOTPRINT, integers, readAs, rectangle, wkb, wkt } from './fixtures.js';

const readCells = (cells, options?) =>
  readAs(
    'stock.csv',
    `id,shape\n${cells.map((cell, at) => `${at},"${cell.replaceAll('"', '""')}"`).join('\n')}`,
    options,
  );
const inMetres = async (cell) => (await readCells([cell], { crs: 'metres' })).footprints[0];
const withZ = HOUSE.map((point) => [...point, 12]);

describe('the rectangle', () => {
  it('recovers any rectangle, in either winding', () => {
    const side = fc.integer({ min: 2, max: 300 });
    const frame = { eastPerX: 1, eastPerY: 0, northPerX: 0, northPerY: 1 };
    const property = fc.property(
      side,
      side,
      fc.integer({ min: -44, max: 45 }),
      fc.boolean(),
      (width, depth, rotation, isClockwise) => {
        const ring = rectangle(650_000, 6_800_000, width, depth, rotation);
        const points = (isClockwise ? ring.toReversed() : ring).flat();
        expect(measureFootprint({ rings: [{ points, isHole: false }] }, frame)).toEqual({
          area: width * depth,
          width,
          depth,
          rotation,
        });
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('calls the side nearer east-west the width', async () => {
    expect(await inMetres(wkt(rectangle(0, 0, 20, 10, 80)))).toEqual({
      area: 200,
      width: 10,
      depth: 20,
      rotation: -10,
    });
  });

  it('shrinks to keep the area of a courtyard block, and adds parts', async () => {
    const courtyard = wkt(rectangle(0, 0, 40, 20), rectangle(1, 1, 37.5, 16));
    expect(await inMetres(courtyard)).toEqual({ area: 200, width: 20, depth: 10, rotation: 0 });
    const parts =
      'MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10, 0 0)), ((20 0, 30 0, 30 10, 20 10, 20 0), (21 1, 22 1, 22 2, 21 2, 21 1)))';
    expect((await inMetres(parts)).area).toBe(199);
  });
});

describe('a geometry column', () => {
  const multi = Buffer.concat([Buffer.of(1), integers(6, 1), wkb([HOUSE])]);

  it.each(
    Object.entries({
      WKT: wkt(HOUSE),
      'WKT with heights': wkt(withZ).replace('POLYGON', 'polygon z'),
      'a collection': `GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1, 2 0), ${wkt(HOUSE)})`,
      'an unclosed ring': wkt(HOUSE.slice(0, 4)),
      WKB: multi.toString('hex').toUpperCase(),
      'ISO WKB with heights': wkb([withZ], [1003]).toString('hex'),
      "PostGIS's WKB with heights": wkb([withZ], [0xa0000003, 4326]).toString('hex'),
      GeoJSON: JSON.stringify(feature({}).geometry),
    }),
  )('may hold %s', async (_form, cell) => {
    expect(await readCells([cell])).toMatchObject({ columns: ['id'], footprints: [HOUSE_FOOTPRINT] });
  });

  it('gives no footprint for points, lines and broken outlines', async () => {
    const cut = wkt(HOUSE, HOUSE).slice(0, -9);
    const others = [
      'POINT (3 45)',
      'LINESTRING (3 45, 3.1 45, 3 45.1)',
      'POLYGON EMPTY',
      cut,
      'POLYGON ((3 45, 3 45, 3 45))',
      '',
    ];
    expect((await readCells([...others, wkt(HOUSE)])).footprints).toEqual([...others.map(() => null), HOUSE_FOOTPRINT]);
    expect((await readCells(['POINT (3 45)'])).hasFootprints).toBe(false);
  });
});

describe('the CRS', () => {
  const UTM = '+proj=utm +zone=31 +datum=WGS84';
  const projected = (definition) => wkt(HOUSE.map((point) => proj4(definition, point)));

  it.each([
    ['EPSG:3857', 'EPSG:3857'],
    ['ESRI:102100', 'EPSG:3857'],
    ['epsg:32631', UTM],
    ['http://www.opengis.net/def/crs/EPSG/0/25831', UTM],
    ['urn:ogc:def:crs,crs:EPSG::32631,crs:EPSG::5703', UTM],
    ['32632', '+proj=utm +zone=32 +datum=WGS84'],
    [`${UTM} +units=us-ft`, `${UTM} +units=us-ft`],
  ])('%s gives true metres and true north', async (crs, definition) => {
    expect((await readCells([projected(definition)], { crs })).footprints).toEqual([HOUSE_FOOTPRINT]);
  });

  it('converts the feet of a state plane', async () => {
    const { footprints } = await readCells([`SRID=2249;${wkt(rectangle(656_167, 2_950_000, 100, 50))}`]);
    expect(footprints[0]).toMatchObject({ width: 30.48, depth: 15.24, rotation: 0 });
  });

  it('is inferred, with a notice, only for degrees', async () => {
    expect((await readCells([wkt(HOUSE)])).notices).toEqual([expect.stringMatching(/read as degrees.*--crs/)]);
    for (const cell of [projected(UTM), wkt(rectangle(10, 10, 20, 10))]) {
      expect(await readCells([cell])).toMatchObject({
        hasFootprints: false,
        notices: [expect.stringMatching(/not used.*--crs/)],
      });
    }
  });

  it('is doubted when the coordinates contradict it', async () => {
    const metres = await readAs(
      'stock.geojson',
      geojson([feature({ id: 1 }, [rectangle(700_000, 6_900_000, 20, 10)])]),
    );
    expect(metres).toMatchObject({ hasFootprints: false, notices: [expect.stringMatching(/does not fit.*--crs/)] });
    expect((await readCells([`SRID=2154;${wkt(HOUSE)}`])).footprints).toEqual([HOUSE_FOOTPRINT]);
  });

  it('is refused when given wrongly', async () => {
    await expect(readCells([wkt(HOUSE)], { crs: 'EPSG:99999' })).rejects.toThrow(/"EPSG:99999" is unknown/);
    await expect(readCells([wkt(HOUSE)], { crs: 'EPSG:2154' })).rejects.toThrow(/such as 3, 45, which do not fit/);
  });
});
