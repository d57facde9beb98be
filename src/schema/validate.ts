import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import { didYouMean, quote } from '../support/text.js';
import { choicesOf, isRecord, tagOf, type JsonSchema } from './json-schema.js';

export interface SchemaProblem {
  path: (string | number)[];
  /** Continues a sentence that starts with the path: `must be a number, not "tall".` */
  message: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of keys and values',
};
const MOST_CHOICES_SHOWN = 12;

// With the `s` flag, the pattern that TypeBox gives a record also covers keys that hold a line break.
const regExp = Object.assign((pattern: string) => new RegExp(pattern, 'su'), { code: 'new RegExp' });
const validators = new WeakMap<object, ValidateFunction>();

function validatorFor(schema: JsonSchema, root: JsonSchema): ValidateFunction {
  let validate = validators.get(schema);
  if (validate === undefined) {
    // An Ajv keeps all that it compiles, so each schema has its own, and a long-lived worker does not grow.
    const ajv = new Ajv2020({
      allErrors: true,
      verbose: true,
      strict: false,
      strictNumbers: true,
      ownProperties: true,
      meta: false,
      validateSchema: false,
      validateFormats: false,
      code: { regExp, optimize: false },
    });
    validate = ajv.compile({ $defs: root.$defs ?? {}, ...schema });
    validators.set(schema, validate);
  }
  return validate;
}

/** Every way in which a value breaks a schema; empty when it fits. */
export function schemaProblems(schema: object, value: unknown): SchemaProblem[] {
  return problemsWithin(schema, schema, value);
}

function problemsWithin(root: JsonSchema, schema: JsonSchema, value: unknown): SchemaProblem[] {
  const validate = validatorFor(schema, root);
  if (validate(value)) return [];
  return outsideUnions(validate.errors ?? []).flatMap((error) => {
    const base = pathTo(error.instancePath, value);
    const problems = error.keyword === 'anyOf' ? unionProblems(root, error) : [describe(error)];
    return problems.map(({ path, message }) => ({ path: [...base, ...path], message }));
  });
}

/** Ajv lists the faults of every variant just before a union's own error; only one variant's are of use. */
function outsideUnions(errors: readonly ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  for (const error of errors.toReversed()) {
    const last = kept.at(-1);
    const covered = last?.keyword === 'anyOf' || last?.keyword === 'enum' || last?.keyword === 'const';
    if (!covered || !`${error.instancePath}/`.startsWith(`${last.instancePath}/`)) kept.push(error);
  }
  return kept.reverse();
}

function pathTo(pointer: string, root: unknown): (string | number)[] {
  let value = root;
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const step = Array.isArray(value) ? Number(key) : key;
      value = (value as Record<string, unknown>)[key];
      return step;
    });
}

function unionProblems(root: JsonSchema, { schema, data }: ErrorObject): SchemaProblem[] {
  const resolve = (variant: JsonSchema): JsonSchema => root.$defs?.[variant.$ref?.split('/').pop() ?? ''] ?? variant;
  const variants = (schema as JsonSchema[]).map(resolve);
  let likely = variants.filter((variant) => admitsTypeOf(variant, data));
  if (likely.length === 0) return [mustBe(typeNames(variants.flatMap(({ type }) => type ?? [])), data)];

  const tag = likely.length > 1 ? tagOf(likely) : undefined;
  if (tag !== undefined && isRecord(data)) {
    const choices = likely.flatMap((variant) => choicesOf(variant.properties?.[tag]) ?? []);
    likely = likely.filter((variant) => choicesOf(variant.properties?.[tag])?.includes(data[tag]));
    if (likely.length === 0) return [{ ...notAChoice(choices, data[tag]), path: [tag] }];
  }
  if (likely.every(choicesOf))
    return [
      notAChoice(
        likely.flatMap((variant) => choicesOf(variant) ?? []),
        data,
      ),
    ];
  return likely
    .map((variant) => problemsWithin(root, variant, data))
    .reduce((fewest, problems) => (problems.length < fewest.length ? problems : fewest));
}

function admitsTypeOf({ type }: JsonSchema, value: unknown): boolean {
  const actual = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  return type === undefined || [type].flat().some((name) => name.replace('integer', 'number') === actual);
}

function typeNames(types: readonly string[]): string {
  return [...new Set(types)].map((type) => TYPE_NAMES[type] ?? type).join(' or ');
}

function mustBe(wanted: string, value: unknown, hint = ''): SchemaProblem {
  const message = value === undefined ? `is missing. It must be ${wanted}.` : `must be ${wanted}, not ${quote(value)}.`;
  return { path: [], message: message + hint };
}

function notAChoice(choices: readonly unknown[], value: unknown): SchemaProblem {
  const shown = choices.slice(0, MOST_CHOICES_SHOWN).map((choice) => quote(choice));
  if (choices.length > shown.length) shown.push(`and ${choices.length - shown.length} more`);
  const hint = typeof value === 'string' ? didYouMean(value, choices.map(String)) : '';
  return mustBe(`${choices.length > 1 ? 'one of ' : ''}${shown.join(', ')}`, value, hint);
}

function describe({ keyword, params, data, parentSchema, message }: ErrorObject): SchemaProblem {
  const schema = parentSchema as JsonSchema;
  switch (keyword) {
    case 'type': {
      const isNumeral = schema.type === 'number' && typeof data === 'string' && /\d/.test(data);
      return mustBe(typeNames([schema.type ?? []].flat()), data, isNumeral ? ' Write it like 1234.5.' : '');
    }
    case 'enum':
    case 'const':
      return notAChoice(choicesOf(schema) ?? [], data);
    case 'required': {
      const key = String(params.missingProperty);
      const choices = choicesOf(schema.properties?.[key]);
      return { message: choices ? notAChoice(choices, undefined).message : 'is missing. Add it.', path: [key] };
    }
    case 'additionalProperties': {
      const key = String(params.additionalProperty);
      return { path: [key], message: `is not a known key.${didYouMean(key, Object.keys(schema.properties ?? {}))}` };
    }
    case 'minLength':
    case 'minItems':
      if (params.limit === 1) return { path: [], message: 'must not be empty.' };
  }
  return { path: [], message: `${message}, but is ${quote(data)}.` };
}
