import { parseAnswer } from '../../models/answer-text.js';
import { formatPath } from '../../schema/json-schema.js';
import type { Static, TSchema } from '../../schema/typebox.js';
import { schemaProblems } from '../../schema/validate.js';

/** Strict structured output wants every object closed. */
export const CLOSED = { additionalProperties: false } as const;

export type Reading<T> = { value: T } | { problems: string[] };

const MOST_PROBLEMS = 8;

/** Not every server enforces the schema, so an answer is validated here. `tidy` first mends harmless departures. */
export function readAnswer<Schema extends TSchema>(
  text: string,
  schema: Schema,
  tidy: (value: unknown) => unknown = (value) => value,
): Reading<Static<Schema>> {
  const parsed = parseAnswer(text);
  if ('problem' in parsed) return { problems: [parsed.problem] };
  const value = tidy(parsed.value);
  const problems = schemaProblems(schema, value).map(
    ({ path, message }) => `${formatPath(path) || 'The answer'} ${message}`,
  );
  return problems.length > 0 ? { problems: problems.slice(0, MOST_PROBLEMS) } : { value: value as Static<Schema> };
}
