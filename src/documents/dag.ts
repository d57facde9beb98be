import { DAG_FORMAT_VERSION, DecisionDagSchema, type DecisionDag } from '../decision/format.js';
import type { FieldSet } from '../fields/format.js';
import { refuseNewerFormat } from '../support/stored-json.js';
import { InputError } from '../support/errors.js';
import { conform, keywordValue, type OpenValueReader } from './conform.js';
import { readDocument } from './read.js';
import { isNull, numberOf, textOf, untyped } from './scalars.js';
import { Unquoted, type TypedDocument } from './typed.js';

const ORDERING = new Set<unknown>(['lt', 'lte', 'gt', 'gte']);

/** In a file, the operator and the field's type say whether a condition's `0101` or `"1950"` is a name or a number. */
function typedValueReader(fieldSet: FieldSet | undefined): OpenValueReader {
  const fields = new Map(fieldSet?.fields.map((field) => [field.name, field]));
  return (value, path, { field: name, operator }) => {
    if (path.at(-2) === 'assignments') return numberOf(value) ?? untyped(value);
    const field = fields.get(String(name));
    const wantsNumber = field ? field.field_type === 'numeric' : ORDERING.has(operator);
    const wantsText = operator === 'contains' || (field !== undefined && !wantsNumber);
    const read = (item: unknown): unknown => {
      if (!wantsText) return (wantsNumber ? numberOf(item) : undefined) ?? untyped(item);
      if (!(item instanceof Unquoted) || item.isJsonNumber) return untyped(item);
      return isNull(item) && !field?.categories?.includes(item.text) ? null : textOf(item);
    };
    return Array.isArray(value) ? value.map(read) : read(value);
  };
}

function dagFrom(document: TypedDocument, readOpen?: OpenValueReader): DecisionDag {
  const { source, value } = document;
  if (keywordValue(value, 'nodes') === undefined && keywordValue(value, 'fields') !== undefined) {
    throw new InputError(`${source} is a field set, but a DAG is expected here. Check the order of the files.`);
  }
  refuseNewerFormat(source, numberOf(keywordValue(value, 'format_version')), DAG_FORMAT_VERSION);
  return conform(DecisionDagSchema, document, readOpen);
}

/** Checks the shape of a DAG held in memory. Whether its links and values make sense is for `checkDag` to say. */
export function parseDag(value: unknown, source = 'The DAG'): DecisionDag {
  return dagFrom({ source, value });
}

/** Reads a DAG from JSON or YAML. With its field set, an unquoted `2` in a YAML condition can be a category's name. */
export async function loadDag(path: string, fieldSet?: FieldSet): Promise<DecisionDag> {
  return dagFrom(await readDocument(path), typedValueReader(fieldSet));
}

export function dagToJson(dag: DecisionDag): string {
  const { format_version = DAG_FORMAT_VERSION, ...content } = dag;
  return `${JSON.stringify({ format_version, ...content }, null, 2)}\n`;
}
