import type { DagNode } from '../../decision/format.js';
import { ALL_ROWS, NO_ROWS, type Diagrams, type Rows } from './diagrams.js';

/** A node, and the rows that come to it. */
export interface Arrival {
  readonly node: DagNode;
  rows: Rows;
}

/** All or part of a DAG, with whatever can lead to that part. */
export interface Graph {
  readonly entries: readonly DagNode[];
  /** Each node's successors with the rows that it passes to them. A node comes before all that it leads to. */
  readonly links: ReadonlyMap<DagNode, readonly Arrival[]>;
}

/** In steps, for one link followed or one place in the queue looked at. */
const LINK_COST = 2;

function addRows(diagrams: Diagrams, sets: Map<DagNode, Rows>, node: DagNode, rows: Rows): void {
  sets.set(node, diagrams.or(sets.get(node) ?? NO_ROWS, rows));
}

/** Which rows reach each node from `starts`, in the graph's order. Rows that were `queued` at a node stop before it. */
export function spread(
  diagrams: Diagrams,
  graph: Graph,
  starts: readonly Arrival[],
  queued: ReadonlyMap<DagNode, Rows> = new Map(),
): Arrival[] {
  const arriving = new Map<DagNode, Rows>();
  for (const { node, rows } of starts) addRows(diagrams, arriving, node, rows);
  const runs: Arrival[] = [];
  for (const [node, links] of graph.links) {
    const rows = arriving.get(node) ?? NO_ROWS;
    if (rows === NO_ROWS) continue;
    runs.push({ node, rows });
    for (const link of links) {
      const passed = diagrams.without(diagrams.and(rows, link.rows), queued.get(link.node) ?? NO_ROWS);
      addRows(diagrams, arriving, link.node, passed);
    }
  }
  return runs;
}

/** Whether no row is in two of the sets. */
export function areDisjoint(diagrams: Diagrams, arrivals: readonly Arrival[]): boolean {
  let seen = NO_ROWS;
  return arrivals.every(({ rows }) => {
    const overlap = diagrams.and(seen, rows);
    seen = diagrams.or(seen, rows);
    return overlap === NO_ROWS;
  });
}

/** The nodes at or after which a row may go two ways at once. */
function forkingNodes({ links }: Graph): Set<DagNode> {
  const forking = new Set<DagNode>();
  for (const [node, next] of [...links].reverse()) {
    const forks = node.node_type !== 'condition' && next.length > 1;
    if (forks || next.some((link) => forking.has(link.node))) forking.add(node);
  }
  return forking;
}

/** The executor's queue for all rows at once, one depth at a time. A row's own queue is the places that hold it. */
class Queue {
  readonly queued = new Map<DagNode, Rows>();
  #places: Arrival[] = [];
  #latest = new Map<DagNode, number>();

  constructor(readonly diagrams: Diagrams) {}

  add(node: DagNode, arriving: Rows): void {
    this.diagrams.budget.spend(LINK_COST);
    const rows = this.diagrams.without(arriving, this.queued.get(node) ?? NO_ROWS);
    if (rows === NO_ROWS) return;
    addRows(this.diagrams, this.queued, node, rows);
    const earlier = this.#latest.get(node);
    if (earlier !== undefined && this.#overtakesNothing(rows, earlier)) {
      const place = this.#places[earlier]!;
      place.rows = this.diagrams.or(place.rows, rows);
    } else {
      this.#latest.set(node, this.#places.push({ node, rows }) - 1);
    }
  }

  /** Empties the queue, giving the next depth. */
  take(): Arrival[] {
    const places = this.#places;
    this.#places = [];
    this.#latest = new Map();
    return places;
  }

  /** Rows may share an earlier place if they hold none after it. This keeps a chain of re-joins from doubling. */
  #overtakesNothing(rows: Rows, place: number): boolean {
    this.diagrams.budget.spend((this.#places.length - place) * LINK_COST);
    return this.#places.slice(place + 1).every((later) => this.diagrams.and(later.rows, rows) === NO_ROWS);
  }
}

/** A list of runs such that, for every row, those that hold it are the nodes it visits, in the executor's order. */
export function runOrder(diagrams: Diagrams, graph: Graph): Arrival[] {
  const forking = forkingNodes(graph);
  const queue = new Queue(diagrams);
  for (const entry of graph.entries) queue.add(entry, ALL_ROWS);
  const runs: Arrival[] = [];
  for (;;) {
    const depth = queue.take();
    // Once every row is on a single track, depth no longer matters, and each node can run once for all of them.
    if (!depth.some(({ node }) => forking.has(node)) && areDisjoint(diagrams, depth)) {
      return [...runs, ...spread(diagrams, graph, depth, queue.queued)];
    }
    for (const run of depth) {
      runs.push(run);
      for (const link of graph.links.get(run.node)!) queue.add(link.node, diagrams.and(run.rows, link.rows));
    }
  }
}
