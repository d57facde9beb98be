import type { DagNode } from '../../decision/format.js';
import { html, type Content, type Html } from '../html.js';
import { editBadge, limbsOf, type PageContext } from '../page-context.js';
import { isStep, withinTopic, type Topic } from '../topics.js';
import { unfold, type Limb, type Tree } from '../unfold.js';
import { figure } from '../widgets.js';

/** In characters. A list of categories is cut until its label fits. */
const LONGEST_LABEL = 28;
const LISTED_VALUES = 2;
/** The style sheet has a line for each weight from 0 to this. */
const HEAVIEST = 4;

/** A topic as a tree that reads from left to right. The browser lays it out, and the reader folds it. */
export function treeDiagram(context: PageContext, topic: Topic): Content {
  const trees = topic.entry === undefined ? [] : unfold(topic.nodes, (node) => labelledLimbs(context, node));
  const [root] = trees;
  if (root === undefined) return undefined;
  const drawn = new Set(trees.map((tree) => tree.node));
  const isCut = topic.nodes.some((node) => isStep(node) && !drawn.has(node));
  return html`<div class="diagram">
      ${trees.some((tree) => !tree.isOpen) && html`<button type="button" data-unfold>Unfold all</button>`}
      <div class="viewport" tabindex="0" role="group" aria-label="Diagram: ${topic.title}">
        <div class="tree">${treeMarkup({ ...context, topic, drawn }, root)}</div>
      </div>
    </div>
    ${isCut && html`<p class="reason">This rule is too large to draw whole. The steps as text have all of it.</p>`}`;
}

function labelledLimbs(context: PageContext, node: DagNode): Limb[] {
  const versions = [3, 2, 1].map((most) => limbsOf(context, node, most));
  return limbsOf(context, node).map((limb, index) => {
    const labels = [limb, ...versions.map((limbs) => limbs[index])].map((each) =>
      each?.label?.replace(/^is (?=“)/, ''),
    );
    return {
      ...limb,
      label: labels.find((label = '') => label.length <= LONGEST_LABEL) ?? labels.at(-1),
      fullLabel: limb.label,
    };
  });
}

interface Drawing extends PageContext {
  topic: Topic;
  drawn: ReadonlySet<DagNode>;
}

function treeMarkup(drawing: Drawing, { node, limbs, isOpen }: Tree, arriving?: number): Html {
  const passing = drawing.counts?.get(node.id)?.buildings ?? 0;
  const joined = arriving !== undefined && passing > arriving && `${figure(passing)} by all paths`;
  // The branches stand beside the fold and not in it, because older browsers cannot lay out the inside of one.
  return html`<details id="box-${drawing.topics.anchorOf(node)}" ${isOpen && html`open`}>
      <summary class="box ${drawing.reader.kind(node)}" title="${node.description}">
        ${boxText(drawing, node)}${joined && html`<small>${joined}</small>`}
      </summary>
    </details>
    <ul>
      ${limbs.map((limb) => limbMarkup(drawing, limb))}
    </ul>`;
}

function limbMarkup(drawing: Drawing, limb: Limb): Html {
  const { label, fullLabel, buildings, tree } = limb;
  const weight = buildings === undefined ? 1 : Math.ceil(HEAVIEST * Math.sqrt(buildings / (drawing.stock?.rows || 1)));
  return html`<li>
    <span class="limb weight${weight}" title="${fullLabel}"
      ><span>${label}</span>${buildings !== undefined && html`<b>${figure(buildings)}</b>`}</span
    >
    <div>${tree === undefined ? end(drawing, limb.to) : treeMarkup(drawing, tree, buildings)}</div>
  </li>`;
}

function end(drawing: Drawing, id: string | undefined): Html {
  const { reader, topics, drawn } = drawing;
  if (id === undefined) return html`<span class="box plain">Stop</span>`;
  const node = reader.nodes.get(id);
  if (node === undefined) return html`<span class="box missing">No such node: ${id}</span>`;
  const link = drawn.has(node) ? `#box-${topics.anchorOf(node)}` : topics.linkTo(id);
  const kind = `${reader.kind(node)} ${isStep(node) ? 'elsewhere' : 'leaf'}`;
  return html`<a class="box ${kind}" href="${link}"
    >${boxText(drawing, node)}${isStep(node) && html`<small>joins another path</small>`}</a
  >`;
}

function boxText(drawing: Drawing, node: DagNode): Html {
  const { reader, topics, topic } = drawing;
  const component = topics.componentOf(node);
  const title = withinTopic(reader.title(node), topic.title);
  const values = reader.details(node).filter((value) => !value.endsWith(`: ${title}`));
  // A component's name stands for its values, unless they are few.
  const shown =
    values.length <= LISTED_VALUES ? values : component === undefined ? [...values.slice(0, LISTED_VALUES), '…'] : [];
  return html`<b>${title}</b> ${
      editBadge(drawing, node) || (component && editBadge(drawing, component))
    }${shown.map((value) => html`<small>${value}</small>`)}`;
}
