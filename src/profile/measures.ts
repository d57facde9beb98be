import { splitUnit } from '../inventory/numbers.js';
import { factorOf, parseQuantity, QUANTITIES, quantityOfRole, type Quantity } from '../inventory/quantities.js';
import { mentions, terms, type ColumnName } from '../vocabulary/columns-names.js';
import type { Candidate } from './candidates.js';
import type { Column } from './column.js';
import { quantile } from './number-summary.js';
import type { Sample } from './sample.js';

export interface UnitGuess {
  readonly unit: string;
  /** Completes "The unit is m2, …". */
  readonly because: string;
  /** Neither stated nor measured against something else in the file. */
  readonly isAssumed: boolean;
}

export interface Evidence {
  readonly sample: Sample;
  readonly floors?: Column;
  readonly region?: string;
}

const SQUARE_FEET_IN_M2 = 10.764;
const M2_IN_ACRE = 4046.86;
const LEAST_ROWS_COMPARED = 5;
const LEAST_FLOOR_AREA_IN_FT2 = 300;

const NAMED_UNITS = {
  area: {
    m2: terms('m2 sqm qm mq sqmeters sqmetres squaremet'),
    ft2: terms('ft2 *sqft sqfeet sf gsf sfla squarefeet squarefoot pi2'),
  },
  length: { m: terms('m meter meters metre metres'), ft: terms('ft feet'), cm: terms('cm') },
};
const METRIC_LANGUAGES = terms(`surface superficie shab shon emprise hauteur *flaeche *hoehe bgf *oppervlak *hoogte
  grondvlak bvo altura huella`);
const LOT = terms('lotarea lotsize landarea parcelarea lotsf landsf acres acreage grundstuecksflaeche contenance');

/** Where floor areas are commonly listed in square feet. */
const SQUARE_FOOT_COUNTRIES = /^(US|CA|PR|IN|HK)/;

/** The unit of an area or a height, from the best evidence that the file has. */
export function guessUnit(candidate: Candidate, evidence: Evidence): UnitGuess | undefined {
  const { column, purpose } = candidate;
  const quantity = quantityOfRole(purpose);
  const { dimension } = quantity;
  if (dimension !== 'area' && dimension !== 'length') return undefined;
  const stated = unitInCells(column, quantity) ?? unitInName(column.wording, dimension);
  if (stated !== undefined) return stated;
  const median = quantile(column.numbers(quantity).values, 0.5);
  return dimension === 'area' ? areaUnit(candidate, median, evidence) : heightUnit(column, median, evidence);
}

function asStated(unit: string | undefined): UnitGuess | undefined {
  return unit === undefined ? undefined : { unit, because: 'as the file states', isAssumed: false };
}

function unitInCells(column: Column, quantity: Quantity): UnitGuess | undefined {
  const units = column.entries.slice(0, 20).map(([cell]) => splitUnit(String(cell)).unit);
  return asStated(units.find((unit) => factorOf(quantity, unit) !== undefined));
}

export function unitInName(name: ColumnName, dimension: 'area' | 'length'): UnitGuess | undefined {
  return asStated(Object.entries(NAMED_UNITS[dimension]).find(([, spellings]) => mentions(name, spellings))?.[0]);
}

function areaUnit({ column, purpose }: Candidate, median: number, { sample, floors, region }: Evidence): UnitGuess {
  const storeys = floors && sampled(sample, floors, QUANTITIES.floors);
  const built = storeys && sample.footprints.map((footprint, row) => (footprint?.area ?? NaN) * (storeys[row] ?? NaN));
  const ratio = quantile(ratios(sampled(sample, column, QUANTITIES.area), built ?? []), 0.5);
  // Flats and parcels make the ratio rough, so only a clear one counts.
  if (ratio > 5 || (ratio > 0.4 && ratio < 1.6 && median < 400)) {
    return { unit: ratio > 5 ? 'ft2' : 'm2', because: 'going by the footprints', isAssumed: false };
  }
  const assumed = (unit: string, because: string): UnitGuess => ({ unit, because, isAssumed: true });
  if (mentions(column.wording, METRIC_LANGUAGES)) return assumed('m2', 'going by the language');
  if (region !== undefined && !SQUARE_FOOT_COUNTRIES.test(region)) return assumed('m2', 'going by the region');
  const small = quantile(column.numbers(QUANTITIES.area).values, 0.2);
  if (purpose === 'floor_area' && small < LEAST_FLOOR_AREA_IN_FT2) {
    return assumed('m2', `as ${Math.round(small)} ft2 would be too small for a building`);
  }
  const because = `going by ${region === undefined ? '' : 'the region and '}a median of ${Math.round(median)}`;
  return assumed(median < 400 ? 'm2' : 'ft2', because);
}

function heightUnit(column: Column, median: number, { sample, floors, region }: Evidence): UnitGuess {
  const storeys = floors === undefined ? [] : sampled(sample, floors, QUANTITIES.floors);
  const storey = quantile(ratios(sampled(sample, column, QUANTITIES.height), storeys), 0.5);
  if (storey > 0) return { unit: storey > 7.5 ? 'ft' : 'm', because: 'going by the floors', isAssumed: false };
  const mayBeFeet = (region === undefined || region.startsWith('US')) && !mentions(column.wording, METRIC_LANGUAGES);
  return { unit: mayBeFeet && median > 14 ? 'ft' : 'm', because: `going by a median of ${median}`, isAssumed: true };
}

/** Whether a column is the area of the file's outlines, in any usual unit. */
export function measuresOutlines(column: Column, sample: Sample): boolean {
  const outlines = sample.footprints.map((footprint) => footprint?.area ?? NaN);
  const found = ratios(sampled(sample, column, QUANTITIES.number), outlines);
  return [1, SQUARE_FEET_IN_M2, 1 / M2_IN_ACRE].some((factor) =>
    [0.2, 0.8].every((share) => Math.abs(quantile(found, share) / factor - 1) < 0.15),
  );
}

/** The column of lot areas that shows the outlines to be parcels and not buildings, if there is one. */
export function parcelAreaColumn(columns: readonly Column[], sample: Sample): Column | undefined {
  return columns.find((column) => mentions(column.wording, LOT) && measuresOutlines(column, sample));
}

function sampled(sample: Sample, column: Column, quantity: Quantity): number[] {
  return (sample.cells.get(column.name) ?? []).map((cell) => parseQuantity(cell, quantity, column.mark));
}

/** In rising order; none if too few rows have both numbers. */
function ratios(numerators: readonly number[], denominators: readonly number[]): [number, number][] {
  const found = denominators
    .map((denominator, row) => (numerators[row] ?? NaN) / denominator)
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  return found.length < LEAST_ROWS_COMPARED ? [] : found.sort((a, b) => a - b).map((ratio) => [ratio, 1]);
}
