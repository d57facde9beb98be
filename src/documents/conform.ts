import { choicesOf, tagOf, type JsonSchema, type Path } from '../schema/json-schema.js';
import type { Static, TSchema } from '../schema/typebox.js';
import { schemaProblems } from '../schema/validate.js';
import { quote } from '../support/text.js';
import { isMapping, isNull, nameOrNumber, numberOf, textOf, untyped } from './scalars.js';
import { findByKey, isNearMiss, LIMITS, refuseProblems, tooDeep, Unquoted } from './typed.js';
import type { Problem, TypedDocument } from './typed.js';

type Mapping = Record<string, unknown>;

/** Reads a value that the schema leaves open. `holder` has the keys of its object that were read before it. */
export type OpenValueReader = (value: unknown, path: Path, holder: Mapping) => unknown;

/** The value of a keyword, however its key is spelt. */
export function keywordValue(mapping: unknown, key: string): unknown {
  if (!isMapping(mapping)) return undefined;
  return Object.hasOwn(mapping, key) ? mapping[key] : findByKey(Object.entries(mapping), key, ([name]) => name)?.[1];
}

function exceedsDepth(value: unknown, left: number): boolean {
  if (!Array.isArray(value) && !isMapping(value)) return false;
  return left === 0 || Object.values(value).some((item) => exceedsDepth(item, left - 1));
}

function readScalar(schema: JsonSchema, value: unknown): unknown {
  const text = textOf(value);
  if (text === undefined) return untyped(value);
  const choices = choicesOf(schema);
  if (choices !== undefined) return findByKey(choices, text, String) ?? text;
  if (schema.type === 'string') return text;
  if (schema.type === 'boolean') return /^(?:true|yes)$/i.test(text) || (/^(?:false|no)$/i.test(text) ? false : text);
  const percent = schema.maximum === 1 && text.endsWith('%') ? numberOf(text.slice(0, -1)) : undefined;
  return percent === undefined ? (numberOf(text) ?? text) : Number(`${percent}e-2`);
}

class Reader {
  readonly problems: Problem[] = [];

  constructor(private readonly readOpen: OpenValueReader) {}

  /** What cannot be read as the schema asks is passed on, for validation to describe. */
  read(schema: JsonSchema, value: unknown, path: Path, holder: Mapping = {}): unknown {
    if (schema.anyOf !== undefined) return this.union(schema.anyOf, value, path);
    if (schema.type === 'array') return this.list(schema.items ?? {}, value, path);
    if (schema.type === 'object') return isMapping(value) ? this.mapping(schema, value, path) : untyped(value);
    if (schema.type === undefined && choicesOf(schema) === undefined) return this.readOpen(value, path, holder);
    return readScalar(schema, value);
  }

  private union(variants: readonly JsonSchema[], value: unknown, path: Path): unknown {
    const shape = Array.isArray(value) ? 'array' : isMapping(value) ? 'object' : undefined;
    const alike = variants.filter(({ type }) => (shape ? type === shape : type !== 'array' && type !== 'object'));
    const tag = alike.length > 1 ? tagOf(alike) : undefined;
    const chosen = alike.find((variant) => {
      const [schema, given] = tag ? [variant.properties?.[tag], keywordValue(value, tag)] : [variant, value];
      return choicesOf(schema)?.includes(readScalar(schema ?? {}, given)) ?? true;
    });
    if (chosen === undefined) return untyped(value);
    // Where text comes first and numbers are allowed, as in a list of missing markers, the spelling decides.
    if (chosen.type === 'string' && alike.some(({ type }) => type === 'number')) {
      if (typeof value === 'number') return value;
      if (value instanceof Unquoted) return nameOrNumber(value);
    }
    return this.read(chosen, value, path);
  }

  private list(schema: JsonSchema, value: unknown, path: Path): unknown {
    if (Array.isArray(value)) {
      return value.flatMap((item, index) => (item === null ? [] : [this.read(schema, item, [...path, index])]));
    }
    const text = textOf(value);
    if (text === undefined || schema.type === 'object' || path.length === 0) return untyped(value);
    if (/[,;\n]|^-\S.* -\S/.test(text)) {
      this.problems.push({ path, message: `must be a list, not ${quote(text)}. Write it as ["first", "second"].` });
    }
    return [this.read(schema, value, path)];
  }

  private mapping(schema: JsonSchema, value: Mapping, path: Path): Mapping {
    if (schema.properties !== undefined) return this.keywords(schema, value, path);
    const [items = {}] = Object.values(schema.patternProperties ?? {});
    const isOpen = Object.keys(items).length === 0;
    return Object.fromEntries(
      Object.entries(value)
        .filter(([, item]) => isOpen || !isNull(item))
        .map(([key, item]) => [key, this.read(items, item, [...path, key])]),
    );
  }

  private keywords({ properties = {}, required = [] }: JsonSchema, value: Mapping, path: Path): Mapping {
    const given = this.knownKeys(Object.keys(properties), value, path);
    const result: Mapping = {};
    for (const [key, schema] of Object.entries(properties)) {
      const item = given.get(key);
      const isOpen = Object.keys(schema).length === 0;
      const isPythonNone = item instanceof Unquoted && item.text === 'None' && !required.includes(key);
      const isAbsent = isOpen ? item === undefined : isNull(item) || isPythonNone;
      const read = isAbsent ? structuredClone(schema.default) : this.read(schema, item, [...path, key], result);
      if (read !== undefined && read !== null) result[key] = read;
    }
    return result;
  }

  /** Other keys are dropped, as the Python original drops them, unless one looks like a slip of the hand. */
  private knownKeys(known: readonly string[], value: Mapping, path: Path): Map<string, unknown> {
    const given = new Map<string, unknown>();
    const unknown: string[] = [];
    for (const [typed, item] of Object.entries(value)) {
      const key = findByKey(known, typed, String);
      if (key === undefined) unknown.push(typed);
      else if (isNull(given.get(key))) given.set(key, item);
      else if (!isNull(item))
        this.problems.push({ path: [...path, typed], message: `repeats ${quote(key)}. Keep one.` });
    }
    for (const typed of unknown.filter((key) => !isNull(value[key]))) {
      const meant = known.find((key) => isNull(given.get(key)) && isNearMiss(typed, key));
      if (meant === undefined) continue;
      const message = `is not a known key. Did you mean ${quote(meant)}? Rename it or remove it.`;
      this.problems.push({ path: [...path, typed], message });
    }
    return given;
  }
}

/**
 * The document as the schema describes it, or an InputError with lines. The schema decides what each scalar is;
 * keywords may be in any letter case; nulls and unknown keys are dropped, and defaults filled.
 */
export function conform<Schema extends TSchema>(
  schema: Schema,
  document: TypedDocument,
  readOpen: OpenValueReader = untyped,
): Static<Schema> {
  if (exceedsDepth(document.value, LIMITS.depth)) throw tooDeep(document.source);
  const reader = new Reader(readOpen);
  const value = reader.read(schema, document.value, []);
  refuseProblems(document, reader.problems);
  refuseProblems(document, schemaProblems(schema, value));
  return value as Static<Schema>;
}
