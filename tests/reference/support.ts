import { DAGExecutor } from '../../src/decision/executor.js';
import { draftFromReference } from '../../src/reference/draft.js';
import { defaultGroups } from '../../src/target/groups.js';
import { getTarget } from '../../src/target/targets.js';

export const categorical = (name, categories, more = {}) => ({ name, field_type: 'categorical', categories, ...more });
export const numeric = (name, min_value, max_value, more = {}) => ({
  name,
  field_type: 'numeric',
  min_value,
  max_value,
  ...more,
});

/** A field named after its role. */
export const withRole = (role, categories, more = {}) => categorical(role, categories, { role, ...more });
export const YEAR = numeric('year_built', 1700, 2030, { role: 'year_built' });

/** The reference DAG for some groups (by default all), with `of(row)` for one building's most likely values. */
export function draft(fieldSet, { target = 'flatmodel', groups } = {}) {
  const wanted = defaultGroups(getTarget(target)).filter(({ id }) => groups?.includes(id) ?? true);
  const result = draftFromReference(
    fieldSet,
    getTarget(target),
    wanted.flatMap(({ parameters }) => parameters),
  );
  const executor = new DAGExecutor(result.dag);
  const stockOf = (row, size = 4000) =>
    Array.from({ length: size }, (_, id) => executor.execute(executor.withDraws(row, id)).assignments);
  return { ...result, of: (row) => executor.execute(row).assignments, stockOf };
}

export const shareOf = (buildings, parameter, value) =>
  buildings.filter((building) => building[parameter] === value).length / buildings.length;
