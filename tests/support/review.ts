import { getTarget } from '../../src/target/targets.js';

export const HOSTILE = `=1+1 </script><img src=x onerror="alert('x')"> &amp; \\N \`a\` "] --> [b] {c|d} #35; %% $$x$$`;

const when = (field, operator, value, target) => ({ condition: { field, operator, value }, target_node_id: target });
const set = (group, id, description, assignments) => ({ node_type: 'assignment', id, group, description, assignments });
const ask = (group, id, description, branches, otherwise) => ({
  node_type: 'condition',
  id,
  group,
  description,
  branches,
  default_target_id: otherwise,
});

/** A value for each required parameter that the other groups leave out. */
function everythingElse() {
  const elsewhere = ['EPWURI', 'HeatingFuel', 'InfiltrationACH'];
  const required = getTarget().parameters.filter(({ name, required }) => required && !elsewhere.includes(name));
  return {
    ...Object.fromEntries(required.map(({ name, values }) => [name, values?.[0] ?? 0.5])),
    ...{ HeatingSetpointBase: 20, SetpointDeadband: 4, HeatingSystemCOP: 0.8, CoolingSystemCOP: 3 },
    ...{ VentFlowRatePerPerson: 0, VentFlowRatePerArea: 0, DHWFlowRatePerPerson: 0.05, OccupantDensity: 0.025 },
    ...{ EquipmentPowerDensity: 5, LightingPowerDensity: 4, WindowUValue: 2.8, DHWSystemCOP: 0.9 },
    ...{ WWR: 0.15, F2FHeight: 3, NFloors: 2, Width: 10, Depth: 8, Rotation: 0 },
  };
}

/** A small valid DAG with a component, an override and a draw, and the field set and rows that it is for. */
export function homes() {
  const fieldSet = {
    id_column: 'id',
    fields: [
      { name: 'year', field_type: 'numeric', min_value: 1800, max_value: 2025 },
      { name: 'fuel', field_type: 'categorical', categories: ['oil', 'gas'] },
    ],
    direct: { NFloors: { column: 'floors' }, floor_area: { column: 'area', unit: 'm2' }, WWR: { value: 0.2 } },
    expected_shares: { HeatingFuel: { NaturalGas: 0.6, FuelOil: 0.4 } },
  };
  const nodes = [
    { ...set('envelope', 'typical', 'A typical home.', { InfiltrationACH: 0.5 }), next_node_ids: ['age'] },
    ask('envelope', 'age', 'Older homes are leakier.', [when('year', 'lt', 1950, 'old')], null),
    { node_type: 'component_ref', id: 'old', group: 'envelope', description: 'Before 1950.', component_id: 'leaky' },
    ask(
      'systems',
      'fuel',
      'The listed fuel.',
      [when('fuel', 'eq', 'oil', 'oil'), when('fuel', 'in', ['gas'], 'gas')],
      'guess',
    ),
    ask('systems', 'guess', 'Four in ten burn oil.', [when('draw:fuel', 'lt', 0.4, 'oil')], 'gas'),
    set('systems', 'oil', 'An oil boiler.', { HeatingFuel: 'FuelOil' }),
    set('systems', 'gas', 'A gas furnace.', { HeatingFuel: 'NaturalGas' }),
    set('rest', 'rest', 'The same for every home.', everythingElse()),
  ];
  const leaky = { id: 'leaky', name: 'Leaky shell', description: 'From blower-door tests.', group: 'envelope' };
  const dag = {
    description: 'Homes by age and fuel.',
    components: [{ ...leaky, assignments: { InfiltrationACH: 1.1 } }],
    nodes,
    entry_node_ids: ['typical', 'fuel', 'rest'],
  };
  const unlisted = Array.from({ length: 12 }, (_, index) => `u${index},${1920 + index * 8},,,`);
  const rows = ['a1,1900,oil,3,300', 'a2,1990,gas,,240', 'twin,1700,gas,1,90', 'twin,1930,oil,2,', ...unlisted];
  return { fieldSet, dag, csv: `id,year,fuel,floors,area\n${rows.join('\n')}\n` };
}

const TIMES = { started_at: '2025-03-01T10:00:00.000Z', ended_at: '2025-03-01T10:00:02.500Z' };

export const callRecord = (call) => ({
  step_id: 'draft',
  task: 'draft',
  attempt: 1,
  model: 'groq:test-model',
  prompt: `Prompt of ${call.id}`,
  answer: `Answer of ${call.id}`,
  documents: [],
  truncated: false,
  usage: { input: 1200, output: 300 },
  ...TIMES,
  ...call,
});

/** The run that made `homes().dag`: the envelope took two attempts. */
export function runRecord(dag) {
  const calls = [
    callRecord({ id: 'envelope-1', group: 'envelope' }),
    callRecord({ id: 'systems-1', group: 'systems' }),
    callRecord({ id: 'rest-1', group: 'rest', usage: null }),
    callRecord({ id: 'envelope-2', group: 'envelope', task: 'repair', attempt: 2, documents: ['Town survey'] }),
  ];
  const finding = { code: 'gap', severity: 'error', message: 'InfiltrationACH is not always set.', node_ids: ['age'] };
  const origin = (kind) => (part) => ({
    kind,
    id: part.id,
    call_id: calls.findLast((c) => c.group === part.group)?.id,
  });
  return {
    run_id: 'run-1',
    target: 'flatmodel',
    outcome: 'valid',
    repair_rounds: 1,
    ...TIMES,
    steps: [{ id: 'draft', name: 'draft-groups', output: 'done', ...TIMES }],
    calls,
    rejections: [{ call_id: 'envelope-1', findings: [{ ...finding, witness: { year: 1900 } }] }],
    origins: [...dag.nodes.map(origin('node')), ...dag.components.map(origin('component'))],
  };
}
