import { extremeOf, rounded } from '../parameters.js';
import type { Rule, Values } from '../types.js';

const SIZES = ['HeatingSetpointSetback', 'CoolingSetpointSetback'];
const [NIGHT, WEEKEND, SUMMER] = ['NightSetback', 'WeekendSetback', 'SummerSetback'] as const;
const FACTORS = [NIGHT, WEEKEND, SUMMER];
const TOLERANCE = 1e-9;

const allZero = (names: readonly string[], values: Values): boolean => names.every((name) => values[name] === 0);

function flatSchedule(use: string): Rule {
  const base = `${use}Base`;
  const shape = ['AM', 'Lunch', 'PM', 'WeekendPeak', 'SummerPeak'].map((period) => `${use}${period}Interp`);
  return {
    effect: 'ignored',
    parameter: base,
    reads: [base, ...shape],
    statement: `${base} 1 gives a flat schedule, whatever its five Interp values are.`,
    problem(values) {
      const ignored = shape.filter((name) => values[name] !== 1);
      if (values[base] !== 1 || ignored.length === 0) return undefined;
      return `${base} 1 makes the schedule flat, so it ignores ${ignored.join(', ')}. Lower it to give the day a shape.`;
    },
    mayBreak: (valuesOf) => valuesOf(base).includes(1),
  };
}

/** A setback is a size times a factor, so either kind is idle while all of the other kind are 0. */
function idleSetback(parameter: string, partners: readonly string[]): Rule {
  return {
    effect: 'ignored',
    parameter,
    reads: [parameter, ...partners],
    statement: 'A setback needs both a size (a ...SetpointSetback) and a factor (Night, Weekend or SummerSetback).',
    problem: (values) =>
      values[parameter] !== 0 && allZero(partners, values)
        ? `${parameter} ${values[parameter]} is ignored while ${partners.join(' and ')} are 0. A setback needs both a size and a factor.`
        : undefined,
    mayBreak: (valuesOf) => partners.every((name) => valuesOf(name).includes(0)),
  };
}

function daysBelowNights(parameter: string, days: string, dayFactor: (values: Values) => number): Rule {
  return {
    effect: 'inverted',
    parameter,
    reads: [...new Set([NIGHT, WEEKEND, parameter, ...SIZES])],
    statement: `${WEEKEND} and ${SUMMER} act by day, and add up: keep them at or below ${NIGHT}, and near 0 in homes.`,
    problem(values) {
      const factor = dayFactor(values);
      if (allZero(SIZES, values) || factor <= Number(values[NIGHT]) + TOLERANCE) return undefined;
      return `${parameter} ${values[parameter]} sets ${days} back further than nights (${rounded(factor)} against ${NIGHT} ${values[NIGHT]}), so days are heated or cooled less. It is the share of the setback used by day: an occupied building wants about 0.`;
    },
    mayBreak(valuesOf) {
      const most = (name: string): number => extremeOf(valuesOf(name), Math.max, 0);
      const weekend = most(WEEKEND);
      const day = parameter === WEEKEND ? weekend : 1 - (1 - weekend) * (1 - most(SUMMER));
      return day > extremeOf(valuesOf(NIGHT), Math.min, 1);
    },
  };
}

/** 0 where the weekend factor alone is too large, which its own rule reports. */
function summerFactor(values: Values): number {
  const [night, weekend, summer] = FACTORS.map((name) => Number(values[name])) as [number, number, number];
  if (summer > night) return summer;
  return weekend > night ? 0 : 1 - (1 - weekend) * (1 - summer);
}

export const SCHEDULE_RULES: readonly Rule[] = [
  ...['Equipment', 'Lighting', 'Occupancy'].map(flatSchedule),
  ...SIZES.map((size) => idleSetback(size, FACTORS)),
  ...FACTORS.map((factor) => idleSetback(factor, SIZES)),
  daysBelowNights(WEEKEND, 'weekend days', (values) => Number(values[WEEKEND])),
  daysBelowNights(SUMMER, 'some summer days', summerFactor),
];
