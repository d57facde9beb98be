import type { DagNode } from '../../decision/format.js';
import { ownReason } from '../../explain/labels.js';
import { count } from '../../support/text.js';
import { html, type Content, type Html } from '../html.js';
import { editBadge, limbsOf, nodeLink, type PageContext } from '../page-context.js';
import { isStep, withinTopic, type Topic } from '../topics.js';

/** A topic's diagram as a numbered list. It stays flat, so that a graph of any depth fits a phone and a page. */
export function outline(context: PageContext, topic: Topic): Html {
  const { reader, topics } = context;
  const steps = topic.nodes.filter(isStep);
  const numbers = new Map(steps.map((node, index) => [node.id, index + 1]));
  const titleOf = (node: DagNode): string => withinTopic(reader.title(node), topic.title);

  function destination(id: string | undefined): Content {
    if (id === undefined) return 'stop';
    const node = reader.nodes.get(id);
    if (node === undefined) return html`no such node: <code>${id}</code>`;
    if (numbers.has(id)) return nodeLink(context, id, `step ${numbers.get(id)}: ${titleOf(node)}`);
    const reason = ownReason(node, topics.componentOf(node));
    return html`${nodeLink(context, id, titleOf(node))} ${editBadge(context, node)}
      <span class="reason">${reason}</span>`;
  }

  function step(node: DagNode): Html {
    const exits = limbsOf(context, node).map(
      ({ label = 'then', to, buildings }) =>
        html`<li>
          <span>${label} → ${destination(to)}</span>
          ${buildings !== undefined && html`<span class="quiet">${count(buildings, 'building')}</span>`}
        </li>`,
    );
    return html`<li id="${topics.anchorOf(node)}">
      <b>${titleOf(node)}</b> <code>${node.id}</code> ${editBadge(context, node)}
      <p class="reason">${node.description}</p>
      <ul>
        ${exits}
      </ul>
    </li>`;
  }

  return html`<ol class="outline">
    ${steps.map(step)}
  </ol>`;
}
