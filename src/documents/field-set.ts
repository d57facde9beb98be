import type { FieldSet } from '../fields/format.js';
import { fieldSetFrom } from './field-set-value.js';
import { readDocument } from './read.js';

/** Validates a field set held in memory, and gives a copy with nulls dropped and defaults filled. */
export function parseFieldSet(value: unknown, source = 'The field set'): FieldSet {
  return fieldSetFrom({ source, value });
}

/** Reads a field set from JSON or YAML, in our form or in epinterface's older one. */
export async function loadFieldSet(path: string): Promise<FieldSet> {
  return fieldSetFrom(await readDocument(path));
}
