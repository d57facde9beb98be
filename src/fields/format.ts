import { Type, type Static } from '../schema/typebox.js';

export const FIELD_SET_FORMAT_VERSION = 1;

export const FieldSchema = Type.Object({
  name: Type.String({ minLength: 1 }),
  field_type: Type.Enum(['categorical', 'numeric', 'plaintext']),
  description: Type.Optional(Type.String()),
  data_quality_description: Type.Optional(Type.String()),
  categories: Type.Optional(Type.Array(Type.String())),
  min_value: Type.Optional(Type.Number()),
  max_value: Type.Optional(Type.Number()),
  unit: Type.Optional(Type.String()),
  role: Type.Optional(Type.String({ description: 'What the field tells us, such as year_built or heating_fuel.' })),
  missing_values: Type.Optional(
    Type.Array(Type.Union([Type.String(), Type.Number()]), { description: 'Cells that count as missing.' }),
  ),
  upgrade_order: Type.Optional(Type.Array(Type.String(), { description: 'Categories from worse to better.' })),
  aliases: Type.Optional(
    Type.Record(Type.String(), Type.Array(Type.String()), { description: 'Other spellings of a category.' }),
  ),
  meanings: Type.Optional(
    Type.Record(Type.String(), Type.String(), { description: 'What a category or code means, in plain words.' }),
  ),
});

export const ContextDocumentSchema = Type.Object({
  title: Type.String(),
  content: Type.String(),
  format_hint: Type.Optional(Type.String({ default: 'plaintext' })),
});

export const DirectSourceSchema = Type.Object({
  column: Type.Optional(Type.String()),
  unit: Type.Optional(Type.String()),
  value: Type.Optional(Type.Union([Type.Number(), Type.String()])),
  missing_values: Type.Optional(Type.Array(Type.Union([Type.String(), Type.Number()]))),
});

export const FieldSetSchema = Type.Object(
  {
    format_version: Type.Optional(Type.Integer({ minimum: 1 })),
    region: Type.Optional(Type.String({ description: 'ISO 3166 country or subdivision.' })),
    climate_zone: Type.Optional(Type.String()),
    id_column: Type.Optional(Type.String()),
    fields: Type.Array(FieldSchema),
    context_description: Type.Optional(Type.String()),
    region_description: Type.Optional(Type.String()),
    building_stock_description: Type.Optional(Type.String()),
    supplementary_context: Type.Optional(Type.Array(ContextDocumentSchema)),
    direct: Type.Optional(Type.Record(Type.String(), DirectSourceSchema)),
    expected_shares: Type.Optional(
      Type.Record(Type.String(), Type.Record(Type.String(), Type.Number({ minimum: 0, maximum: 1 }))),
    ),
  },
  { $id: 'urn:decision-dag:field-set' },
);

export type Field = Static<typeof FieldSchema>;
export type ContextDocument = Static<typeof ContextDocumentSchema>;
export type DirectSource = Static<typeof DirectSourceSchema>;
export type FieldSet = Static<typeof FieldSetSchema>;
