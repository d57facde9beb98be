import type { Bounds, Parameter, ParameterValue, Target } from './types.js';

const indexes = new WeakMap<Target, ReadonlyMap<string, Parameter>>();

export function parametersByName(target: Target): ReadonlyMap<string, Parameter> {
  let index = indexes.get(target);
  if (index === undefined) {
    index = new Map(target.parameters.map((parameter) => [parameter.name, parameter]));
    indexes.set(target, index);
  }
  return index;
}

/** "at least 0 and at most 22"; empty when there is no limit. */
export function describeBounds({ ge, gt, le, lt }: Bounds = {}): string {
  return Object.entries({ 'at least': ge, above: gt, 'at most': le, below: lt })
    .flatMap(([words, limit]) => (limit === undefined ? [] : [`${words} ${limit}`]))
    .join(' and ');
}

/** The unit with a leading space; empty for a plain ratio. */
export function unitSuffix({ unit }: Parameter): string {
  return unit === undefined || unit === 'fraction' || unit === 'ratio' ? '' : ` ${unit}`;
}

/** Drops the noise of floating-point arithmetic. */
export function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}

/** For lists too long to spread into `Math.max` or `Math.min`. */
export function extremeOf(
  values: readonly ParameterValue[],
  pick: (a: number, b: number) => number,
  start: number,
): number {
  return values.reduce<number>((extreme, value) => pick(extreme, Number(value)), start);
}
