import { formatPath } from '../schema/json-schema.js';
import type { Static, TSchema } from '../schema/typebox.js';
import { schemaProblems } from '../schema/validate.js';
import { messageOf } from '../support/errors.js';
import { listFaults, ValidationError } from './errors.js';

/** Gives back the value itself, once it is known to fit. */
export function validated<Schema extends TSchema>(schema: Schema, value: unknown, kind: string): Static<Schema> {
  const problems = schemaProblems(schema, value);
  if (problems.length === 0) return value as Static<Schema>;
  const faults = problems.map(({ path, message }) => `${formatPath(path) || 'It'} ${message}`);
  throw new ValidationError(listFaults(`The ${kind} is not valid`, faults), { problems });
}

export function parsed(json: string, kind: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new ValidationError(`The ${kind} is not JSON: ${messageOf(cause)}`, undefined, { cause });
  }
}
