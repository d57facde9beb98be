import { loadDag } from '../../src/documents/dag.js';
import { loadFieldSet } from '../../src/documents/field-set.js';
import { sharedPath } from '../support/shared.js';

export const WEATHERIZATION = { weatherization_status: ['not_weatherized', 'weatherized'] };

export const ALL_UPGRADES = {
  ...WEATHERIZATION,
  last_renovation: ['never', 'before_1980', '1980_2000', '2000_2010', '2010_present'],
  has_smart_thermostat: ['no', 'yes'],
};

/** `ma-working` or `ma-last`, with these upgrade orders added to its field set. */
export async function realDag(name, orders = WEATHERIZATION) {
  const loaded = await loadFieldSet(sharedPath('conformance', `${name}.fields.yaml`));
  const fields = loaded.fields.map((field) =>
    orders[field.name] ? { ...field, upgrade_order: orders[field.name] } : field,
  );
  return {
    dag: await loadDag(sharedPath('conformance', `${name}.dag.json`)),
    fieldSet: { ...loaded, region: 'US-MA', fields },
  };
}

/** Every category and every era of the fields that the real DAGs test, and each of them missing. */
export function realRows({ fields }) {
  const years = { name: 'year_built', categories: [1925, 1955, 1985, 2005, 2015] };
  return [years, ...fields.filter(({ categories }) => categories)].reduce(
    (rows, { name, categories }) =>
      rows.flatMap((row) => [row, ...categories.map((value) => ({ ...row, [name]: value }))]),
    [{}],
  );
}
