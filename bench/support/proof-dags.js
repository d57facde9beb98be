// Synthetic DAGs that strain the proof. Each builder takes the target's parameters and gives `{ dag, fieldSet }`.

const SOUND = {
  HeatingSetpointBase: 20,
  SetpointDeadband: 4,
  HeatingSetpointSetback: 2,
  CoolingSetpointSetback: 2,
  WeekendSetback: 0,
  SummerSetback: 0,
  HeatingSystemCOP: 2.5,
  CoolingSystemCOP: 3,
  DHWSystemCOP: 0.9,
  EquipmentPowerDensity: 5,
  LightingPowerDensity: 5,
  OccupantDensity: 0.03,
  VentProvider: 'Mechanical',
  VentFlowRatePerPerson: 0.005,
  VentFlowRatePerArea: 0.0003,
  DHWFlowRatePerPerson: 0.05,
  WindowUValue: 2,
};
const CATEGORIES = ['a', 'b', 'c', 'd'];

/** A valid, usual value for every parameter but geometry and weather. */
export function soundBuilding(parameters) {
  const own = parameters.filter(({ direct }) => !direct);
  return Object.fromEntries(own.map((p) => [p.name, SOUND[p.name] ?? p.default ?? p.values?.[0] ?? 0.7]));
}

/** The same values, with the numbers up to a tenth lower. */
function varied(values, variant) {
  const vary = (value) => (typeof value === 'number' ? value * (1 - (variant % 11) / 100) : value);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, vary(value)]));
}

const set = (id, assignments, next_node_ids = []) => ({
  node_type: 'assignment',
  id,
  description: '',
  assignments,
  next_node_ids,
});

const ask = (id, branches, default_target_id = null) => ({
  node_type: 'condition',
  id,
  description: '',
  branches: branches.map(([field, operator, value, target_node_id]) => ({
    condition: { field, operator, value },
    target_node_id,
  })),
  default_target_id,
});

const range = (length) => Array.from({ length }, (_, index) => index);
const categorical = (name) => ({ name, field_type: 'categorical', categories: CATEGORIES });
const numeric = (name, max_value = 100) => ({ name, field_type: 'numeric', min_value: 0, max_value });

function problem(fields, entry_node_ids, nodes) {
  return { dag: { description: '', components: [], nodes, entry_node_ids }, fieldSet: { fields } };
}

/** Five nodes: a test, a short arm, and a fan-out whose longer arm runs on after the re-join. */
function stage(id, next, field, values, variant) {
  const [first, second] =
    field.field_type === 'numeric'
      ? [
          ['lt', 20 + 10 * (variant % 3)],
          ['gte', 60 + 10 * (variant % 2)],
        ]
      : [
          ['eq', CATEGORIES[variant % 4]],
          ['in', [CATEGORIES[(variant + 1) % 4], CATEGORIES[(variant + 2) % 4]]],
        ];
  return [
    ask(
      id,
      [
        [field.name, ...first, `${id}_short`],
        [field.name, ...second, `${id}_fork`],
      ],
      next[0],
    ),
    set(`${id}_short`, varied(values, variant + 1), next),
    set(`${id}_fork`, {}, [`${id}_arm`, ...next]),
    set(`${id}_arm`, {}, [`${id}_end`]),
    set(`${id}_end`, varied(values, variant + 2)),
  ];
}

/** One root that sets a sound building and fans out to groups, each a chain of stages on its own fields and parameters. */
export function grouped(parameters, { groups, stages, fieldsPerGroup }) {
  const building = Object.entries(soundBuilding(parameters));
  const fields = range(groups * fieldsPerGroup).map((index) => (index % 2 ? numeric : categorical)(`f${index}`));
  const share = Math.ceil(building.length / Math.min(groups, building.length));
  const nodes = range(groups).flatMap((group) => {
    const start = (group * share) % building.length;
    const values = Object.fromEntries(building.slice(start, start + share));
    return range(stages).flatMap((index) => {
      const field = fields[group * fieldsPerGroup + Math.floor((index * fieldsPerGroup) / stages)];
      const next = index + 1 < stages ? [`g${group}_${index + 1}`] : [];
      return stage(`g${group}_${index}`, next, field, values, index + group);
    });
  });
  const root = set(
    'root',
    Object.fromEntries(building),
    range(groups).map((group) => `g${group}_0`),
  );
  return problem(fields, ['root'], [root, ...nodes]);
}

export function chainOfAssignments(parameters, length) {
  const next = (index) => (index + 1 < length ? [`n${index + 1}`] : []);
  const values = (index) => (index === 0 ? soundBuilding(parameters) : varied({ InfiltrationACH: 1 }, index));
  return problem(
    [],
    ['n0'],
    range(length).map((index) => set(`n${index}`, values(index), next(index))),
  );
}

/** Each test has its own threshold, on one field or on a field of its own. */
export function chainOfConditions(parameters, length, { ownFields = false } = {}) {
  const fields = ownFields ? range(length).map((index) => numeric(`f${index}`, length)) : [numeric('f0', length)];
  const tests = range(length).map((index) =>
    ask(
      `n${index}`,
      [[fields[index % fields.length].name, 'lt', index + 1, 'low']],
      index + 1 < length ? `n${index + 1}` : 'high',
    ),
  );
  const ends = [set('low', { InfiltrationACH: 0.5 }), set('high', { InfiltrationACH: 1 })];
  return problem(fields, ['root'], [set('root', soundBuilding(parameters), ['n0']), ...tests, ...ends]);
}

/**
 * A sound DAG whose result is an OR of many ANDs over scattered fields. No order of the fields keeps the decision
 * diagram of such a function small.
 */
export function exploding(parameters, fieldCount = 120) {
  const fields = range(fieldCount).map((index) => categorical(`f${index}`));
  const terms = range(fieldCount * 3).flatMap((term) => {
    const picks = [
      term,
      term * 7 + 13 + Math.floor(term / fieldCount),
      term * term + 31 * Math.floor(term / fieldCount) + 5,
    ];
    return picks.map((pick, step) =>
      ask(`t${term}_${step}`, [
        [`f${pick % fieldCount}`, 'eq', CATEGORIES[(term + step) % 4], step < 2 ? `t${term}_${step + 1}` : 'leaky'],
      ]),
    );
  });
  const root = set(
    'root',
    soundBuilding(parameters),
    range(fieldCount * 3).map((term) => `t${term}_0`),
  );
  return problem(fields, ['root'], [root, ...terms, set('leaky', { InfiltrationACH: 1.5 })]);
}

/** Ten decision trees, each for one parameter, whose tests are scattered over the same 30 fields. */
export function forest(parameters, size) {
  const building = soundBuilding(parameters);
  const names = Object.keys(SOUND).filter((name) => building[name] > 0);
  const fields = range(30).map((index) => (index % 2 ? numeric : categorical)(`f${index}`));
  let state = 1;
  const pick = (choices) => (state = (state * 48271) % 2147483647) % choices;
  const testOn = ({ name, categories }) => (categories ? [name, 'eq', categories[pick(4)]] : [name, 'lt', pick(100)]);
  const trees = names.slice(0, 10).map((name) =>
    range(size / 10).map((at) => {
      const [id, left, right] = [at, 2 * at + 1, 2 * at + 2].map((index) => `${name}_${index}`);
      if (2 * at + 2 >= size / 10) return set(id, varied({ [name]: building[name] }, at));
      return ask(id, [[...testOn(fields[pick(30)]), left]], right);
    }),
  );
  const roots = trees.map(([{ id }]) => id);
  return problem(fields, ['root'], [set('root', building, roots), ...trees.flat()]);
}
