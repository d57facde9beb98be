import { isDraw } from '../../decision/graph.js';
import { listed } from '../../support/text.js';
import { html, type Html } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import { isStep, type Topic } from '../topics.js';
import { outline } from './outline.js';
import { treeDiagram } from './tree-diagram.js';
import { valueTables } from './value-tables.js';

/** Shared among the groups, each of which shows at least its first. */
const OPEN_DIAGRAMS = 8;

export function logicSection(context: PageContext): Section {
  const { all, unusedComponents } = context.topics;
  const titles = [...new Set(all.map((topic) => topic.group))];
  const groups = titles.map((title) => {
    const topics = all.filter((topic) => topic.group === title);
    const opened = topics
      .filter((topic) => topic.nodes.some(isStep))
      .slice(0, Math.ceil(OPEN_DIAGRAMS / titles.length));
    return html`<h3>${title ?? (titles.length > 1 ? 'Other rules' : 'All rules')}</h3>
      ${topics.map((topic) => topicPanel(context, topic, opened.includes(topic)))}`;
  });
  const unused =
    unusedComponents.length > 0 &&
    html`<h3>Components that no node uses</h3>
      ${valueTables(context, { title: '', nodes: [], components: unusedComponents })}`;
  return {
    id: 'logic',
    title: 'Decision rules',
    lead: 'Every building passes through each rule, and at each question takes the first branch that fits. Where its data leave a choice open, a draw settles it in the stated shares, and always alike for the same building.',
    body: [
      html`<p class="legend">
        <span class="question">A question</span><span class="draw">A draw</span
        ><span class="component">Values that are set</span>
        <i
          >Select a question to fold or unfold it.
          ${context.counts && 'The figure on a branch is its number of buildings.'}</i
        >
      </p>`,
      groups,
      unused,
    ],
  };
}

function topicPanel(context: PageContext, topic: Topic, isOpen: boolean): Html {
  const hasSteps = topic.nodes.some(isStep);
  return html`<details class="topic printed" id="${topic.anchor}" ${isOpen && html`open`}>
    <summary><b>${topic.title}</b> <span class="quiet">${basisOf(topic)}</span></summary>
    ${treeDiagram(context, topic)}
    ${
      hasSteps &&
      html`<details class="more printed">
        <summary>The steps as text, with their reasons</summary>
        ${outline(context, topic)}
      </details>`
    }
    ${valueTables(context, topic, { folded: hasSteps })}
  </details>`;
}

function basisOf({ entry, nodes }: Topic): string {
  if (entry === undefined) return 'they affect no building';
  const branches = nodes.flatMap((node) => (node.node_type === 'condition' ? node.branches : []));
  const tested = [...new Set(branches.map((branch) => branch.condition.field))];
  const basis = [...tested.filter((field) => !isDraw(field)), ...(tested.some(isDraw) ? ['chance'] : [])];
  return basis.length === 0 ? 'the same for every building' : `by ${listed(basis, 4)}`;
}
