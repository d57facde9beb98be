import { didYouMean, quote } from '../support/text.js';
import { describeBounds, parametersByName, unitSuffix } from './parameters.js';
import { confusionOf } from './ranges.js';
import { rulebookOf } from './rulebook.js';
import type { Bounds, Parameter, ParameterValue, Target } from './types.js';

export interface Violation {
  parameter: string;
  message: string;
}

function inBounds(
  value: number,
  { ge = -Infinity, gt = -Infinity, le = Infinity, lt = Infinity }: Bounds = {},
): boolean {
  return value >= ge && value > gt && value <= le && value < lt;
}

function numberProblem(parameter: Parameter, value: unknown): string | undefined {
  const { name, type, bounds } = parameter;
  if (typeof value !== 'number' || !Number.isFinite(value)) return `${name} must be a number, not ${quote(value)}.`;
  if (type === 'integer' && !Number.isInteger(value)) return `${name} must be a whole number, not ${value}.`;
  if (inBounds(value, bounds)) return undefined;
  return `${name} must be ${describeBounds(bounds)}${unitSuffix(parameter)}, not ${value}.${confusionOf(parameter)}`;
}

function choiceProblem({ name, values = [] }: Parameter, value: unknown): string | undefined {
  if (typeof value === 'string' && values.includes(value)) return undefined;
  if (values.length === 1) return `${name} cannot be ${quote(value)}: only ${values[0]} can be simulated.`;
  const suggestion = typeof value === 'string' ? didYouMean(value, values) : '';
  return `${name} cannot be ${quote(value)}.${suggestion} It is one of ${values.join(', ')}.`;
}

const ZIP_URL = /^[Hh][Tt][Tt][Pp][Ss]?:\/\/[^\s/?#]+\/[^?#]*\.zip([?#].*)?$/;
const ZIP_PATH = /^(\/|[A-Za-z]:[\\/]|\\\\).*\.zip$/;

function weatherProblem({ name }: Parameter, value: unknown): string | undefined {
  if (typeof value === 'string' && (ZIP_URL.test(value) || ZIP_PATH.test(value))) return undefined;
  return `${name} must be an http(s) URL or an absolute path that ends in .zip (holding an .epw and a .ddy), not ${quote(value)}.`;
}

/** Why a parameter cannot take a value, whatever the other parameters are. */
export function valueProblem(parameter: Parameter, value: unknown): string | undefined {
  if (parameter.type === 'enum') return choiceProblem(parameter, value);
  return parameter.type === 'string' ? weatherProblem(parameter, value) : numberProblem(parameter, value);
}

/** All that would make this one building raise, but for required parameters that are absent. */
export function findViolations(target: Target, values: Readonly<Record<string, unknown>>): Violation[] {
  const violations: Violation[] = [];
  const valid: Record<string, ParameterValue> = {};
  for (const [name, parameter] of parametersByName(target)) {
    const value = values[name] === undefined ? parameter.default : values[name];
    if (value === undefined) continue;
    const message = valueProblem(parameter, value);
    if (message === undefined) valid[name] = value as ParameterValue;
    else violations.push({ parameter: name, message });
  }
  for (const rule of rulebookOf(target).rules) {
    if (rule.effect !== 'raises' || !rule.reads.every((name) => name in valid)) continue;
    const message = rule.problem(valid);
    if (message !== undefined) violations.push({ parameter: rule.parameter, message });
  }
  return violations;
}
