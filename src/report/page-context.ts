import type { StockStatistics } from '../apply/summary.js';
import type { Component, DagNode } from '../decision/format.js';
import { byId } from '../decision/graph.js';
import { DagReader } from '../diagram/dag-reader.js';
import { authorshipOf } from '../provenance/authorship.js';
import { html, type Content } from './html.js';
import type { Review } from './review.js';
import { Topics } from './topics.js';
import type { Limb } from './unfold.js';
import { badge } from './widgets.js';

/** What every section of the page is made from. */
export interface PageContext extends Review {
  reader: DagReader;
  topics: Topics;
  counts?: ReadonlyMap<string, StockStatistics['nodes'][number]>;
}

export interface Section {
  id: string;
  title: string;
  /** One or two sentences on how to read it. */
  lead?: Content;
  body: Content;
}

export function pageContext(review: Review): PageContext {
  const { dag, fieldSet, target, stock } = review;
  return {
    ...review,
    reader: new DagReader(dag, target, fieldSet.fields),
    topics: new Topics(dag, target),
    counts: stock && byId(stock.statistics.nodes),
  };
}

/** A node's exits, each with the buildings that take it. `most` limits how many categories a label names. */
export function limbsOf({ reader, counts }: PageContext, node: DagNode, most?: number): Limb[] {
  const tally = counts?.get(node.id);
  return reader
    .exits(node, most)
    .map((exit, index) => ({ ...exit, buildings: tally?.branches?.[index] ?? tally?.buildings }));
}

/** Marks a part that is no longer the drafter's work. */
export function editBadge({ provenance }: PageContext, part: DagNode | Component): Content {
  const { status } = authorshipOf(part, provenance);
  return (status === 'edited' || status === 'added') && badge(status, 'warn');
}

export function nodeLink({ topics }: PageContext, id: string, text: Content = html`<code>${id}</code>`): Content {
  const link = topics.linkTo(id);
  return link === undefined ? text : html`<a href="${link}">${text}</a>`;
}
