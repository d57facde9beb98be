import { didYouMean, quote } from '../support/text.js';
import { DAGError, listFaults } from './errors.js';
import type { NodeDeclaration } from './node.js';
import type { DAG, FanInConfig, Placement } from './schemas.js';

interface Registered {
  readonly nodes: ReadonlyMap<string, NodeDeclaration>;
  readonly flows: ReadonlyMap<string, DAG>;
}

interface Known extends Registered {
  readonly placements: ReadonlySet<string>;
}

/** Throws unless every name in the flow leads somewhere. Loops, unreachable placements and spare routes are allowed. */
export function checkReferences(flow: DAG, { nodes, flows }: Registered): void {
  const heading = `Flow ${quote(flow.name)} cannot be registered`;
  const endings = flow.nodes
    .filter((placement) => placement['@type'] === 'DeepDAGNode' && Object.values(placement.outputs).includes(null))
    .map(({ name }) => `Placement ${quote(name)} is a nested flow, so it cannot route to null. Route it to a node.`);
  if (endings.length > 0) throw new DAGError(listFaults(heading, endings));

  const names = flow.nodes.map(({ name }) => name);
  const known = { nodes, flows, placements: new Set(names) };
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) < index));
  const faults = [
    ...[...repeated].map((name) => `More than one placement is named ${quote(name)}.`),
    ...missing('The entrypoint', flow.entrypoint, known.placements),
    ...flow.nodes.flatMap((placement) =>
      placementFaults(placement, known).map((fault) => `Placement ${quote(placement.name)}: ${fault}`),
    ),
    ...nestingFaults(flow, flows),
  ];
  if (faults.length > 0) throw new DAGError(listFaults(heading, faults));
}

function missing(role: string, name: string, known: ReadonlySet<string> | ReadonlyMap<string, unknown>): string[] {
  return known.has(name) ? [] : [`${role} ${quote(name)} is not known.${didYouMean(name, known.keys())}`];
}

function placementFaults(placement: Placement, known: Known): string[] {
  const routeFaults = Object.values(placement.outputs).flatMap((target) =>
    target === null ? [] : missing('the route target', target, known.placements),
  );
  switch (placement['@type']) {
    case 'SingleNode': {
      const unrouted = (known.nodes.get(placement.node)?.outputs ?? [])
        .filter((output) => !Object.hasOwn(placement.outputs, output))
        .map((output) => `the output ${quote(output)} has no route.`);
      return [...missing('the node', placement.node, known.nodes), ...unrouted, ...routeFaults];
    }
    case 'ParallelNode':
      return [...placement.nodes.flatMap((member) => missing('the member', member, known.placements)), ...routeFaults];
    case 'FanOutNode':
      return [
        ...missing('the node', placement.node, known.nodes),
        ...fanInFaults(placement.fanIn, known),
        ...routeFaults,
      ];
    case 'DeepDAGNode':
      return [...missing('the flow', placement.dag, known.flows), ...routeFaults];
  }
}

function fanInFaults({ strategy, target, partitions, customNode }: FanInConfig, { nodes }: Known): string[] {
  switch (strategy) {
    case 'append':
      return target ? [] : ['an "append" fan-in needs a target.'];
    case 'partition':
      return partitions ? [] : ['a "partition" fan-in needs partitions.'];
    case 'custom':
      return customNode ? missing('the fan-in node', customNode, nodes) : ['a "custom" fan-in needs a customNode.'];
  }
}

/** Registered flows hold no loop among themselves, so any loop passes through the new one. */
function nestingFaults(flow: DAG, flows: ReadonlyMap<string, DAG>): string[] {
  const visited = new Set<string>();
  const loopsFrom = (outer: DAG | undefined, path: readonly string[]): string[] =>
    (outer?.nodes ?? []).flatMap((placement) => {
      if (placement['@type'] !== 'DeepDAGNode' || visited.has(placement.dag)) return [];
      visited.add(placement.dag);
      const longer = [...path, placement.dag];
      if (placement.dag === flow.name) return [`These flows nest each other: ${longer.join(' -> ')}.`];
      return loopsFrom(flows.get(placement.dag), longer);
    });
  return loopsFrom(flow, [flow.name]);
}
