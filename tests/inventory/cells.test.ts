import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numberReadings, plainNumber } from '../../src/inventory/numbers.js';
import { parseQuantity, QUANTITIES } from '../../src/inventory/quantities.js';
import { fold } from '../../src/inventory/spelling.js';

describe('numbers', () => {
  it.each([
    ['1234.5', 1234.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['1\u202f234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1,234,567', 1_234_567],
    ['1.234.567', 1_234_567],
    ['12,34,567', 1_234_567],
    ['0,125', 0.125],
    ['−3', -3],
    ['1.2E+03', 1200],
    ['1E2', 100],
    ['$52,000.00', 52_000],
    [' 12 ', 12],
    ['.5', 0.5],
  ])('reads %s the same under either decimal mark', (text, value) => {
    expect(parseQuantity(text, QUANTITIES.number, '.')).toBe(value);
    expect(parseQuantity(text, QUANTITIES.number, ',')).toBe(value);
  });

  it.each(['12-14', '1,2,3', '0x10', 'Infinity', '.', '12 apples', '1.2.3'])('finds no number in %s', (text) => {
    expect(parseQuantity(text, QUANTITIES.number, '.')).toBeNaN();
  });

  it("converts a cell's own unit to the column's", () => {
    expect(parseQuantity('85 m²', QUANTITIES.area, '.', 'm2')).toBe(85);
    expect(parseQuantity('1,000 sq ft', QUANTITIES.area, '.', 'm2')).toBeCloseTo(92.903, 3);
    expect(parseQuantity('15%', QUANTITIES.share, '.')).toBe(0.15);
  });

  it('gives exactly the same double on the quick path as on the slow one', () => {
    const decimals = fc.tuple(fc.nat(9_999_999), fc.stringMatching(/^\d{0,7}$/)).map((parts) => parts.join('.'));
    fc.assert(
      fc.property(decimals, (text) => plainNumber(text, '.') === numberReadings(text)['.']),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('years', () => {
  it.each([
    [1950.0, 1950],
    ['1950.0', 1950],
    ['1950,00', 1950],
    ['1,950', 1950],
    ['1950-06-30', 1950],
    ['1950-06-30T00:00:00Z', 1950],
    ['30/06/1950', 1950],
    ['30.06.1950', 1950],
    ['June 30, 1950', 1950],
    [19_500_630, 1950],
    ['c. 1950', 1950],
    ['1950-06', 1950],
    ['1950-1966', 1958],
    ['1950–66', 1958],
    ['1980_2000', 1990],
    ['England and Wales: 1967-1975', 1971],
    ['1960s', 1965],
    ['1960er', 1965],
    ['années 1960', 1965],
    ['before 1900', 1890],
    ['<1940', 1930],
    ['pre_1940', 1930],
    ['avant 1948', 1938],
    ['vor 1919', 1909],
    ['voor 1906', 1896],
    ['antes de 1900', 1890],
    ['2012 onwards', 2014],
    ['après 2013', 2015],
    ['2010+', 2012],
    ['2010_present', 2012],
    ['2010 to present', 2012],
    ['about 1950', 1950],
    ['pre1940', 1930],
    ['1950_59', 1954],
  ])('reads %s as %i', (cell, year) => {
    expect(parseQuantity(cell, QUANTITIES.year, '.')).toBe(year);
  });

  it.each(['old', '6/30/50', '1966-1950', '1900, 1950, 1980'])('finds no year in %s', (text) => {
    expect(parseQuantity(text, QUANTITIES.year, '.')).toBeNaN();
  });
});

describe('storeys', () => {
  it.each([
    ['2Story', 2],
    ['1.5Fin', 1.5],
    ['1 1/2 storey', 1.5],
    ['2½', 2.5],
    ['Two story', 2],
    ['One and one half story', 1.5],
    ['3 Story +', 3],
    ['4+', 4],
    ['Colonial 2 sty', 2],
    ['R+3', 4],
    ['RDC', 1],
    ['2 étages', 2],
    ['3-geschossig', 3],
  ])('reads %s as %d', (text, storeys) => {
    expect(parseQuantity(text, QUANTITIES.floors, '.')).toBe(storeys);
  });

  it.each(['Split level', 'Type 2', '2 Family', '1Fam'])('finds no storeys in %s', (text) => {
    expect(parseQuantity(text, QUANTITIES.floors, '.')).toBeNaN();
  });
});

describe('spellings', () => {
  it.each([
    ['Hot Water', 'HOT-WATER'],
    ['single_family', ' Single Family '],
    ['Résidentiel', 'Re\u0301sidentiel'],
    ['101', '101.0'],
    ['020', '20'],
    ['1980_2000', '1980 - 2000'],
    ['Year\u00a0Built', '\ufeffyear_built'],
  ])('takes %s and %s for one', (one, other) => {
    expect(fold(one)).toBe(fold(other));
  });

  it.each([
    ['<1940', '>1940'],
    ['1.5', '15'],
    ['2-4', '24'],
    ['A+', 'A'],
    ['B-', 'B'],
    ['-1', '1'],
    ['住宅', '商業'],
    ['?', '-'],
  ])('keeps %s apart from %s', (one, other) => {
    expect(fold(one)).not.toBe(fold(other));
  });
});
