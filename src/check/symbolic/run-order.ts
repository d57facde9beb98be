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

/**
 * Rows do not affect each other, so those that are ahead may be kept `waiting`: rows that took arms of different
 * lengths then pass a re-join together. Strands that run side by side are cheaper in `lockstep`. The result is the same.
 */
export type Pace = 'waiting' | 'lockstep';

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

/** Whether the graph's tests lie on several strands that never meet, so that rows gain nothing by waiting. */
function hasSeparateStrands({ links }: Graph): boolean {
  const firstTests = new Map<DagNode, DagNode>();
  for (const [node, next] of links) {
    const first = firstTests.get(node) ?? (node.node_type === 'condition' ? node : undefined);
    if (first === undefined) continue;
    if (next.some((link) => (firstTests.get(link.node) ?? first) !== first)) return false;
    for (const link of next) firstTests.set(link.node, first);
  }
  return new Set(firstTests.values()).size > 1;
}

/** The executor's queue for all rows at once. A row's own queue is the places that hold it. */
class Queue {
  readonly queued = new Map<DagNode, Rows>();
  #places: Arrival[] = [];
  #latest = new Map<DagNode, number>();

  constructor(readonly diagrams: Diagrams) {}

  /** Queues a node for those of the rows that have never queued it. */
  add(node: DagNode, arriving: Rows): void {
    const rows = this.diagrams.without(arriving, this.queued.get(node) ?? NO_ROWS);
    addRows(this.diagrams, this.queued, node, rows);
    this.place(node, rows);
  }

  place(node: DagNode, rows: Rows): void {
    this.diagrams.budget.spend(LINK_COST);
    if (rows === NO_ROWS) return;
    const earlier = this.#latest.get(node);
    if (earlier !== undefined && this.#overtakesNothing(rows, earlier)) {
      const place = this.#places[earlier]!;
      place.rows = this.diagrams.or(place.rows, rows);
    } else {
      this.#latest.set(node, this.#places.push({ node, rows }) - 1);
    }
  }

  /** Empties the queue. */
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

/** The rows that have the graph's earliest queued node still to run. */
function rowsFurthestBehind(diagrams: Diagrams, places: readonly Arrival[], ranks: ReadonlyMap<DagNode, number>): Rows {
  const { node: earliest } = places.reduce((a, b) => (ranks.get(b.node)! < ranks.get(a.node)! ? b : a));
  return places.reduce((rows, place) => (place.node === earliest ? diagrams.or(rows, place.rows) : rows), NO_ROWS);
}

/**
 * A list of runs such that, for every row `among` those given, the runs that hold it are the nodes it visits, in the executor's order.
 * In each round, rows run all that they have queued, which is one depth of the DAG.
 */
export function runOrder(diagrams: Diagrams, graph: Graph, pace: Pace, among: Rows): Arrival[] {
  const forking = forkingNodes(graph);
  const inLockstep = pace === 'lockstep' || hasSeparateStrands(graph);
  const ranks = new Map([...graph.links.keys()].map((node, rank) => [node, rank]));
  const queue = new Queue(diagrams);
  for (const entry of graph.entries) queue.add(entry, among);
  const runs: Arrival[] = [];
  for (;;) {
    const places = queue.take();
    // Once every row is on a single track, the graph's own order is the executor's.
    if (!places.some(({ node }) => forking.has(node)) && areDisjoint(diagrams, places)) {
      return [...runs, ...spread(diagrams, graph, places, queue.queued)];
    }
    const moving = inLockstep ? ALL_ROWS : rowsFurthestBehind(diagrams, places, ranks);
    for (const { node, rows } of places) {
      queue.place(node, diagrams.without(rows, moving));
      const running = diagrams.and(rows, moving);
      if (running === NO_ROWS) continue;
      runs.push({ node, rows: running });
      for (const link of graph.links.get(node)!) queue.add(link.node, diagrams.and(running, link.rows));
    }
  }
}
