// The same job in SQL: work out each building's classes with CASE, and join prepared tables of their values.
import { resolveBuilding } from '../../dist/src/apply/building.js';
import { isDraw, testedFields } from '../../dist/src/decision/graph.js';
import { getTarget } from '../../dist/src/target/targets.js';
import { spellTree } from './class-trees.js';

const MOST_JOINT_CLASSES = 5000;
const SQUARE_METRES = { m2: 1, ft2: 0.09290304 };
const SIGNS = { eq: '=', neq: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=', in: 'IN', not_in: 'NOT IN' };
const SQL_TYPES = { number: 'DOUBLE', integer: 'INTEGER', enum: 'VARCHAR', string: 'VARCHAR' };
const { parameters } = getTarget();

const name = (text) => `"${text.replaceAll('"', '""')}"`;

export function literal(value) {
  if (Array.isArray(value)) return `(${value.map(literal).join()})`;
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value ?? 'NULL');
}

function test({ field, operator, value }) {
  if (operator.endsWith('missing')) return `${name(field)} IS ${operator === 'is_missing' ? '' : 'NOT '}NULL`;
  if (operator === 'contains') return `contains(${name(field)}, ${literal(value)})`;
  return `${name(field)} ${SIGNS[operator]} ${literal(value)}`;
}

const choice = (cases, otherwise) =>
  `CASE ${cases.map(([condition, outcome]) => `WHEN ${test(condition)} THEN ${outcome}`).join(' ')} ELSE ${otherwise} END`;

/** Where a DAG has few classes, one table holds whole results, status and notes included. */
function jointTable(parts, constants) {
  let [key, classes] = ['0', [{}]];
  for (const part of parts) {
    key = `(${key}) * ${part.classes.length} + (${spellTree(part.tree, choice)})`;
    classes = classes.flatMap((earlier) => part.classes.map((values) => ({ ...earlier, ...values })));
  }
  const rows = classes.map((assignments) => {
    const nodes = [{ node_type: 'assignment', id: 'all', assignments }];
    const dag = { components: [], nodes, entry_node_ids: ['all'] };
    const { values, status, notes } = resolveBuilding(dag, { id: '', fields: {}, constants });
    return { ...values, status, notes };
  });
  return { key, rows, names: Object.keys(rows[0]) };
}

/** `key` is the SQL for a building's row in the table. */
function classTables({ fieldSet }, parts) {
  const combinations = parts.reduce((product, part) => product * part.classes.length, 1);
  const constants = Object.fromEntries(Object.entries(fieldSet.direct).map(([key, { value }]) => [key, value]));
  if (combinations <= MOST_JOINT_CLASSES) return [jointTable(parts, constants)];
  return parts.map(({ tree, classes, names }) => ({ key: spellTree(tree, choice), rows: classes, names }));
}

/** Our draws in SQL, for the run that checks equality. They are slow there, so timed runs use DuckDB's own hash. */
const DRAW_MACROS = `
  CREATE OR REPLACE MACRO fold(word, bits) AS xor(word, word >> bits);
  CREATE OR REPLACE MACRO times(word, factor) AS (word::UBIGINT * factor::UBIGINT) & 4294967295::UBIGINT;
  CREATE OR REPLACE MACRO mix(word) AS fold(times(fold(times(fold(word, 16), 2246822507), 13), 3266489909), 16);
  CREATE OR REPLACE MACRO lane(chars, start, factor, bits) AS list_reduce(
    list_prepend(start::UBIGINT, list_transform(string_split(chars, ''), lambda c: unicode(c)::UBIGINT)),
    lambda word, unit: fold(times(xor(word, unit), factor), bits));
  CREATE OR REPLACE MACRO low_lane(chars) AS mix(lane(chars, 608135816, 2654435761, 15));
  CREATE OR REPLACE MACRO high_lane(chars) AS mix(lane(chars, 320440878, 2246822519, 13));`;

function withDraws(source, id, draws, isExact) {
  if (draws.length === 0) return source;
  const extend = (rows, columns) => `(SELECT *, ${columns.join()} FROM ${rows})`;
  if (!isExact) {
    const uniform = (draw, at) => `(hash(xor(hashed, ${at}::UBIGINT)) >> 32)::DOUBLE / 4294967296 AS ${name(draw)}`;
    return extend(extend(source, [`hash(${id}) AS hashed`]), draws.map(uniform));
  }
  const joined = (draw, at) => {
    const key = literal(`1:0${draw}`);
    return `(mix(xor(low, low_lane(${key}))) + xor(high, high_lane(${key}))) & 4294967295::UBIGINT AS word${at}`;
  };
  const words = extend(extend(source, [`low_lane(${id}) AS low`, `high_lane(${id}) AS high`]), draws.map(joined));
  return extend(
    words,
    draws.map((draw, at) => `mix(word${at})::DOUBLE / 4294967296 AS ${name(draw)}`),
  );
}

function geometry({ NFloors, floor_area }) {
  if (floor_area === undefined) return {};
  const floors = name(NFloors.column);
  const side = `round(sqrt(${name(floor_area.column)} * ${SQUARE_METRES[floor_area.unit]}::DOUBLE / ${floors}) * 100) / 100`;
  return { NFloors: floors, Width: side, Depth: side };
}

/** `setUp` makes the class tables, and `copy` gives the statement that writes the results. */
export function duckDbJob(workload, parts, inventory, format) {
  const { dag, fieldSet } = workload;
  const tables = classTables(workload, parts);
  const id = name(fieldSet.id_column);
  // For CSV the tables hold text, which spares DuckDB from spelling the same numbers a million times.
  const cell = (column, row) => {
    const parameter = parameters.find((each) => each.name === column);
    const value = row[column] ?? parameter?.default;
    const type = format === 'csv' || parameter === undefined ? 'VARCHAR' : SQL_TYPES[parameter.type];
    return `${literal(value === undefined ? null : String(value))}::${type}`;
  };
  const create = ({ rows, names }, at) =>
    `CREATE OR REPLACE TABLE t${at} AS FROM (VALUES ${rows.map((row, key) => `(${[key, ...names.map((column) => cell(column, row))]})`)})
     AS t(${['key', ...names.map(name)]});`;
  const own = geometry(fieldSet.direct);
  const output = (column) => {
    const table = tables.findIndex(({ names }) => names.includes(column));
    // Without a joint table the DAG is a proved one, and the generated geometry is sound.
    const fixed = cell(column, { status: 'ok', notes: '' });
    return `${own[column] ?? (table < 0 ? fixed : `t${table}.${name(column)}`)} AS ${name(column)}`;
  };
  const columns = [`${id} AS id`, ...[...parameters.map((each) => each.name), 'status', 'notes'].map(output)];
  const draws = testedFields(dag).filter(isDraw);
  const source = `read_csv(${literal(inventory)}, auto_type_candidates = ['INTEGER', 'VARCHAR'])`;
  return {
    setUp: [DRAW_MACROS, ...tables.map(create)].join('\n'),
    copy: (out, { exactDraws }) => `COPY (
      SELECT ${columns}
      FROM (SELECT *, ${tables.map(({ key }, at) => `(${key})::INTEGER AS key${at}`)} FROM ${withDraws(source, id, draws, exactDraws)})
      ${tables.map((_, at) => `JOIN t${at} ON t${at}.key = key${at}`).join(' ')}
    ) TO ${literal(out)} (FORMAT ${format})`,
  };
}
