import type { Assignments, Component, DagNode } from '../../decision/format.js';
import { parameterLabel, unitLabel, valueText } from '../../explain/labels.js';
import { count } from '../../support/text.js';
import { html, type Content, type Html } from '../html.js';
import { editBadge, type PageContext } from '../page-context.js';
import { isStep, withinTopic, type Topic } from '../topics.js';
import { figure } from '../widgets.js';

/** With more parameters than this, each set lists its own values instead of filling a row. */
const MOST_COLUMNS = 6;

/** A component, or a node that sets values itself. */
interface ValueSet {
  /** Absent for a node whose anchor is its step in the outline. */
  anchor?: string;
  name: Content;
  reason: string;
  values: Assignments;
  buildings?: number;
}

type Scope = Pick<Topic, 'title' | 'nodes' | 'components'>;

/** The values that a topic can set, side by side. What they all share is said once. */
export function valueTables(context: PageContext, scope: Scope, { folded = false } = {}): Content {
  const sets = valueSets(context, scope);
  const [first] = sets;
  if (first === undefined) return undefined;
  const names = [...new Set(sets.flatMap((set) => Object.keys(set.values)))];
  const shared = names.filter(
    (name) => sets.length > 1 && sets.every((set) => set.values[name] === first.values[name]),
  );
  const varying = names.filter((name) => !shared.includes(name));
  const body = [
    shared.length > 0 &&
      html`<div class="shared"><b>In all of these</b>${valueList(context, first.values, shared)}</div>`,
    varying.length <= MOST_COLUMNS && sets.length > 1
      ? matrix(context, sets, varying)
      : sets.map((set) => card(context, set, varying)),
  ];
  if (!folded) return body;
  return html`<details class="more printed">
    <summary>${count(sets.length, 'set')} of values, with reasons and sources</summary>
    ${body}
  </details>`;
}

function valueSets(context: PageContext, { title, nodes, components }: Scope): ValueSet[] {
  const { topics, counts, dag } = context;
  const buildingsAt = (users: readonly DagNode[]): number | undefined =>
    counts && users.reduce((sum, node) => sum + (counts.get(node.id)?.buildings ?? 0), 0);
  const ofComponent = (component: Component): ValueSet => ({
    anchor: topics.anchorOf(component),
    name: html`${withinTopic(component.name, title) || component.id} ${editBadge(context, component)}`,
    reason: component.description,
    values: component.assignments,
    buildings: buildingsAt(dag.nodes.filter((node) => topics.componentOf(node) === component)),
  });
  const own = nodes
    .filter((node) => node.node_type === 'assignment')
    .filter((node) => !isStep(node) || Object.keys(node.assignments).length > 0)
    .map((node) => ({
      anchor: isStep(node) ? undefined : topics.anchorOf(node),
      name: html`${node.id} ${editBadge(context, node)}`,
      reason: node.description,
      values: node.assignments,
      buildings: buildingsAt([node]),
    }));
  return [...components.map(ofComponent), ...own];
}

function heading({ reader }: PageContext, name: string): { label: string; unit: string } {
  const parameter = reader.parameters.get(name);
  return { label: parameter === undefined ? name : parameterLabel(name), unit: unitLabel(parameter?.unit) };
}

const anchored = ({ anchor }: ValueSet): Content => anchor !== undefined && html`id="${anchor}"`;

function matrix(context: PageContext, sets: readonly ValueSet[], names: readonly string[]): Html {
  const columns = names.map((name) => ({ name, ...heading(context, name) }));
  const rows = (set: ValueSet): Html =>
    html`<tbody ${anchored(set)}>
      <tr>
        <th scope="row">${set.name}</th>
        ${columns.map(({ name, label, unit }) => {
          const text = Object.hasOwn(set.values, name) ? valueText(set.values[name]) : '–';
          return html`<td class="number" data-title="${label}${unit && ` (${unit})`}">${text}</td>`;
        })}
        ${set.buildings !== undefined && html`<td class="number" data-title="Buildings">${figure(set.buildings)}</td>`}
      </tr>
      <tr>
        <td class="reason" colspan="${columns.length + (context.counts ? 2 : 1)}">${set.reason}</td>
      </tr>
    </tbody>`;
  return html`<table class="cards values">
    <thead>
      <tr>
        <th scope="col">Name</th>
        ${columns.map(({ label, unit }) => html`<th scope="col" class="number">${label} <small>${unit}</small></th>`)}
        ${context.counts && html`<th scope="col" class="number">Buildings</th>`}
      </tr>
    </thead>
    ${sets.map(rows)}
  </table>`;
}

function card(context: PageContext, set: ValueSet, names: readonly string[]): Html {
  return html`<div class="value-set" ${anchored(set)}>
    <h4>
      ${set.name} ${set.buildings !== undefined && html`<span class="reach">${count(set.buildings, 'building')}</span>`}
    </h4>
    ${valueList(context, set.values, names)}
    <p class="reason">${set.reason}</p>
  </div>`;
}

function valueList(context: PageContext, values: Assignments, names: readonly string[]): Html {
  const items = names
    .filter((name) => Object.hasOwn(values, name))
    .map((name) => {
      const { label, unit } = heading(context, name);
      return html`<div>
        <dt>${label}</dt>
        <dd>${valueText(values[name])} <span class="quiet">${unit}</span></dd>
      </div>`;
    });
  return html`<dl class="pairs">${items}</dl>`;
}
