import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getTarget } from '../../src/target/targets.js';
import { scratch } from './cli.js';

export const GEOMETRY = { WWR: 0.15, F2FHeight: 3, NFloors: 2, Width: 10, Depth: 9, Rotation: 0 };
export const WEATHER = 'https://example.org/boston.zip';

/** A value that keeps the rules for each required parameter that is not direct. */
export function soundValues(target = getTarget()) {
  const required = target.parameters.filter((parameter) => parameter.required && !parameter.direct);
  const valueOf = ({ values, bounds }) =>
    values?.[0] ?? [0.5, 20, 0.05].find((value) => value >= (bounds.ge ?? 0) && value <= (bounds.le ?? Infinity)) ?? 0;
  return Object.fromEntries(required.map((parameter) => [parameter.name, valueOf(parameter)]));
}

export const assign = (id, assignments, next_node_ids = []) => ({
  node_type: 'assignment',
  id,
  description: '',
  assignments,
  next_node_ids,
});

export const choose = (id, [field, operator, value], target_node_id, default_target_id = null) => ({
  node_type: 'condition',
  id,
  description: '',
  branches: [{ condition: { field, operator, value }, target_node_id }],
  default_target_id,
});

export const dagOf = (entry_node_ids, ...nodes) => ({ description: '', components: [], nodes, entry_node_ids });

/** Old homes are leakier, and a draw gives 30% oil. `old` adds to what old homes get, `base` to what all get. */
export function smallDag({ base = GEOMETRY, old = {} } = {}) {
  return dagOf(
    ['base', 'age', 'fuel'],
    assign('base', { ...soundValues(), ...base }),
    choose('age', ['year', 'lt', 1940], 'old', 'new'),
    assign('old', { InfiltrationACH: 1.2, ...old }),
    assign('new', { InfiltrationACH: 0.3 }),
    choose('fuel', ['draw:fuel', 'lt', 0.3], 'oil', 'gas'),
    assign('oil', { HeatingFuel: 'FuelOil' }),
    assign('gas', { HeatingFuel: 'NaturalGas' }),
  );
}

export const FIELD_SET = {
  id_column: 'parcel',
  fields: [{ name: 'year', field_type: 'numeric', min_value: 1700, max_value: 2025 }],
};

/** A folder with homes.csv, which has these lines under its header, and the DAG and field set as files. */
export function smallStock(lines, { dag = smallDag(), fieldSet = FIELD_SET, header = 'parcel,year' } = {}) {
  const folder = scratch();
  const at = (name) => join(folder, name);
  writeFileSync(at('homes.csv'), `${header}\n${lines.join('\n')}\n`);
  writeFileSync(at('dag.json'), JSON.stringify(dag));
  writeFileSync(at('fields.yaml'), JSON.stringify(fieldSet));
  return { folder, at, dag, fieldSet, inventory: at('homes.csv') };
}

export const homes = (count) => Array.from({ length: count }, (_, i) => `p${i + 1},${1900 + ((i * 7) % 120)}`);
