import { quote } from '../support/text.js';
import { DAGError } from './errors.js';
import type { DAG, ParallelNode, SingleNode } from './schemas.js';
import { callNode, collectErrors, type PlacementOutcome, type Scope } from './scope.js';
import type { NodeStateInterface } from './state.js';

export async function runParallel<TState extends NodeStateInterface, TServices>(
  scope: Scope<TState, TServices>,
  group: ParallelNode,
): Promise<PlacementOutcome<TState>> {
  const { state, flow } = scope;
  const members = group.nodes.map((name) => memberOf(flow, group, name));
  const results = await Promise.all(
    members.map(async ({ name, node }) => ({ name, result: await callNode(scope, node, name) })),
  );
  for (const { result } of results) collectErrors(state, result);

  const inner = results.map(({ name, result }) => ({ nodeName: name, output: result.output, skipped: false, state }));
  const successes = inner.filter(({ output }) => output === 'success').length;
  switch (group.combine) {
    case 'all-success':
      return { output: successes === inner.length ? 'success' : 'error', inner };
    case 'any-success':
      return { output: successes > 0 ? 'success' : 'error', inner };
    case 'collect':
      state.setMetadata('parallelOutputs', Object.fromEntries(inner.map(({ nodeName, output }) => [nodeName, output])));
      return { output: 'success', inner };
  }
}

function memberOf(flow: DAG, group: ParallelNode, name: string): SingleNode {
  const member = flow.nodes.find((placement) => placement.name === name);
  if (member?.['@type'] === 'SingleNode') return member;
  throw new DAGError(`The member ${quote(name)} of the parallel placement ${quote(group.name)} is not a SingleNode.`);
}
