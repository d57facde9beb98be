import { withNodeTimeout } from './cancellation.js';
import { DAGError } from './errors.js';
import type { NodeOutputInterface } from './node.js';
import type { SingleNode } from './schemas.js';
import { callNode, collectErrors, registered, type PlacementOutcome, type Scope } from './scope.js';
import type { NodeStateInterface } from './state.js';

export async function runSingle<TState extends NodeStateInterface, TServices>(
  scope: Scope<TState, TServices>,
  { name, node, outputs }: SingleNode,
): Promise<PlacementOutcome<TState>> {
  const { timeoutMs } = registered(scope.nodes, node);
  const call = (signal: AbortSignal): Promise<NodeOutputInterface> => callNode({ ...scope, signal }, node, name);
  const result = await (timeoutMs === undefined
    ? call(scope.signal)
    : withNodeTimeout({ name: node, timeoutMs }, scope.signal, call));
  collectErrors(scope.state, result);

  const { output } = result;
  if (Object.hasOwn(outputs, output)) return { output };
  const routed = Object.keys(outputs).join(', ');
  throw new DAGError(
    `Node ${node} returned output '${output}' but node ${name} has no routing for it. Available outputs: ${routed}`,
  );
}
