import fc from 'fast-check';

const ORDERINGS = ['lt', 'lte', 'gt', 'gte'];

/**
 * DAGs with sound ids and links: a node leads only to later ones. `condition` and `assignments` are arbitraries. Some are
 * one tangle; in others the nodes fall into strands that may or may not set the same parameters.
 */
export function dags(condition, assignments) {
  const link = fc.nat(5);
  const node = fc.oneof(
    fc.record({ branches: fc.array(fc.tuple(condition, link), { maxLength: 4 }), fallback: fc.option(link) }),
    fc.record({ assignments, next: fc.array(link, { maxLength: 2 }) }),
    fc.record({ component: fc.nat(2), next: fc.array(link, { maxLength: 2 }) }),
  );
  return fc
    .record({
      nodes: fc.array(node, { minLength: 1, maxLength: 30, size: 'max' }),
      components: fc.array(assignments, { minLength: 3, maxLength: 3 }),
      entries: fc.array(fc.nat(5), { minLength: 1, maxLength: 6 }),
      strands: fc.integer({ min: 1, max: 4 }),
    })
    .map(({ nodes, components, entries, strands }) => ({
      description: '',
      components: components.map((values, index) => ({
        id: `c${index}`,
        name: '',
        description: '',
        assignments: values,
      })),
      nodes: nodes.map((plan, index) => {
        const ahead = (steps) => steps.map((step) => index + strands * (1 + step)).filter((to) => to < nodes.length);
        return nodeFrom(plan, `n${index}`, (steps) => ahead(steps).map((to) => `n${to}`));
      }),
      entry_node_ids: entries.map((entry) => `n${entry % nodes.length}`),
    }));
}

function nodeFrom(plan, id, idsAhead) {
  const base = { id, description: '' };
  if (plan.branches === undefined) {
    const next_node_ids = idsAhead(plan.next);
    return plan.assignments === undefined
      ? { ...base, node_type: 'component_ref', component_id: `c${plan.component}`, next_node_ids }
      : { ...base, node_type: 'assignment', assignments: plan.assignments, next_node_ids };
  }
  return {
    ...base,
    node_type: 'condition',
    branches: plan.branches.flatMap(([condition, step]) =>
      idsAhead([step]).map((target_node_id) => ({ condition, target_node_id })),
    ),
    default_target_id: idsAhead(plan.fallback === null ? [] : [plan.fallback])[0] ?? null,
  };
}

/** Conditions on a field, with the operators that suit any value and some more. */
export function conditions(field, literal, operators = ORDERINGS) {
  return fc.oneof(
    {
      weight: 4,
      arbitrary: fc.record({ field, operator: fc.constantFrom('eq', 'neq', ...operators), value: literal }),
    },
    fc.record({ field, operator: fc.constantFrom('in', 'not_in'), value: fc.array(literal, { maxLength: 3 }) }),
    fc.record({ field, operator: fc.constantFrom('is_missing', 'is_not_missing') }),
  );
}

/** Plain objects with a few of these keys, whatever the keys are called. */
export function objects(key, value, maxLength = 4) {
  return fc.array(fc.tuple(key, value), { maxLength }).map(Object.fromEntries);
}
