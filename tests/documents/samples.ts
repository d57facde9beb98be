import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/cli.js';

const folder = scratch();
let files = 0;

export function saved(content, name = `${++files}.txt`) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const FIELDS_YAML = `region: US-MA
fields:
  - name: année
    field_type: numeric
    description: "The owner’s guess, often"
    min_value: 1700
    max_value: 2025
  - name: fuel
    field_type: categorical
    categories: [gas, oil]
direct:
  WWR: { value: 0.15 }
`;

export const FIELDS = {
  region: 'US-MA',
  fields: [
    { name: 'année', field_type: 'numeric', description: 'The owner’s guess, often', min_value: 1700, max_value: 2025 },
    { name: 'fuel', field_type: 'categorical', categories: ['gas', 'oil'] },
  ],
  direct: { WWR: { value: 0.15 } },
};

export const DAG = {
  description: 'Old homes leak.',
  components: [{ id: 'leaky', description: 'A guess.', name: 'Leaky', assignments: { InfiltrationACH: 0.9 } }],
  nodes: [
    {
      node_type: 'condition',
      id: 'age',
      description: 'By year.',
      branches: [{ condition: { field: 'année', operator: 'lt', value: 1950 }, target_node_id: 'old' }],
    },
    { node_type: 'component_ref', id: 'old', description: 'Old.', component_id: 'leaky', next_node_ids: [] },
  ],
  entry_node_ids: ['age'],
};
