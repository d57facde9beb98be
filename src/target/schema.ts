import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { describeBounds, parametersByName } from './parameters.js';
import { rangeOf } from './ranges.js';
import { rulebookOf } from './rulebook.js';
import { getTarget } from './targets.js';
import type { Parameter, Target } from './types.js';

/** The named parameters, in the target's order. Throws InputError for a name that it lacks. */
export function pickParameters(target: Target, names?: readonly string[]): readonly Parameter[] {
  const known = parametersByName(target);
  const unknown = names?.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new InputError(`${target.id} has no parameter ${quote(unknown)}.${didYouMean(unknown, known.keys())}`);
  }
  return target.parameters.filter(({ name }) => names?.includes(name) ?? true);
}

function parameterSchema(parameter: Parameter): object {
  const { type, unit, meaning, values, bounds = {} } = parameter;
  const keywords = {
    type: type === 'enum' ? 'string' : type,
    description: unit === undefined ? meaning : `${meaning} Unit: ${unit}.`,
    enum: values,
    minimum: bounds.ge,
    exclusiveMinimum: bounds.gt,
    maximum: bounds.le,
    exclusiveMaximum: bounds.lt,
    default: parameter.default,
  };
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** JSON Schema 2020-12 for one building, or for the named part of one, with the limits that really hold. */
export function targetSchema(target: Target, names?: readonly string[]): object {
  const parameters = pickParameters(target, names);
  return {
    ...(names === undefined && { $id: `urn:decision-dag:target:${target.id}`, title: target.title }),
    type: 'object',
    properties: Object.fromEntries(parameters.map((parameter) => [parameter.name, parameterSchema(parameter)])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
    additionalProperties: false,
  };
}

function describeParameter(parameter: Parameter): string {
  const { name, type, unit, bounds, values, meaning } = parameter;
  const range = rangeOf(parameter);
  const facts = [
    values ? `one of ${values.join(', ')}` : type,
    unit,
    describeBounds(bounds),
    range &&
      `plausible ${range.zeroMeansNone && range.plausible[0] > 0 ? '0, or ' : ''}${range.plausible.join(' to ')}`,
    parameter.default !== undefined && `default ${parameter.default}`,
  ];
  return `- ${name} (${facts.filter(Boolean).join('; ')}): ${meaning}`;
}

/** For prompts: what each parameter really means, its unit and limits, and the rules that touch any of them. */
export function describeParameters(target: Target, names: readonly string[]): string {
  const { rules, measures } = rulebookOf(target);
  const statements = [...rules, ...measures]
    .filter(({ reads }) => reads.some((name) => names.includes(name)))
    .map(({ statement }) => `- ${statement}`);
  const lines = pickParameters(target, names).map(describeParameter);
  return [...lines, ...(statements.length > 0 ? ['', 'Rules:', ...new Set(statements)] : [])].join('\n');
}

/** Every parameter of a target, by section, as text for a person or a model. */
export function getFlatModelSchemaDescription(targetId?: string): string {
  const target = getTarget(targetId);
  const sections = [...new Set(target.parameters.map(({ group }) => group))].map((section) => {
    const names = target.parameters.filter(({ group }) => group === section).map(({ name }) => name);
    return `## ${section}\n\n${describeParameters(target, names)}`;
  });
  return [`# ${target.title}`, ...sections].join('\n\n');
}
