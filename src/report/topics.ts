import type { Component, DagNode, DecisionDag } from '../decision/format.js';
import { assignmentsOf, byId, successorsOf } from '../decision/graph.js';
import { subgraphsOf, type Subgraph } from '../diagram/subgraphs.js';
import { parameterLabel, sentenceCase } from '../explain/labels.js';
import { listed } from '../support/text.js';
import { defaultGroups } from '../target/groups.js';
import type { Target } from '../target/types.js';

/** The part of the DAG that hangs from one entry node: one diagram of the report. */
export interface Topic extends Subgraph {
  anchor: string;
  title: string;
  /** The title of its group, if it was drafted in one. */
  group?: string;
  /** The components that it is the first to use. */
  components: Component[];
}

/** How the report lays out a DAG, and where on the page each node is described. */
export class Topics {
  readonly all: Topic[];
  readonly unusedComponents: Component[];
  readonly #nodes: ReadonlyMap<string, DagNode>;
  readonly #anchors = new Map<DagNode | Component, string>();
  readonly #components: ReadonlyMap<string, Component>;

  constructor(dag: DecisionDag, target: Target) {
    this.#nodes = byId(dag.nodes);
    this.#components = byId(dag.components);
    dag.nodes.forEach((node, index) => this.#anchors.set(node, `n${index + 1}`));
    dag.components.forEach((component, index) => this.#anchors.set(component, `c${index + 1}`));
    const unused = new Set(this.#components.values());
    this.all = subgraphsOf(dag).map((subgraph, index) => {
      const used = subgraph.nodes.flatMap((node) => this.componentOf(node) ?? []);
      return {
        ...subgraph,
        anchor: `t${index + 1}`,
        title: this.#titleOf(subgraph, used, target),
        group: subgraph.entry?.group && groupTitle(subgraph.entry.group, target),
        components: used.filter((component) => unused.delete(component)),
      };
    });
    this.unusedComponents = [...unused];
  }

  componentOf(node: DagNode): Component | undefined {
    return node.node_type === 'component_ref' ? this.#components.get(node.component_id) : undefined;
  }

  /** The anchor that is this part's own. */
  anchorOf(part: DagNode | Component): string {
    return this.#anchors.get(part) ?? '';
  }

  /** Where a link to a node leads: to its step in an outline or, from the end of a path, to its component. */
  linkTo(id: string): string | undefined {
    const node = this.#nodes.get(id);
    return node && `#${this.anchorOf((isStep(node) ? undefined : this.componentOf(node)) ?? node)}`;
  }

  #titleOf({ entry, nodes }: Subgraph, components: readonly Component[], target: Target): string {
    if (entry === undefined) return 'Nodes that nothing leads to';
    const headings = new Set(components.map(({ name }) => /^([^:]+): ./.exec(name)?.[1]));
    const [shared] = headings.size === 1 ? headings : [];
    const parameters = new Set(nodes.flatMap((node) => Object.keys(assignmentsOf(node, this.#components))));
    return shared ?? (subjectOf([...parameters], target) || entry.id);
  }
}

/** A few parameters by name; more, by the group or the sections of the target that they belong to. */
function subjectOf(names: readonly string[], target: Target): string {
  if (names.length <= 2) return listed(names.map(parameterLabel), 2);
  const sections = new Set(target.parameters.filter(({ name }) => names.includes(name)).map(({ group }) => group));
  const group = defaultGroups(target).find(({ parameters }) => names.every((name) => parameters.includes(name)));
  return sections.size > 2 && group ? group.title : listed([...sections], 2);
}

/** Whether a node leads on, and so has a step in the outline. */
export function isStep(node: DagNode): boolean {
  return node.node_type === 'condition' || successorsOf(node).length > 0;
}

/** Component names often begin with their topic, which need not be said again beneath its heading. */
export function withinTopic(name: string, topic: string): string {
  return name.startsWith(`${topic}: `) ? sentenceCase(name.slice(topic.length + 2)) : name;
}

export function groupTitle(id: string, target: Target): string {
  return defaultGroups(target).find((group) => group.id === id)?.title ?? sentenceCase(id.replaceAll('_', ' '));
}
