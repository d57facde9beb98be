import type { Assignments, ConditionNode, DagNode, DecisionDag } from '../../decision/format.js';
import { assignmentsOf, byId, testedFields } from '../../decision/graph.js';
import { orderNodes } from '../../decision/ordering.js';
import { ALL_ROWS, NO_ROWS, type Diagram, type Rows } from './diagrams.js';
import type { RowSpace } from './row-space.js';
import { areDisjoint, runOrder, spread, type Arrival, type Graph, type Pace } from './run-order.js';

/** What the executor does with a DAG, for every row at once. The DAG's ids and links must be sound. */
export class Execution {
  readonly #graph: Graph;
  readonly #assignments: ReadonlyMap<DagNode, Assignments>;
  readonly #reach: ReadonlyMap<DagNode, Rows>;
  readonly #writers = new Map<string, Arrival[]>();
  /** By the rows asked about and the ids of the rival nodes, since parameters that are set together share the answer. */
  readonly #winners = new Map<string, Diagram<DagNode | undefined>>();

  constructor(
    readonly space: RowSpace,
    readonly dag: DecisionDag,
    readonly pace: Pace,
  ) {
    const [nodes, components] = [byId(dag.nodes), byId(dag.components)];
    const entries = dag.entry_node_ids.map((id) => nodes.get(id)!);
    const links = new Map(orderNodes(dag).nodes.map((node) => [node, this.#linksOf(node, nodes)]));
    this.#graph = { entries, links };
    this.#assignments = new Map(dag.nodes.map((node) => [node, assignmentsOf(node, components)]));
    const runs = spread(
      space.diagrams,
      this.#graph,
      entries.map((node) => ({ node, rows: ALL_ROWS })),
    );
    this.#reach = new Map(runs.map(({ node, rows }) => [node, rows]));
    for (const run of runs) {
      for (const name of Object.keys(this.#assignments.get(run.node)!)) {
        if (!this.#writers.has(name)) this.#writers.set(name, []);
        this.#writers.get(name)!.push(run);
      }
    }
  }

  /** The rows that visit a node. */
  reach(node: DagNode): Rows {
    return this.#reach.get(node) ?? NO_ROWS;
  }

  /** The rows that would take each branch of a node, and last its default, if they came to it. */
  branchRows({ branches }: ConditionNode): Rows[] {
    const { diagrams } = this.space;
    let left = ALL_ROWS;
    const taken = branches.map(({ condition }) => {
      const rows = diagrams.and(left, this.space.rowsWhere(condition));
      left = diagrams.without(left, rows);
      return rows;
    });
    return [...taken, left];
  }

  /** The values that reachable nodes give a parameter. Later nodes may override any of them. */
  offersOf(name: string): Set<unknown> {
    return new Set(this.#writers.get(name)?.map(({ node }) => this.#valueIn(node, name)));
  }

  /** The rows that some node gives a wanted value. This needs no order of overrides, which is the costly part. */
  rowsOffered(name: string, isWanted: (value: unknown) => boolean): Rows {
    return (this.#writers.get(name) ?? [])
      .filter(({ node }) => isWanted(this.#valueIn(node, name)))
      .reduce((all, { rows }) => this.space.diagrams.or(all, rows), NO_ROWS);
  }

  rowsWithout(name: string): Rows {
    return this.space.diagrams.without(
      ALL_ROWS,
      this.rowsOffered(name, () => true),
    );
  }

  /** The node whose value for a parameter each row ends up with; undefined for rows that are not `among` those given. */
  winnerOf(name: string, among: Rows = ALL_ROWS): Diagram<DagNode | undefined> {
    const writers = this.#writers.get(name) ?? [];
    const key = JSON.stringify([among, ...writers.map(({ node }) => node.id)]);
    const winner = this.#winners.get(key) ?? this.#lastOf(writers, among);
    this.#winners.set(key, winner);
    return winner;
  }

  /** Undefined for the rows that leave it unset. */
  valueOf(name: string, among: Rows = ALL_ROWS): Diagram<unknown> {
    return this.space.diagrams.map(this.winnerOf(name, among), (node) => node && this.#valueIn(node, name));
  }

  /** The fields and draws that can have a say in these parameters. */
  fieldsDeciding(names: readonly string[]): Set<string> {
    const writers = names.flatMap((name) => this.#writers.get(name) ?? []);
    const { links } = this.#leadingTo(new Set(writers.map(({ node }) => node)));
    return new Set(testedFields({ ...this.dag, nodes: [...links.keys()] }));
  }

  /** The nodes at which a row that leaves a parameter unset turns away from those that set it, or else those. */
  deadEnds(name: string, visits: (node: DagNode) => boolean): DagNode[] {
    const setters = this.dag.nodes.filter((node) => Object.hasOwn(this.#assignments.get(node)!, name));
    const ends = [...this.#leadingTo(new Set(setters)).links]
      .filter(([node, next]) => visits(node) && !next.some((link) => visits(link.node)))
      .map(([node]) => node);
    return ends.length > 0 ? ends : setters;
  }

  /** A key that holds undefined still overrides, so it must not pass for no key. */
  #valueIn(node: DagNode, name: string): unknown {
    return this.#assignments.get(node)![name] ?? null;
  }

  #linksOf(node: DagNode, nodes: ReadonlyMap<string, DagNode>): Arrival[] {
    if (node.node_type !== 'condition') {
      return [...new Set(node.next_node_ids)].map((id) => ({ node: nodes.get(id)!, rows: ALL_ROWS }));
    }
    return this.branchRows(node).flatMap((rows, index) => {
      const id = node.branches[index]?.target_node_id ?? node.default_target_id;
      return typeof id === 'string' && rows !== NO_ROWS ? [{ node: nodes.get(id)!, rows }] : [];
    });
  }

  /** Nothing else in the DAG can change the order in which the goals run. */
  #leadingTo(goals: ReadonlySet<DagNode>): Graph {
    const kept = new Map<DagNode, Arrival[]>();
    for (const [node, links] of [...this.#graph.links].reverse()) {
      const useful = links.filter((link) => kept.has(link.node));
      if (useful.length > 0 || goals.has(node)) kept.set(node, useful);
    }
    return { entries: this.#graph.entries.filter((node) => kept.has(node)), links: new Map([...kept].reverse()) };
  }

  #lastOf(allWriters: readonly Arrival[], among: Rows): Diagram<DagNode | undefined> {
    const { diagrams } = this.space;
    const writers = allWriters
      .map(({ node, rows }) => ({ node, rows: diagrams.and(rows, among) }))
      .filter(({ rows }) => rows !== NO_ROWS);
    const rivals = new Set(writers.map(({ node }) => node));
    const runs = areDisjoint(diagrams, writers)
      ? writers
      : runOrder(diagrams, this.#leadingTo(rivals), this.pace, among);
    return runs
      .filter(({ node }) => rivals.has(node))
      .reduce<Diagram<DagNode | undefined>>(
        (earlier, { node, rows }) => diagrams.choose(rows, diagrams.constant(node), earlier),
        diagrams.constant(undefined),
      );
  }
}
