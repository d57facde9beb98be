import type { Inquiry } from '../check/inquiry.js';
import { joinColumns, type Column } from '../check/symbolic/buildings.js';
import { ALL_ROWS, type Rows } from '../check/symbolic/diagrams.js';
import { describeRow } from '../check/verdict.js';
import type { AssignmentNode, Component, DagNode, DecisionDag } from '../decision/format.js';
import { byId } from '../decision/graph.js';
import { count, quote } from '../support/text.js';
import type { ParameterValue } from '../target/types.js';
import { ChangeLog } from './change-log.js';
import { ANYTHING, NO_CHANGE, patchNodes } from './patch-nodes.js';
import type { Correction } from './plan.js';

/** The node whose value a row ends up with; undefined where no node sets the parameter. */
type Winner = DagNode | undefined;

/** What the rows that one node decides should get for one parameter; undefined among them if some need no change. */
interface Need {
  readonly values: Set<ParameterValue | undefined>;
  readonly reasons: Set<string>;
}

/** New values for some of the rows that one node decides, to be set by nodes after it. */
interface Override {
  readonly name: string;
  readonly values: Column;
  readonly reasons: ReadonlySet<string>;
}

/** A part that holds assignments. */
type Holder = Component | AssignmentNode;

const VALUES_SHOWN = 4;

/** Turns corrections into edits of a copy of the DAG. */
class Rewriter {
  readonly dag: DecisionDag;
  readonly log = new ChangeLog();
  readonly #nodes: Map<string, DagNode>;
  readonly #components: Map<string, Component>;
  readonly #overrides = new Map<Winner, Override[]>();
  /** The edits of each part, by their reason. */
  readonly #edits = new Map<Holder, Map<string, string[]>>();
  readonly #lastNumbers = new Map<string, number>();

  constructor(readonly inquiry: Inquiry) {
    this.dag = structuredClone(inquiry.execution.dag);
    this.#nodes = byId(this.dag.nodes);
    this.#components = byId(this.dag.components);
  }

  /** Edits a value where it stands if no row needs it as it is, and notes the rows that want yet another value. */
  correct(correction: Correction): void {
    const { name } = correction;
    const { diagrams, execution } = this.inquiry;
    const needs = this.#needsOf(correction);
    const edits = this.#editInPlace(name, needs);
    for (const [winner, { values, reasons }] of needs) {
      const edited = winner && edits.get(this.#holderOf(winner));
      if ([...values].every((value) => value === undefined || value === edited)) continue;
      const column = diagrams.combine(execution.winnerOf(name), correction.values, (node, value) =>
        node === winner && value !== edited ? value : undefined,
      );
      const rows = winner === undefined && values.size === 1 ? diagrams.constant([...values][0]) : column;
      this.#overrides.set(winner, [...(this.#overrides.get(winner) ?? []), { name, values: rows, reasons }]);
    }
  }

  /** Edits that one part gets for one reason, such as the two ends of a move, are listed together. */
  logEdits(): void {
    for (const [holder, byReason] of this.#edits) {
      for (const [reason, edits] of byReason) this.log.edited(holder, `${edits.join(', ')}: ${reason}.`);
    }
  }

  /** Parameters that change for the same rows, by the same fields, share their nodes. */
  addOverrides(): void {
    const { diagrams, space } = this.inquiry;
    for (const [winner, overrides] of this.#overrides) {
      const groups = new Map<string, { rows: Rows; members: Override[] }>();
      for (const override of overrides) {
        const rows = diagrams.map(override.values, (value) => value !== undefined);
        const key = [rows, ...space.support(override.values).map(({ firstLevel }) => firstLevel)].join();
        groups.set(key, { rows, members: [...(groups.get(key)?.members ?? []), override] });
      }
      for (const { rows, members } of groups.values()) this.#addPatch(winner, rows, members);
    }
  }

  #needsOf({ name, values, reasons }: Correction): Map<Winner, Need> {
    const { diagrams, execution } = this.inquiry;
    const needs = new Map<Winner, Need>();
    diagrams.combine(execution.winnerOf(name), values, (winner, value) => {
      if (!needs.has(winner)) needs.set(winner, { values: new Set(), reasons: new Set() });
      needs.get(winner)!.values.add(value);
    });
    diagrams.combine(execution.winnerOf(name), reasons, (winner, reason) => {
      if (reason !== undefined) needs.get(winner)!.reasons.add(reason);
    });
    return needs;
  }

  #holderOf(winner: DagNode): Holder {
    return winner.node_type === 'component_ref'
      ? this.#components.get(winner.component_id)!
      : (this.#nodes.get(winner.id) as AssignmentNode);
  }

  #editInPlace(name: string, needs: ReadonlyMap<Winner, Need>): Map<Holder, ParameterValue> {
    const byHolder = new Map<Holder, Need[]>();
    for (const [winner, need] of needs) {
      if (winner !== undefined)
        byHolder.set(this.#holderOf(winner), [...(byHolder.get(this.#holderOf(winner)) ?? []), need]);
    }
    const edits = new Map<Holder, ParameterValue>();
    for (const [holder, shared] of byHolder) {
      if (shared.some(({ values }) => values.has(undefined))) continue;
      const [{ values, reasons }] = shared as [Need];
      const value = [...values][0]!;
      this.#noteEdit(
        holder,
        `${name} ${quote(holder.assignments[name])} becomes ${quote(value)}`,
        [...reasons].join('; '),
      );
      holder.assignments[name] = value;
      edits.set(holder, value);
    }
    return edits;
  }

  #noteEdit(holder: Holder, edit: string, reason: string): void {
    const byReason = this.#edits.get(holder) ?? new Map<string, string[]>();
    this.#edits.set(holder, byReason.set(reason, [...(byReason.get(reason) ?? []), edit]));
  }

  /**
   * New nodes hang at the end of the node that they override, or start a new first entry, and lead nowhere else. So
   * no existing node changes its depth or its turn, and for the rows concerned nothing sets those parameters later.
   */
  #addPatch(winner: Winner, rows: Rows, members: readonly Override[]): void {
    const { diagrams, space, execution } = this.inquiry;
    const names = members.map(({ name }) => name);
    const joined = joinColumns(diagrams, names, (name) => members[names.indexOf(name)]!.values);
    const changes = diagrams.map(joined, (values) => (values === undefined ? NO_CHANGE : JSON.stringify(values)));
    const arriving = winner === undefined ? ALL_ROWS : execution.reach(winner);
    const why = [...new Set(members.flatMap(({ reasons }) => [...reasons]))].join('; ');
    const nodes = patchNodes(space, diagrams.choose(arriving, changes, diagrams.constant(ANYTHING)), {
      newId: () => this.#newId(winner === undefined ? 'mended' : `${winner.id}_mended`),
      description: `Mends ${names.join(', ')}: ${why}.`,
      group: winner?.group,
    });
    const { id } = nodes[0]!;
    const parent = winner && (this.#nodes.get(winner.id) as AssignmentNode);
    if (parent) parent.next_node_ids = [...(parent.next_node_ids ?? []), id];
    else this.dag.entry_node_ids.unshift(id);
    this.dag.nodes = this.dag.nodes.concat(nodes);

    const place = parent ? `After ${quote(parent.id)}` : 'As a new entry';
    const others = nodes.length > 1 ? ` (with ${count(nodes.length - 1, 'more new node')})` : '';
    const whom =
      parent && rows !== arriving
        ? ` for some buildings (example: ${describeRow(space.witnesses(rows).get(true)!())})`
        : '';
    this.log.changes.push(
      `${place}, ${quote(id)}${others} sets ${members.map((member) => this.#describe(member)).join(' and ')}${whom}: ${why}.`,
    );
  }

  #describe({ name, values }: Override): string {
    const all = this.inquiry.diagrams.values(values).filter((value) => value !== undefined);
    return `${name} to ${all.length > VALUES_SHOWN ? `one of ${all.length} values` : all.join(' or ')}`;
  }

  #newId(stem: string): string {
    let number = this.#lastNumbers.get(stem) ?? 0;
    while (this.#nodes.has(`${stem}_${++number}`));
    this.#lastNumbers.set(stem, number);
    return `${stem}_${number}`;
  }
}

/** A copy of the DAG that gives the corrected values to exactly the rows concerned. */
export function rewrite(inquiry: Inquiry, corrections: readonly Correction[]): { dag: DecisionDag; changes: string[] } {
  const rewriter = new Rewriter(inquiry);
  for (const correction of corrections) rewriter.correct(correction);
  rewriter.logEdits();
  rewriter.addOverrides();
  return { dag: rewriter.dag, changes: rewriter.log.changes };
}
