import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sidesFromFloorArea, sidesFromRectangle } from '../../src/inventory/geometry.js';
import { readAll, savedColumns, savedRectangles } from './reading.js';

const FLOORS = { name: 'floors', field_type: 'numeric', min_value: 1, max_value: 150 };
const BY_AREA = {
  fields: [FLOORS],
  direct: { NFloors: { column: 'floors' }, floor_area: { column: 'area', unit: 'm2' } },
};

async function building(cells, fieldSet = BY_AREA) {
  const columns = Object.fromEntries(Object.entries({ id: 'a', ...cells }).map(([name, cell]) => [name, [cell]]));
  const { rows, inventory } = await readAll(savedColumns(columns), fieldSet);
  return { ...rows[0], inventory };
}

describe('sides', () => {
  it('keep any floor area that fits, with both over 6 m', () => {
    const property = fc.property(
      fc.double({ min: 36.2, max: 1e6, noNaN: true }),
      fc.integer({ min: 1, max: 120 }),
      (area, floors) => {
        const sides = sidesFromFloorArea(area, floors);
        expect(Math.min(sides.width, sides.depth)).toBeGreaterThan(6);
        expect((sides.width * sides.depth * (sides.floors ?? floors)) / area).toBeCloseTo(1, 2);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  it('keep the area of any rectangle, and are either over 6 m or called too small', () => {
    const side = fc.oneof(
      fc.double({ min: 2, max: 80, noNaN: true }),
      fc.integer({ min: 5990, max: 6030 }).map((mm) => mm / 1000),
    );
    const property = fc.property(side, side, (width, depth) => {
      const sides = sidesFromRectangle(width, depth);
      expect(Math.min(sides.width, sides.depth) > 6).toBe(!('problem' in sides));
      expect((sides.width * sides.depth) / (width * depth)).toBeCloseTo(1, 2);
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});

describe('geometry from floor area', () => {
  it("is a square plan, from the column's unit", async () => {
    const fieldSet = { ...BY_AREA, direct: { ...BY_AREA.direct, floor_area: { column: 'area', unit: 'sq ft' } } };
    expect((await building({ area: 2000, floors: 2 }, fieldSet)).direct).toEqual({
      NFloors: 2,
      Width: 9.64,
      Depth: 9.64,
    });
  });

  it('rounds fractional storeys and still keeps the area', async () => {
    const { direct, notes } = await building({ area: 300, floors: 2.75 });
    expect(direct).toEqual({ NFloors: 3, Width: 10, Depth: 10 });
    expect(notes).toBe('2.75 floors rounded to 3');
  });

  it("puts a flat listed with its building's storeys on one floor", async () => {
    const { direct, notes } = await building({ area: 100, floors: 12 });
    expect(direct).toEqual({ NFloors: 1, Width: 10, Depth: 10 });
    expect(notes).toMatch(/kept on 1 of 12 floors/);
  });

  it('takes from a small house only the floors that it must', async () => {
    expect((await building({ area: 98, floors: 3 })).direct).toEqual({ NFloors: 2, Width: 7, Depth: 7 });
  });

  it('leaves a building that is too small its true sides, with the reason', async () => {
    const { direct, notes } = await building({ area: 25, floors: 1 });
    expect(direct).toEqual({ NFloors: 1, Width: 5, Depth: 5 });
    expect(notes).toMatch(/floor area of 25 m2 is too small/);
  });

  it('counts impossible floors as missing, for the DAG too, and lets the area wait for its floors', async () => {
    const { direct, fields, floorArea, notes } = await building({ area: 2000, floors: 99 });
    expect({ ...direct, ...fields, floorArea }).toEqual({
      NFloors: null,
      Width: null,
      Depth: null,
      floors: null,
      floorArea: 2000,
    });
    expect(notes).toMatch(/floors 99 is too many floors for the floor area/);
  });

  it('believes a real tower', async () => {
    expect((await building({ area: 30_000, floors: 84 })).direct.NFloors).toBe(84);
  });

  it('notes a bad cell once, though it is both a field and a direct value', async () => {
    expect((await building({ area: 200, floors: 900 })).notes).toBe('floors 900 is above 150, so it counts as missing');
  });

  it('says so when the unit is left open or contradicted', async () => {
    const area = { name: 'area', field_type: 'numeric', min_value: 1, max_value: 1e6, unit: 'ft2' };
    const open = await building({ area: 200 }, { fields: [], direct: { floor_area: { column: 'area' } } });
    const torn = await building({ area: 200, floors: 1 }, { ...BY_AREA, fields: [area] });
    expect(open.inventory.notices).toEqual([expect.stringContaining('has no unit')]);
    expect(torn.inventory.notices).toEqual([expect.stringContaining('its field says ft2')]);
  });
});

describe('geometry from footprints', () => {
  const direct = {
    NFloors: { column: 'floors' },
    height: { column: 'height', unit: 'ft' },
    floor_area: { column: 'area', unit: 'm2' },
  };
  const read = async (width, depth, properties, more) => {
    const path = savedRectangles([[width, depth, { floors: null, height: null, area: null, ...properties }]]);
    return (await readAll(path, { fields: [], direct: { ...direct, ...more } })).rows[0];
  };

  it('wins over the floor area', async () => {
    expect((await read(20, 10, { floors: 2, area: 900 })).direct).toMatchObject({
      NFloors: 2,
      Width: 20,
      Depth: 10,
      Rotation: 0,
    });
  });

  it('reshapes a narrow building at equal area, with a note', async () => {
    const { direct, notes } = await read(5, 15, {});
    expect(direct).toMatchObject({ Width: 6.01, Depth: 12.48 });
    expect(notes).toMatch(/5 by 15 m reshaped at equal area/);
  });

  it('takes floors from the height, else from floor area over footprint', async () => {
    expect((await read(20, 10, { height: 40, area: 400 })).direct).toMatchObject({ NFloors: 4, F2FHeight: 3.05 });
    expect((await read(20, 10, { area: 400 })).direct).toMatchObject({ NFloors: 2, F2FHeight: null });
  });

  it('counts an impossible height as missing', async () => {
    for (const height of [-1000, 2000, 9999]) {
      const { direct, notes } = await read(10, 10, { height });
      expect(direct.NFloors).toBeNull();
      expect(notes).toMatch(/^height .* counts as missing$/);
    }
  });

  it('can be turned off', async () => {
    const { direct } = await read(20, 10, { floors: 1, area: 100 }, { footprint: { ignore: true } });
    expect(direct).toMatchObject({ Width: 10, Depth: 10 });
  });
});

describe('direct values', () => {
  it('come from columns that are named as the parameters', async () => {
    const cells = { NFloors: 3, Width: 12.345, Depth: 9, wwr: 0.2, EPWURI: 'https://example.org/a.zip' };
    const { direct, inventory } = await building(cells, { fields: [] });
    expect(direct).toEqual({ NFloors: 3, Width: 12.345, Depth: 9, WWR: 0.2, EPWURI: 'https://example.org/a.zip' });
    expect(inventory.notices).toEqual([expect.stringContaining('NFloors')]);
  });

  it("do not take a lot's width and depth for the building's", async () => {
    expect((await building({ width: 25, depth: 100 }, { fields: [] })).direct).toEqual({});
  });

  it('can be fixed for all rows, or fill the gaps of a column', async () => {
    const direct = { WWR: { value: 15, unit: '%' }, F2FHeight: { column: 'storey', value: 10, unit: 'ft' } };
    const row = await building({ storey: '' }, { fields: [], direct });
    expect(row.inventory.constants).toEqual({ WWR: 0.15 });
    expect(row.direct).toEqual({ F2FHeight: 3.048 });
  });

  it.each([
    [{ Floors: { value: 2 } }, /no key "Floors".*"NFloors"/],
    [{ floor_area: { column: 'area', unit: 'acres' } }, /unit "acres".*m2 or ft2/],
    [{ WWR: { value: 15 } }, /direct\.WWR/],
    [{ Width: { value: 'wide' } }, /"wide", which is not a length/],
  ])('refuse %j', async (direct, message) => {
    await expect(building({ area: 100 }, { fields: [], direct })).rejects.toThrow(message);
  });
});
