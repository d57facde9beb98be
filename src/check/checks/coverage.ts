import type { DecisionDag } from '../../decision/format.js';
import { assignmentsOf, byId, successorsOf } from '../../decision/graph.js';
import type { Coverage } from '../findings.js';
import type { Inquiry } from '../inquiry.js';
import type { Scope } from '../scope.js';
import { ALL_ROWS, NO_ROWS } from '../symbolic/diagrams.js';

export function coverageOf({ execution, scope }: Inquiry): Coverage {
  const coverage: Coverage = { always: [], sometimes: [], never: [] };
  for (const { name } of scope.covered) {
    const unset = execution.rowsWithout(name);
    coverage[unset === NO_ROWS ? 'always' : unset === ALL_ROWS ? 'never' : 'sometimes'].push(name);
  }
  return coverage;
}

/** What is certain without looking at a row: the parameters that are set before any test, and those that no node sets. */
export function evidentCoverage(dag: DecisionDag, scope: Scope): Coverage {
  const [nodes, components] = [byId(dag.nodes), byId(dag.components)];
  const untested = new Set(dag.entry_node_ids.map((id) => nodes.get(id)!));
  for (const node of untested) {
    if (node.node_type !== 'condition') for (const id of successorsOf(node)) untested.add(nodes.get(id)!);
  }
  const [certain, possible] = [[...untested], dag.nodes].map(
    (setters) => new Set(setters.flatMap((node) => Object.keys(assignmentsOf(node, components)))),
  );
  const names = scope.covered.map(({ name }) => name);
  return {
    always: names.filter((name) => certain!.has(name)),
    sometimes: [],
    never: names.filter((name) => !possible!.has(name)),
  };
}
