// Brute force: runs every class of row through the interpreter and judges it by rules written out here, from the
// facts about FlatModel. It shares nothing with the analysis or with the targets' rule data.
import fc from 'fast-check';
import { soundBuilding } from '../../bench/support/proof-dags.js';
import { testedFields } from '../../src/decision/graph.js';
import { createInterpreter, finalAssignments } from '../../src/decision/interpreter.js';
import { getTarget } from '../../src/target/targets.js';
import { conditions, dags } from '../support/random-dags.js';
import { assign } from '../support/small-stock.js';

export const SOUND = soundBuilding(getTarget().parameters);

export const FIELD_SET = {
  fields: [
    { name: 'year', field_type: 'numeric', min_value: 1900, max_value: 2000 },
    {
      name: 'retrofit',
      field_type: 'categorical',
      categories: ['deep', 'none', 'some'],
      upgrade_order: ['none', 'some', 'deep'],
    },
    { name: '__proto__', field_type: 'categorical', categories: ['x', 'y'], upgrade_order: ['x', 'y'] },
    { name: 'note', field_type: 'plaintext' },
  ],
};

/** With `undefined`, a value from every class that the conditions below can tell apart. */
const SAMPLES = new Map([
  ['year', [1900, 1925, 1950, 1975, 2000]],
  ['retrofit', ['none', 'some', 'deep']],
  ['__proto__', ['x', 'y']],
  ['note', ['', 'ab', 'z', 'zb', 'zab', 'zc', 'b c', 'ab c']],
  ['draw:luck', [0, 0.1, 0.3, 0.6]],
]);

const on = (field, literals, operators) => conditions(fc.constant(field), fc.constantFrom(...literals), operators);
const contains = (field, ...needles) =>
  fc.record({ field: fc.constant(field), operator: fc.constant('contains'), value: fc.constantFrom(...needles) });

const condition = fc.oneof(
  on('year', [1890, 1900, 1950, 2000, 2010]),
  on('retrofit', ['none', 'some', 'deep'], []),
  on('retrofit', ['some', 'deep'], []),
  on('__proto__', ['x', 'y'], []),
  on('note', ['ab', ''], []),
  contains('note', 'ab', 'b', 'c', ''),
  contains('retrofit', 'o', 'ee'),
  on('draw:luck', [0, 0.3, 1]),
);

const CHOICES = {
  InfiltrationACH: [0.2, 0.5, 1, 12],
  HeatingSetpointBase: [18, 21, 30],
  FacadeStructuralSystem: ['woodframe', 'deep_woodframe', 'masonry'],
  FacadeCavityInsulationRValue: [0, 2, 3, 4],
  FacadeExteriorInsulationRValue: [0, 1],
  VentProvider: ['Natural', 'Mechanical'],
  VentHRV: ['NoHRV', 'Sensible'],
  HeatingFuel: ['NaturalGas', 'Electricity'],
  HeatingSystemCOP: [0.8, 1, 3],
};
const BASE = { ...SOUND, FacadeStructuralSystem: 'woodframe', HeatingSystemCOP: 1 };

/** DAGs in which a first entry sets a sound building, but for a few parameters, and a tangle overrides some of it. */
export const faultyDags = fc.subarray(Object.keys(CHOICES), { minLength: 1 }).chain((names) => {
  const entry = fc.oneof(...names.map((name) => fc.tuple(fc.constant(name), fc.constantFrom(...CHOICES[name]))));
  const tangles = dags(condition, fc.array(entry, { maxLength: 3 }).map(Object.fromEntries));
  const omitted = fc
    .subarray(names, { maxLength: 1 })
    .map((left) => left.filter((name) => name !== 'FacadeStructuralSystem'));
  return fc.tuple(tangles, omitted).map(([dag, left]) => {
    const base = Object.fromEntries(Object.entries(BASE).filter(([name]) => !left.includes(name)));
    return JSON.parse(
      JSON.stringify({
        ...dag,
        nodes: [assign('base', base), ...dag.nodes],
        entry_node_ids: ['base', ...dag.entry_node_ids],
      }),
    );
  });
});

export function allRows(...dagList) {
  return [...new Set(dagList.flatMap(testedFields))].reduce(
    (rows, field) => rows.flatMap((row) => [row, ...SAMPLES.get(field).map((value) => ({ ...row, [field]: value }))]),
    [{}],
  );
}

/** Gives a row's final values, working each path out once. */
export function runner(dag) {
  const interpret = createInterpreter(dag);
  const known = new Map();
  return (row) => {
    const visits = interpret(row);
    const path = visits.map(({ node }) => node.id).join();
    return known.get(path) ?? known.set(path, finalAssignments(visits)).get(path);
  };
}

const CAVITY_DEPTH = { woodframe: 0.09, deep_woodframe: 0.14 };

function wallR({
  FacadeStructuralSystem: system,
  FacadeCavityInsulationRValue: fill,
  FacadeExteriorInsulationRValue: board = 0,
}) {
  const depth = CAVITY_DEPTH[system];
  return board + (depth ? 1 / ((0.23 * 0.12) / depth + 0.77 / (fill || 0.17)) : 0.19 / 0.69);
}

/** As "code parameter". */
export function faultsOf(values) {
  const required = Object.keys(CHOICES).filter((name) => !name.startsWith('Facade'));
  return [
    ...required.map((name) => values[name] === undefined && `unset_parameter ${name}`),
    values.HeatingSetpointBase > 22 && 'invalid_value HeatingSetpointBase',
    values.InfiltrationACH === 12 && 'absurd_value InfiltrationACH',
    values.HeatingFuel === 'NaturalGas' && values.HeatingSystemCOP === 3 && 'absurd_value HeatingSystemCOP',
    values.FacadeCavityInsulationRValue > CAVITY_DEPTH[values.FacadeStructuralSystem] / 0.043 + 0.2 &&
      'broken_rule FacadeCavityInsulationRValue',
    values.VentProvider === 'Natural' && values.VentHRV === 'Sensible' && 'broken_rule VentHRV',
  ].filter(Boolean);
}

/** The first word of a parameter's name, which tells the parts of a building apart. */
export const partOf = (parameter) => /^[A-Z][a-z]+/.exec(parameter)[0];

const ventilationOf = ({ VentProvider, VentHRV }) => `${VentProvider} ${VentHRV}`;

export function lossesBetween(before, after) {
  const atSource = ({ HeatingFuel, HeatingSystemCOP }) =>
    HeatingSystemCOP / { Electricity: 2.8, NaturalGas: 1 }[HeatingFuel];
  return [
    after.InfiltrationACH > before.InfiltrationACH && after.InfiltrationACH !== 12 && 'Infiltration',
    wallR(after) < wallR(before) - 1e-6 && 'Facade',
    after.HeatingSystemCOP < before.HeatingSystemCOP && atSource(after) < atSource(before) && 'Heating',
    ventilationOf(before) === 'Mechanical Sensible' && ventilationOf(after) === 'Mechanical NoHRV' && 'Vent',
  ].filter(Boolean);
}

/** The same row on each lower rung of each upgrade order. */
export function rowsBelow(row) {
  return FIELD_SET.fields.flatMap(({ name, upgrade_order = [] }) => {
    const rung = Object.hasOwn(row, name) ? upgrade_order.indexOf(row[name]) : 0;
    return upgrade_order.slice(0, Math.max(rung, 0)).map((category) => ({ ...row, [name]: category }));
  });
}

export function faultsAt(run, row) {
  const losses = rowsBelow(row).flatMap((lower) => lossesBetween(run(lower), run(row)));
  return [...faultsOf(run(row)), ...losses.map((part) => `upgrade_worsens ${part}`)];
}

export const faultNamedBy = ({ code, parameter }) =>
  `${code} ${code === 'upgrade_worsens' ? partOf(parameter) : parameter}`;
