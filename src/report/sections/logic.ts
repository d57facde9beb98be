import { isDraw } from '../../decision/graph.js';
import { drawNodes } from '../../diagram/dag-diagram.js';
import type { Diagram } from '../../diagram/diagram.js';
import { toSvg } from '../../diagram/svg.js';
import { count } from '../../support/text.js';
import { Html, html, type Content } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import { isStep, withinTopic, type Topic } from '../topics.js';
import { some } from '../widgets.js';
import { outline } from './outline.js';
import { valueTables } from './value-tables.js';

/** Layout time climbs steeply with a graph's arrows, and nobody can read a larger one. */
const MOST_ARROWS = { diagram: 400, page: 2500 };

export async function logicSection(context: PageContext): Promise<Section> {
  const { all, unusedComponents } = context.topics;
  const drawings = await drawTopics(context);
  const groups = [...new Set(all.map((topic) => topic.group))].map((title) => {
    const topics = all.filter((topic) => topic.group === title);
    const opened = topics.find((topic) => drawings.has(topic));
    return html`<h3>${title}</h3>
      ${topics.map((topic) => topicPanel(context, topic, drawings.get(topic), topic === opened))}`;
  });
  const unused =
    unusedComponents.length > 0 &&
    html`<h3>Components that no node uses</h3>
      ${valueTables(context, { title: '', nodes: [], components: unusedComponents })}`;
  return {
    id: 'logic',
    title: 'Decision rules',
    lead: 'Every building passes through each of these rules. Where its data leave a choice open, a draw settles it in the stated shares, and always alike for the same building.',
    body: [
      html`<p class="legend">
        <span class="question">A question about the building</span><span class="draw">A draw</span
        ><span class="component">Values that are set</span>
        ${context.counts && html`<i>A thicker line carries more buildings; a dashed one, none.</i>`}
      </p>`,
      groups,
      unused,
    ],
  };
}

/** The smallest first, so that one huge graph costs only its own picture. */
async function drawTopics(context: PageContext): Promise<Map<Topic, Html>> {
  const diagrams = context.topics.all
    .filter((topic) => topic.nodes.some(isStep) && topic.nodes.length <= MOST_ARROWS.diagram)
    .map((topic) => ({ topic, diagram: diagramOf(context, topic) }))
    .sort((a, b) => a.diagram.arrows.length - b.diagram.arrows.length);
  const drawings = new Map<Topic, Html>();
  let arrows = 0;
  for (const { topic, diagram } of diagrams) {
    arrows += diagram.arrows.length;
    if (diagram.arrows.length > MOST_ARROWS.diagram || arrows > MOST_ARROWS.page) break;
    drawings.set(topic, new Html(await toSvg(diagram)));
  }
  return drawings;
}

function diagramOf({ reader, counts, topics }: PageContext, topic: Topic): Diagram {
  const { boxes, arrows } = drawNodes(topic.nodes, reader, { keyOf: (node) => `box_${topics.anchorOf(node)}`, counts });
  const titled = boxes.map((box) => ({ ...box, title: withinTopic(box.title, topic.title) }));
  return { title: '', direction: 'LR', boxes: titled, arrows };
}

function topicPanel(context: PageContext, topic: Topic, drawing: Html | undefined, isOpen: boolean): Html {
  const hasSteps = topic.nodes.some(isStep);
  return html`<details class="topic printed" id="${topic.anchor}" ${isOpen && html`open`}>
    <summary><b>${topic.title}</b> <span class="quiet">${basisOf(topic)}</span></summary>
    ${
      drawing === undefined
        ? hasSteps && html`<p class="lead">This rule is too large to draw here. Its steps follow as text.</p>`
        : viewport(topic, drawing)
    }
    ${
      hasSteps &&
      html`<details class="more printed" ${drawing === undefined && html`open`}>
        <summary>The steps as text, with their reasons</summary>
        ${outline(context, topic)}
      </details>`
    }
    ${valueTables(context, topic, { folded: hasSteps })}
  </details>`;
}

function basisOf({ nodes }: Topic): string {
  const branches = nodes.flatMap((node) => (node.node_type === 'condition' ? node.branches : []));
  const tested = [...new Set(branches.map((branch) => branch.condition.field))];
  const basis = [...tested.filter((field) => !isDraw(field)), ...(tested.some(isDraw) ? ['chance'] : [])];
  return basis.length === 0 ? 'the same for every building' : `by ${some(basis, 4)} · ${count(nodes.length, 'node')}`;
}

function viewport({ title }: Topic, drawing: Html): Content {
  return html`<figure class="diagram">
    <div class="zoom">
      <button type="button" data-zoom="out" aria-label="Zoom out">−</button>
      <button type="button" data-zoom="in" aria-label="Zoom in">+</button>
      <button type="button" data-zoom="fit">Fit</button>
    </div>
    <div class="viewport" tabindex="0" role="img" aria-label="Diagram: ${title}. Its steps follow as text.">
      ${drawing}
    </div>
  </figure>`;
}
