import { Type } from '../schema/typebox.js';
import { conform, keywordValue } from './conform.js';
import { isMapping } from './scalars.js';
import type { TypedDocument } from './typed.js';

const OptionalText = Type.Optional(Type.String());

/** epinterface's `SemanticModelFields`. */
const SemanticFieldsSchema = Type.Object({
  Name: OptionalText,
  Fields: Type.Array(
    Type.Object({
      Name: Type.String({ minLength: 1 }),
      Options: Type.Optional(Type.Array(Type.String())),
      Min: Type.Optional(Type.Number()),
      Max: Type.Optional(Type.Number()),
    }),
  ),
  WWR_col: OptionalText,
  Height_col: OptionalText,
  Num_Floors_col: OptionalText,
  GFA_col: OptionalText,
  Building_ID_col: OptionalText,
});

export function isSemanticFields(value: unknown): boolean {
  const fields = keywordValue(value, 'Fields');
  const someFieldHas = (key: string): boolean =>
    Array.isArray(fields) && fields.some((field) => keywordValue(field, key) !== undefined);
  return !someFieldHas('field_type') && (someFieldHas('Options') || someFieldHas('Min'));
}

/** The same content under a field set's keys. Any of our own top-level keys, such as `region`, may stand beside it. */
export function fromSemanticFields(document: TypedDocument): TypedDocument {
  const older = conform(SemanticFieldsSchema, document);
  const direct = Object.entries({
    WWR: { column: older.WWR_col },
    height: { column: older.Height_col, unit: 'm' },
    NFloors: { column: older.Num_Floors_col },
    floor_area: { column: older.GFA_col, unit: 'm2' },
  }).filter(([, { column }]) => column !== undefined);
  const ownDirect = keywordValue(document.value, 'direct');
  const converted = {
    context_description: older.Name,
    id_column: older.Building_ID_col,
    fields: older.Fields.map(({ Name, Options, Min, Max }) => ({
      name: Name,
      field_type: Options === undefined ? 'numeric' : 'categorical',
      categories: Options,
      min_value: Min,
      max_value: Max,
    })),
    direct: direct.length > 0 ? { ...Object.fromEntries(direct), ...(isMapping(ownDirect) && ownDirect) } : undefined,
  };
  const replaced = direct.length > 0 ? ['fields', 'direct'] : ['fields'];
  const others = Object.entries(document.value as object).filter(([key]) => !replaced.includes(key.toLowerCase()));
  return { ...document, value: { ...converted, ...Object.fromEntries(others) } };
}
