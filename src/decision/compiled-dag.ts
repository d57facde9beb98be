import { BranchTest, NO_BRANCH } from './branch-test.js';
import { fieldValue } from './conditions.js';
import { FieldSlot } from './field-slot.js';
import type { Assignments, Condition, ConditionNode, DagNode, DecisionDag, Row } from './format.js';
import { assignmentsOf, byId, testedFields } from './graph.js';
import { assertSound } from './soundness.js';

export interface CompiledNode {
  /** Its place in the DAG's `nodes`. */
  readonly index: number;
  readonly source: DagNode;
  readonly assignments: Assignments;
  /** Absent where there is nothing to choose. */
  readonly test: BranchTest | undefined;
  /** Where each branch leads. */
  targets: readonly CompiledNode[];
  /** What follows when no branch is taken: the default of a condition, or the next nodes of an assignment. */
  next: readonly CompiledNode[];
  /** The number of the latest walk that queued it. */
  queuedBy: number;
}

/** The nodes that a row visits, in order, with the branch that each took. Only the first `length` count. */
export interface Path {
  readonly length: number;
  readonly nodes: readonly CompiledNode[];
  readonly branches: Int32Array;
}

/** A DAG as linked nodes and look-up tables. It is data throughout: no text of the DAG becomes code. */
export class CompiledDag {
  readonly nodes: readonly CompiledNode[];
  readonly entries: readonly CompiledNode[];
  /** The row in hand: one slot for each field or draw that the DAG tests. */
  readonly slots: readonly FieldSlot[];
  readonly #inherited: readonly boolean[];
  readonly #path: { length: number; nodes: CompiledNode[]; branches: Int32Array };
  #walks = 0;

  /** Throws a BrokenDagError unless the DAG's ids and links are sound. */
  constructor(dag: DecisionDag) {
    assertSound(dag);
    const slots = new Map(testedFields(dag).map((name) => [name, new FieldSlot(name)]));
    const components = byId(dag.components);
    this.slots = [...slots.values()];
    this.#inherited = this.slots.map((slot) => slot.name in Object.prototype);
    this.nodes = dag.nodes.map((source, index) => ({
      index,
      source,
      assignments: assignmentsOf(source, components),
      test: source.node_type === 'condition' ? compileTests(source, slots) : undefined,
      targets: [],
      next: [],
      queuedBy: 0,
    }));
    const nodes = new Map(this.nodes.map((node) => [node.source.id, node]));
    const find = (id: string): CompiledNode => nodes.get(id)!;
    for (const node of this.nodes) link(node, find);
    this.entries = [...new Set(dag.entry_node_ids)].map(find);
    this.#path = { length: 0, nodes: [...this.nodes], branches: new Int32Array(this.nodes.length) };
  }

  /** Makes this the row in hand. */
  load(row: Row): void {
    const { slots } = this;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      slot.set(this.#inherited[index] ? fieldValue(row, slot.name) : row[slot.name]);
    }
  }

  /** The path of the row in hand from these entries. The next walk overwrites it. */
  walk(entries: readonly CompiledNode[]): Path {
    const { nodes: queue, branches } = this.#path;
    const walk = ++this.#walks;
    let length = 0;
    for (const entry of entries) length = enqueue(queue, length, entry, walk);
    for (let at = 0; at < length; at++) {
      const { test, targets, next } = queue[at]!;
      const branch = test === undefined ? NO_BRANCH : test.choose();
      branches[at] = branch;
      if (branch !== NO_BRANCH) length = enqueue(queue, length, targets[branch]!, walk);
      else for (let index = 0; index < next.length; index++) length = enqueue(queue, length, next[index]!, walk);
    }
    this.#path.length = length;
    return this.#path;
  }
}

/** Adds the node unless this walk has had it, and gives the queue's length. */
function enqueue(queue: CompiledNode[], length: number, node: CompiledNode, walk: number): number {
  if (node.queuedBy === walk) return length;
  node.queuedBy = walk;
  queue[length] = node;
  return length + 1;
}

function compileTests(node: ConditionNode, slots: ReadonlyMap<string, FieldSlot>): BranchTest | undefined {
  const runs: { field: string; conditions: Condition[]; first: number }[] = [];
  for (const [index, { condition }] of node.branches.entries()) {
    if (runs.at(-1)?.field !== condition.field) runs.push({ field: condition.field, conditions: [], first: index });
    runs.at(-1)!.conditions.push(condition);
  }
  const tests = runs.map(({ field, conditions, first }) => new BranchTest(slots.get(field)!, conditions, first));
  for (const [index, test] of tests.entries()) test.otherwise = tests[index + 1];
  return tests[0];
}

function link(node: CompiledNode, find: (id: string) => CompiledNode): void {
  const { source } = node;
  if (source.node_type === 'condition') {
    node.targets = source.branches.map((branch) => find(branch.target_node_id));
    node.next = typeof source.default_target_id === 'string' ? [find(source.default_target_id)] : [];
  } else {
    node.next = (source.next_node_ids ?? []).map(find);
  }
}
