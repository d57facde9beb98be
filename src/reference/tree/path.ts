import type { Field } from '../../fields/format.js';
import type { ParameterValue } from '../../target/types.js';

/** A field's value; undefined when it is missing. */
export type Value = string | number | undefined;
export type Answer = string | number | boolean | undefined;

/** Weights by option. They need not sum to 1. */
export type Shares<T extends string = string> = Readonly<Partial<Record<T, number>>>;

/** A row of a reference table, by its keys. */
export interface Citation {
  readonly table: string;
  readonly cell: string;
}

/** What a rule decides for one kind of building. */
export interface Leaf {
  readonly name: string;
  /** Says "Assumption" wherever no table stands behind a value. */
  readonly reason: string;
  readonly values: Readonly<Record<string, ParameterValue>>;
}

/** A cut that parts zero from everything above it. */
export const ABOVE_ZERO = Number.MIN_VALUE;

/**
 * How a rule learns about a building. A rule is an ordinary function that must depend on these answers alone: it is
 * run once for every combination of them, and the runs become a tree.
 */
export interface Path {
  /** For a numeric field, `answer` may change only at the `cuts`. */
  ask<T extends Answer>(field: Field, answer: (value: Value) => T, cuts?: readonly number[]): T;
  draw<T extends string>(name: string, shares: Shares<T>, reason: string): T;
  /** Credits a table for the next draw or, failing that, for the leaf. */
  cite(citation: Citation): void;
}

/** The options with a share, scaled to sum to 1, from the rarest to the most likely. */
export function rankShares<T extends string>(shares: Shares<T>): [option: T, share: number][] {
  const present = (Object.entries(shares) as [T, number][]).filter(([, share]) => share > 0);
  const total = present.reduce((sum, [, share]) => sum + share, 0);
  return present.map(([option, share]): [T, number] => [option, share / total]).sort((a, b) => a[1] - b[1]);
}

/** "NaturalGas 65%, FuelOil 35%", with each option as `say` words it. */
export function describeShares(shares: Shares, say = (option: string): string => option): string {
  const likeliestFirst = rankShares(shares).reverse();
  return likeliestFirst.map(([option, share]) => `${say(option)} ${Math.round(share * 100)}%`).join(', ');
}
