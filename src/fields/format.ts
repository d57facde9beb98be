import { Type, type Static } from '../schema/typebox.js';

export const FIELD_SET_FORMAT_VERSION = 1;

/** The keys of `direct` that are not parameters: measures from which floors and sides are worked out. */
export const DIRECT_MEASURES = ['floor_area', 'footprint_area', 'height', 'footprint'] as const;

const DecimalMarkSchema = Type.Enum(['.', ','], {
  description: 'The decimal mark of numbers that read both ways, such as 1,234. Detected unless given.',
});

const MissingValuesSchema = Type.Array(Type.Union([Type.String(), Type.Number()]), {
  description: 'Cells that count as missing.',
});

export const FieldSchema = Type.Object({
  name: Type.String({ minLength: 1, description: 'The name of the column.' }),
  field_type: Type.Enum(['categorical', 'numeric', 'plaintext']),
  description: Type.Optional(Type.String({ description: 'What the column holds.' })),
  data_quality_description: Type.Optional(Type.String({ description: 'How complete and reliable it is.' })),
  categories: Type.Optional(Type.Array(Type.String(), { description: 'Every value of a categorical field.' })),
  min_value: Type.Optional(Type.Number({ description: 'A smaller number counts as missing.' })),
  max_value: Type.Optional(Type.Number({ description: 'A larger number counts as missing.' })),
  unit: Type.Optional(Type.String({ description: 'The unit of the numbers as the column has them.' })),
  role: Type.Optional(Type.String({ description: 'What the field tells us, such as year_built or heating_fuel.' })),
  missing_values: Type.Optional(MissingValuesSchema),
  decimal: Type.Optional(DecimalMarkSchema),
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
  column: Type.Optional(Type.String({ description: 'The column that holds the value.' })),
  unit: Type.Optional(
    Type.String({ description: 'm2 or ft2 for an area, m or ft for a length, fraction or percent for WWR.' }),
  ),
  value: Type.Optional(
    Type.Union([Type.Number(), Type.String()], {
      description: 'The value for every row or, beside a column, for the rows that have none.',
    }),
  ),
  missing_values: Type.Optional(MissingValuesSchema),
  decimal: Type.Optional(DecimalMarkSchema),
  ignore: Type.Optional(
    Type.Boolean({ description: 'Leaves this to the DAG, though the inventory has footprints or a column so named.' }),
  ),
});

const ReadingSchema = Type.Object(
  {
    format: Type.Optional(Type.String({ description: 'The file format, such as csv.' })),
    sheet: Type.Optional(Type.String({ description: 'The sheet of a workbook.' })),
    layer: Type.Optional(Type.String({ description: 'The layer of a GeoPackage, or the file in a zip.' })),
    encoding: Type.Optional(Type.String({ description: 'The text encoding, such as windows-1252.' })),
    delimiter: Type.Optional(Type.String({ description: 'What separates the cells.' })),
    header_row: Type.Optional(Type.Integer({ minimum: 1, description: 'The row that holds the column names.' })),
    crs: Type.Optional(Type.String({ description: 'The CRS of the footprints, such as EPSG:2154.' })),
    decimal: Type.Optional(DecimalMarkSchema),
  },
  { description: 'How to read the inventory. The command-line options of the same names win over these.' },
);

export const FieldSetSchema = Type.Object(
  {
    format_version: Type.Optional(Type.Integer({ minimum: 1 })),
    region: Type.Optional(Type.String({ description: 'ISO 3166 country or subdivision.' })),
    climate_zone: Type.Optional(Type.String({ description: 'ASHRAE 169 climate zone, such as 5A.' })),
    id_column: Type.Optional(
      Type.Union([Type.String(), Type.Array(Type.String(), { minItems: 1 })], {
        description: 'The column that identifies a building, or several, whose cells are joined by "-".',
      }),
    ),
    reading: Type.Optional(ReadingSchema),
    fields: Type.Array(FieldSchema),
    context_description: Type.Optional(Type.String()),
    region_description: Type.Optional(Type.String()),
    building_stock_description: Type.Optional(Type.String()),
    supplementary_context: Type.Optional(Type.Array(ContextDocumentSchema)),
    direct: Type.Optional(
      Type.Record(Type.String(), DirectSourceSchema, {
        description: `Geometry and weather, which win over the DAG. A key is a direct parameter or one of ${DIRECT_MEASURES.join(', ')}.`,
      }),
    ),
    expected_shares: Type.Optional(
      Type.Record(Type.String(), Type.Record(Type.String(), Type.Number({ minimum: 0, maximum: 1 })), {
        description: "For a parameter, each value's share of the stock.",
      }),
    ),
  },
  { $id: 'urn:decision-dag:field-set' },
);

export type DecimalMark = Static<typeof DecimalMarkSchema>;
export type Field = Static<typeof FieldSchema>;
export type ContextDocument = Static<typeof ContextDocumentSchema>;
export type DirectSource = Static<typeof DirectSourceSchema>;
export type FieldSet = Static<typeof FieldSetSchema>;
