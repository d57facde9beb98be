import type { FieldSet } from '../fields/format.js';
import { parametersByName } from '../target/parameters.js';
import { rangeProblem } from '../target/ranges.js';
import { rulebookOf } from '../target/rulebook.js';
import { pickParameters } from '../target/schema.js';
import { weatherParameter } from '../target/groups.js';
import type { Measure, Parameter, ParameterValue, Rule, Target } from '../target/types.js';
import { valueProblem } from '../target/violations.js';

export interface ScopeOptions {
  /** Judge only these parameters, and the rules that lie among them. */
  parameters?: readonly string[];
  /** Geometry and parameters with a default must be set too. The weather never must. */
  requireAll?: boolean;
}

export type Standard = 'valid' | 'plausible';

/** What a DAG is held to. */
export interface Scope {
  readonly target: Target;
  /** Those whose coverage is reported. */
  readonly covered: readonly Parameter[];
  /** Those that are the DAG's to decide: the field set fixes the rest. */
  readonly judged: readonly Parameter[];
  readonly rules: readonly Rule[];
  readonly measures: readonly Measure[];
  mustBeSet(parameter: Parameter): boolean;
  /** A value, or else the default, unless it is outside its limits (`valid`) or also if it is absurd (`plausible`). */
  usable(name: string, value: unknown, standard: Standard): ParameterValue | undefined;
}

export function scopeOf(target: Target, fieldSet: FieldSet, { parameters, requireAll = false }: ScopeOptions): Scope {
  const covered = pickParameters(target, parameters);
  const judged = covered.filter(({ name }) => fieldSet.direct?.[name]?.value === undefined);
  const names = new Set(judged.map(({ name }) => name));
  const isJudged = ({ reads }: Rule | Measure): boolean => reads.every((name) => names.has(name));
  const { rules, measures } = rulebookOf(target);
  const mustBeSet = (parameter: Parameter): boolean =>
    requireAll ? parameter !== weatherParameter(target) : parameter.required && !parameter.direct;
  return {
    target,
    covered,
    judged,
    rules: rules.filter(isJudged),
    measures: measures.filter(isJudged),
    mustBeSet,
    usable(name, given, standard) {
      const parameter = parametersByName(target).get(name)!;
      const value = given === undefined && !mustBeSet(parameter) ? parameter.default : given;
      if (value === undefined || valueProblem(parameter, value) !== undefined) return undefined;
      const absurd = standard === 'plausible' && rangeProblem(parameter, value, 'plausible') !== undefined;
      return absurd ? undefined : (value as ParameterValue);
    },
  };
}
