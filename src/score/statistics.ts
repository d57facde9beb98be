import type { ParameterValue } from '../target/types.js';

/** One building's known value and the DAG's. */
export interface Observation {
  readonly truth: ParameterValue;
  /** Undefined when the DAG sets none. The baseline then stands in, so that silence earns nothing. */
  readonly predicted: ParameterValue | undefined;
  readonly weight: number;
}

interface Counted {
  parameter: string;
  /** The rows whose value is known. */
  rows: number;
  /** Those among them for which the DAG sets no value. */
  unassigned: number;
}

export interface NumericScore extends Counted {
  baseline: number;
  /** Mean absolute error. */
  error: number;
  baseline_error: number;
  /** Lower is better, and 1 is no skill. Null when the baseline is never wrong. */
  ratio: number | null;
  true_mean: number;
  predicted_mean: number;
}

export interface CategoricalScore extends Counted {
  baseline: string;
  accuracy: number;
  /** Half the summed differences between predicted and true shares of the stock (total variation distance). */
  share_distance: number;
  baseline_accuracy: number;
  baseline_share_distance: number;
}

function mean(observations: readonly Observation[], valueOf: (observation: Observation) => number): number {
  const total = observations.reduce((sum, { weight }) => sum + weight, 0);
  return observations.reduce((sum, observation) => sum + observation.weight * valueOf(observation), 0) / total;
}

function counted(parameter: string, observations: readonly Observation[]): Counted {
  const unassigned = observations.filter(({ predicted }) => predicted === undefined).length;
  return { parameter, rows: observations.length, unassigned };
}

/** The weighted median of numbers, or the commonest of categories. */
export function typicalValue(observations: readonly Observation[]): ParameterValue {
  const weights = new Map<ParameterValue, number>();
  for (const { truth, weight } of observations) weights.set(truth, (weights.get(truth) ?? 0) + weight);
  const entries = [...weights];
  if (typeof observations[0]?.truth === 'string') return entries.sort((a, b) => b[1] - a[1])[0]![0];
  let rest = entries.reduce((sum, [, weight]) => sum + weight, 0) / 2;
  return entries.sort((a, b) => Number(a[0]) - Number(b[0])).find(([, weight]) => (rest -= weight) <= 0)![0];
}

export function scoreNumbers(parameter: string, observations: readonly Observation[], baseline: number): NumericScore {
  const error = mean(observations, ({ truth, predicted = baseline }) => Math.abs(Number(truth) - Number(predicted)));
  const baselineError = mean(observations, ({ truth }) => Math.abs(Number(truth) - baseline));
  return {
    ...counted(parameter, observations),
    baseline,
    error,
    baseline_error: baselineError,
    ratio: baselineError === 0 ? null : error / baselineError,
    true_mean: mean(observations, ({ truth }) => Number(truth)),
    predicted_mean: mean(observations, ({ predicted = baseline }) => Number(predicted)),
  };
}

export function scoreCategories(
  parameter: string,
  observations: readonly Observation[],
  baseline: string,
): CategoricalScore {
  const values = new Set(observations.flatMap(({ truth, predicted = baseline }) => [truth, predicted]));
  const gaps = [...values].map((value) =>
    mean(observations, ({ truth, predicted = baseline }) => Number(truth === value) - Number(predicted === value)),
  );
  const baselineAccuracy = mean(observations, ({ truth }) => Number(truth === baseline));
  return {
    ...counted(parameter, observations),
    baseline,
    accuracy: mean(observations, ({ truth, predicted = baseline }) => Number(truth === predicted)),
    share_distance: gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / 2,
    baseline_accuracy: baselineAccuracy,
    baseline_share_distance: 1 - baselineAccuracy,
  };
}
