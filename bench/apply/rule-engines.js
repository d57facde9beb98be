import { ZenEngine } from '@gorules/zen-engine';
import { LogicEngine } from 'json-logic-engine';
import { assignmentsOf, byId } from '../../dist/src/decision/graph.js';
import { spellTree } from './class-trees.js';

const SIGNS = { eq: '==', neq: '!=', lt: '<', lte: '<=', gt: '>', gte: '>=' };

function jsonLogicTest({ field, operator, value }) {
  const cell = { val: field };
  const isPresent = { '!==': [cell, null] };
  const tests = {
    is_missing: { '===': [cell, null] },
    is_not_missing: isPresent,
    eq: { '===': [cell, value] },
    neq: { and: [isPresent, { '!==': [cell, value] }] },
    in: { in: [cell, value] },
    not_in: { and: [isPresent, { '!': { in: [cell, value] } }] },
    contains: { and: [isPresent, { in: [value, cell] }] },
  };
  return tests[operator] ?? { and: [isPresent, { [SIGNS[operator]]: [cell, value] }] };
}

/** Each condition node is one rule, which the engine compiles to JavaScript. A queue runs them and merges the values. */
export function jsonLogicExecutor(dag) {
  const engine = new LogicEngine();
  const components = byId(dag.components);
  const compile = ({ branches, default_target_id = null }) =>
    engine.build({
      if: [...branches.flatMap((each) => [jsonLogicTest(each.condition), each.target_node_id]), default_target_id],
    });
  const steps = new Map(
    dag.nodes.map((node) => [
      node.id,
      node.node_type === 'condition'
        ? { rule: compile(node) }
        : { values: assignmentsOf(node, components), next: node.next_node_ids ?? [] },
    ]),
  );
  return (row) => {
    const assignments = {};
    const visited = new Set(dag.entry_node_ids);
    for (const id of visited) {
      const { rule, values, next } = steps.get(id);
      if (rule === undefined) {
        Object.assign(assignments, values);
        for (const target of next) visited.add(target);
      } else {
        const target = rule(row);
        if (target !== null) visited.add(target);
      }
    }
    return { assignments, visited };
  };
}

/** ZEN only routes: `route` gives each part's class. It takes rows from `prepare`, as its names must be identifiers. */
export function zenRouter(parts, fieldNames) {
  const test = ({ field, operator, value }) => {
    const [cell, literal] = [`f${fieldNames.indexOf(field)}`, JSON.stringify(value)];
    if (operator.endsWith('missing')) return `${cell} ${operator === 'is_missing' ? '==' : '!='} null`;
    const sign = SIGNS[operator] ?? operator.replace('_', ' ');
    return `${cell} != null and ${operator === 'contains' ? `contains(${cell}, ${literal})` : `${cell} ${sign} ${literal}`}`;
  };
  const choice = (cases, otherwise) =>
    cases.reduceRight((rest, [condition, outcome]) => `((${test(condition)}) ? ${outcome} : ${rest})`, otherwise);
  const expressions = parts.map(({ tree }, at) => ({ id: `p${at}`, key: `p${at}`, value: spellTree(tree, choice) }));
  const decision = new ZenEngine().createDecision({
    nodes: [
      { id: 'in', name: 'in', type: 'inputNode' },
      { id: 'route', name: 'route', type: 'expressionNode', content: { expressions } },
      { id: 'out', name: 'out', type: 'outputNode' },
    ],
    edges: [
      { id: 'a', sourceId: 'in', targetId: 'route' },
      { id: 'b', sourceId: 'route', targetId: 'out' },
    ],
  });
  return {
    prepare: (row) => Object.fromEntries(fieldNames.map((name, at) => [`f${at}`, row[name]])),
    route: (row) => decision.evaluate(row),
    assignmentsOf: ({ result }) => Object.assign({}, ...parts.map(({ classes }, at) => classes[result[`p${at}`]])),
  };
}
