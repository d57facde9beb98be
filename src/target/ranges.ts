import ranges from './data/ranges.json' with { type: 'json' };
import { unitSuffix } from './parameters.js';
import type { Parameter } from './types.js';

export type Interval = readonly [least: number, most: number];

export interface Range {
  readonly parameters: readonly string[];
  /** No real building lies outside. */
  readonly plausible: Interval;
  /** Few real buildings lie outside. */
  readonly usual: Interval;
  /** Zero is fine too: the building has none of it. */
  readonly zeroMeansNone?: boolean;
  /** The mistake that most often puts a value out of range. */
  readonly confusion?: string;
  readonly source: string;
}

const RANGES = new Map(
  (ranges as unknown as Range[]).flatMap((range) => range.parameters.map((name) => [name, range] as const)),
);

export function rangeOf(parameter: Parameter): Range | undefined {
  return RANGES.get(parameter.name);
}

export function within([least, most]: Interval, value: number): boolean {
  return value >= least && value <= most;
}

/** A sentence to append to a complaint about a value, with its leading space. */
export function confusionOf(parameter: Parameter): string {
  const confusion = rangeOf(parameter)?.confusion;
  return confusion === undefined ? '' : ` ${confusion}`;
}

/** Why a number lies outside the plausible or the usual range, if it does. */
export function rangeProblem(parameter: Parameter, value: unknown, kind: 'plausible' | 'usual'): string | undefined {
  const range = rangeOf(parameter);
  if (range === undefined || typeof value !== 'number') return undefined;
  if (within(range[kind], value) || (value === 0 && range.zeroMeansNone)) return undefined;
  const unit = unitSuffix(parameter);
  const verdict = kind === 'plausible' ? 'physically absurd: real buildings have' : 'unusual: most buildings have';
  return `${parameter.name} ${value}${unit} is ${verdict} ${range[kind].join(' to ')}${unit}.${confusionOf(parameter)}`;
}

export function plausibleMost(name: string): number {
  return RANGES.get(name)?.plausible[1] ?? Infinity;
}
