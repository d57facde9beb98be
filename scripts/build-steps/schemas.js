// Ships the schemas as plain JSON files, for editors and for other languages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { DecisionDagSchema } from '../../dist/src/decision/format.js';
import { FieldSetSchema } from '../../dist/src/fields/format.js';
import { targetSchema } from '../../dist/src/target/schema.js';
import { getTarget, TARGET_IDS } from '../../dist/src/target/targets.js';

const schemas = {
  dag: DecisionDagSchema,
  'field-set': FieldSetSchema,
  ...Object.fromEntries(TARGET_IDS.map((id) => [id, targetSchema(getTarget(id))])),
};

mkdirSync('dist/schemas', { recursive: true });
for (const [name, schema] of Object.entries(schemas)) {
  const document = { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema };
  writeFileSync(`dist/schemas/${name}.schema.json`, `${JSON.stringify(document, null, 2)}\n`);
}
