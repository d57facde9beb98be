import { FIELD_SET_FORMAT_VERSION, FieldSetSchema, type FieldSet } from '../fields/format.js';
import { ROLES } from '../fields/roles.js';
import { refuseNewerFormat } from '../support/stored-json.js';
import { InputError } from '../support/errors.js';
import { conform, keywordValue } from './conform.js';
import { DIRECT_KEYS, fieldSetProblems, PARAMETER_NAMES } from './field-set-rules.js';
import { numberOf } from './scalars.js';
import { fromSemanticFields, isSemanticFields } from './semantic-fields.js';
import { findByKey, refuseProblems, type TypedDocument } from './typed.js';

/** Gives keys their proper spelling. A second spelling of one key is left for the rules to refuse. */
function respelt<T>(record: Record<string, T>, keywords: readonly string[]): Record<string, T> {
  const entries = new Map<string, T>();
  for (const [typed, value] of Object.entries(record)) {
    const keyword = findByKey(keywords, typed, String) ?? typed;
    entries.set(entries.has(keyword) || Object.hasOwn(record, keyword) ? typed : keyword, value);
  }
  return Object.fromEntries(entries);
}

/** Apart from the loader, which reads files, so that the proof can use it and stay pure. */
export function fieldSetFrom(typed: TypedDocument): FieldSet {
  const { source, value } = typed;
  if (keywordValue(value, 'fields') === undefined && keywordValue(value, 'nodes') !== undefined) {
    throw new InputError(`${source} is a DAG, but a field set is expected here. Check the order of the files.`);
  }
  refuseNewerFormat(source, numberOf(keywordValue(value, 'format_version')), FIELD_SET_FORMAT_VERSION);
  const document = isSemanticFields(value) ? fromSemanticFields(typed) : typed;
  const fieldSet = conform(FieldSetSchema, document);
  for (const field of fieldSet.fields) {
    field.categories &&= [...new Set(field.categories)];
    field.role &&= findByKey(ROLES, field.role, String) ?? field.role;
  }
  fieldSet.direct &&= respelt(fieldSet.direct, DIRECT_KEYS);
  fieldSet.expected_shares &&= respelt(fieldSet.expected_shares, PARAMETER_NAMES);
  refuseProblems(document, fieldSetProblems(fieldSet));
  return fieldSet;
}
