import type { Diagram } from '../check/symbolic/diagrams.js';
import type { RowSpace, Variable } from '../check/symbolic/row-space.js';
import type { ConditionNode, DagNode } from '../decision/format.js';
import { switchOn } from './class-tests.js';

/** The assignments that a patch makes for each row, as JSON so that equal ones are one leaf. */
export type Patch = Diagram<string>;

export const NO_CHANGE = '{}';
/** For rows that never come to the patch. */
export const ANYTHING = 'anything';
const CLASH = 'clash';

/** In steps, for each class of a variable that is looked at. */
const CLASS_COST = 10;

export interface PatchStyle {
  newId(): string;
  readonly description: string;
  readonly group?: string;
}

/** What is left of a patch for each class of a variable; undefined for a class that never comes to it. */
function casesOf(space: RowSpace, patch: Patch, variable: Variable): (Patch | undefined)[] {
  space.diagrams.budget.spend(variable.samples.length * CLASS_COST);
  const anything = space.diagrams.constant(ANYTHING);
  return variable.samples
    .map((_, valueClass) => space.assuming(patch, variable, valueClass))
    .map((rest) => (rest === anything ? undefined : rest));
}

/** One patch that does the work of all, if they agree wherever it matters. */
function reconcile({ diagrams }: RowSpace, cases: readonly (Patch | undefined)[]): Patch | undefined {
  let merged: Patch = diagrams.constant(ANYTHING);
  for (const patch of new Set(cases)) {
    if (patch === undefined) continue;
    merged = diagrams.combine(merged, patch, (a, b) => (a === ANYTHING ? b : b === ANYTHING || a === b ? a : CLASH));
    if (diagrams.values(merged).includes(CLASH)) return undefined;
  }
  return merged;
}

/** Drops leading tests that only repeat what is known of the rows that come to the patch. */
function simplified(space: RowSpace, start: Patch): Patch {
  for (let patch = start; ;) {
    const variable = space.firstVariable(patch);
    const merged = variable && reconcile(space, casesOf(space, patch, variable));
    if (merged === undefined) return patch;
    patch = merged;
  }
}

/** Ordinary nodes that make a patch's assignments, for exactly its rows. The first is the way in. */
export function patchNodes(space: RowSpace, root: Patch, { newId, description, group }: PatchStyle): DagNode[] {
  const noChange: Patch = space.diagrams.constant(NO_CHANGE);
  // A Map can grow while it is iterated, so it is also the list of work.
  const ids = new Map<Patch, string>();
  const idOf = (patch: Patch): string => ids.get(patch) ?? ids.set(patch, newId()).get(patch)!;

  const branchesOf = (start: Patch): Pick<ConditionNode, 'branches' | 'default_target_id'> => {
    const branches: ConditionNode['branches'] = [];
    let rest = start;
    // The tests that would follow by default go into the same node, unless they already have their own.
    for (
      let variable = space.firstVariable(rest);
      variable && (rest === start || !ids.has(rest));
      variable = space.firstVariable(rest)
    ) {
      const outcomes = casesOf(space, rest, variable);
      const simple = new Map(
        [...new Set(outcomes)].map((patch) => [patch, patch === undefined ? undefined : simplified(space, patch)]),
      );
      const { cases, otherwise } = switchOn(
        variable,
        outcomes.map((patch) => simple.get(patch)),
      );
      for (const { condition, outcome } of cases) branches.push({ condition, target_node_id: idOf(outcome) });
      rest = otherwise;
    }
    return { branches, default_target_id: rest === noChange ? null : idOf(rest) };
  };

  const nodes: DagNode[] = [];
  idOf(simplified(space, root));
  for (const [patch, id] of ids) {
    const common = {
      id,
      description: patch === noChange ? 'These buildings keep their values.' : description,
      ...(group && { group }),
    };
    if (space.firstVariable(patch) !== undefined) {
      nodes.push({ node_type: 'condition', ...common, ...branchesOf(patch) });
    } else {
      const assignments = JSON.parse(space.valueAt(patch, {})) as Record<string, unknown>;
      nodes.push({ node_type: 'assignment', ...common, assignments, next_node_ids: [] });
    }
  }
  return nodes;
}
