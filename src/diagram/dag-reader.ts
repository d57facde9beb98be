import type { Assignments, Component, Condition, ConditionNode, DagNode, DecisionDag } from '../decision/format.js';
import { assignmentsOf, byId, isDraw, successorsOf } from '../decision/graph.js';
import { conditionText, fieldLabel, testText } from '../explain/condition-text.js';
import { parameterLabel, sentenceCase, withUnit } from '../explain/labels.js';
import type { Field } from '../fields/format.js';
import { percent } from '../support/text.js';
import { parametersByName } from '../target/parameters.js';
import type { Parameter, Target } from '../target/types.js';
import type { BoxKind } from './diagram.js';
import { reachableFrom } from './subgraphs.js';

/** One way out of a node. A condition has one for each branch, then one for its default. */
export interface Exit {
  label?: string;
  /** Absent where a condition has no default. */
  to?: string;
}

/** Puts a DAG's nodes into a modeller's words, for diagrams and outlines alike. */
export class DagReader {
  readonly nodes: ReadonlyMap<string, DagNode>;
  readonly components: ReadonlyMap<string, Component>;
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly #categories: ReadonlyMap<string, readonly unknown[]>;
  readonly #afterDraw = new Map<string, Set<DagNode>>();

  /** With `fields`, a label lists categories in their order there, which is the commonest first in a profile. */
  constructor(dag: DecisionDag, target: Target, fields: readonly Field[] = []) {
    this.#categories = new Map(fields.map(({ name, categories = [] }) => [name, categories]));
    this.nodes = byId(dag.nodes);
    this.components = byId(dag.components);
    this.parameters = parametersByName(target);
  }

  kind(node: DagNode): BoxKind {
    if (node.node_type === 'assignment') return 'values';
    if (node.node_type === 'component_ref') return this.components.has(node.component_id) ? 'component' : 'missing';
    const fields = fieldsOf(node);
    return fields.length > 0 && fields.every(isDraw) ? 'draw' : 'question';
  }

  title(node: DagNode): string {
    if (node.node_type === 'condition') return fieldsOf(node).map(fieldLabel).join(', ') || 'No test';
    if (node.node_type === 'component_ref') {
      const component = this.components.get(node.component_id);
      return component === undefined ? `No such component: ${node.component_id}` : component.name || component.id;
    }
    const [first, ...others] = this.settings(node.assignments);
    if (first === undefined) return successorsOf(node).length > 0 ? 'Continue' : 'Set nothing';
    return others.length === 0 ? first : (nameOf(node) ?? `Set ${others.length + 1} values`);
  }

  /** The values that a node sets, unless its title says it all. */
  details(node: DagNode): string[] {
    const settings = this.settings(assignmentsOf(node, this.components));
    return node.node_type === 'assignment' && settings.length === 1 ? [] : settings;
  }

  /** "Air leakage: 0.8 ACH", for each value. */
  settings(assignments: Assignments): string[] {
    return Object.entries(assignments).map(([name, value]) => {
      const parameter = this.parameters.get(name);
      return `${parameter === undefined ? name : parameterLabel(name)}: ${withUnit(value, parameter)}`;
    });
  }

  /** `most` limits how many of a list's values a label names. */
  exits(node: DagNode, most?: number): Exit[] {
    if (node.node_type !== 'condition') return successorsOf(node).map((to) => ({ to }));
    const word = fieldsOf(node).length === 1 ? testText : conditionText;
    const labels = this.#chances(node) ?? [
      ...node.branches.map(({ condition }) => word(this.#inFieldOrder(condition), most)),
      'otherwise',
    ];
    const targets = [...node.branches.map((branch) => branch.target_node_id), node.default_target_id ?? undefined];
    return targets.map((to, index) => ({ to, label: labels[index] }));
  }

  #inFieldOrder(condition: Condition): Condition {
    const { field, value } = condition;
    const order = this.#categories.get(field) ?? [];
    if (!Array.isArray(value)) return condition;
    return { ...condition, value: value.toSorted((a, b) => order.indexOf(a) - order.indexOf(b)) };
  }

  /** A ladder of rising thresholds on one draw reads as chances, unless an earlier node has narrowed that draw. */
  #chances(node: ConditionNode): string[] | undefined {
    const [draw, ...others] = fieldsOf(node);
    if (draw === undefined || !isDraw(draw) || others.length > 0 || this.#follows(draw).has(node)) return undefined;
    const tops = node.branches.map(({ condition: { operator, value } }) =>
      operator === 'lt' && typeof value === 'number' ? value : NaN,
    );
    const chances = [...tops, 1].map((top, index) => top - (tops[index - 1] ?? 0));
    return chances.every((chance) => chance >= 0) ? chances.map((chance) => `${percent(chance)} chance`) : undefined;
  }

  #follows(draw: string): Set<DagNode> {
    const known = this.#afterDraw.get(draw);
    if (known !== undefined) return known;
    const tests = [...this.nodes.values()].filter((n) => n.node_type === 'condition' && fieldsOf(n).includes(draw));
    const later = new Set(reachableFrom(tests.flatMap(successorsOf), this.nodes));
    this.#afterDraw.set(draw, later);
    return later;
  }
}

/** "Office hours" for `schedules.office_hours`; undefined for an id that holds no word, such as `n12`. */
function nameOf({ id, group }: DagNode): string | undefined {
  const own = group && id.startsWith(`${group}.`) ? id.slice(group.length + 1) : id;
  return /\p{L}{3}/u.test(own) ? sentenceCase(own.replaceAll('_', ' ')) : undefined;
}

function fieldsOf(node: ConditionNode): string[] {
  return [...new Set(node.branches.map((branch) => branch.condition.field))];
}
