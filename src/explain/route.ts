import type { Condition, Row } from '../decision/format.js';
import { successorsOf } from '../decision/graph.js';
import type { Visit } from '../decision/interpreter.js';

/** A question that a building was asked. */
export interface Decision {
  node_id: string;
  /** The branch that it took; null when none matched, and it took the default. */
  condition: Condition | null;
  /** The building's value of each field or draw that was tested on the way to that branch. */
  values: Record<string, unknown>;
}

export function decisionAt({ node, branch = -1 }: Visit, row: Row): Decision | undefined {
  if (node.node_type !== 'condition') return undefined;
  const tried = branch < 0 ? node.branches : node.branches.slice(0, branch + 1);
  const values = tried.map(({ condition: { field } }) => [
    field,
    Object.hasOwn(row, field) ? (row[field] ?? null) : null,
  ]);
  return { node_id: node.id, condition: node.branches[branch]?.condition ?? null, values: Object.fromEntries(values) };
}

/** For one building's visits, a function that gives those that led from an entry to a visit, itself included. */
export function pathFinder(visits: readonly Visit[], entryIds: readonly string[]): (visit: Visit) => Visit[] {
  const queuedBy = new Map<string, Visit | undefined>(entryIds.map((id) => [id, undefined]));
  for (const visit of visits) {
    for (const id of nextIds(visit)) if (!queuedBy.has(id)) queuedBy.set(id, visit);
  }
  return (visit) => {
    const path: Visit[] = [];
    for (let at: Visit | undefined = visit; at !== undefined; at = queuedBy.get(at.node.id)) path.push(at);
    return path.reverse();
  };
}

function nextIds({ node, branch = -1 }: Visit): string[] {
  if (node.node_type !== 'condition') return successorsOf(node);
  return [node.branches[branch]?.target_node_id ?? node.default_target_id ?? []].flat();
}
