// The terms of this JSON-LD context are Dagonizer's, under the MIT licence: see NOTICE.md.
const term = (name: string): { '@id': string } => ({ '@id': `https://noocodex.dev/ontology/dag/${name}` });

/** The `@context` of every flow document. The engine never interprets it. */
export const DAG_CONTEXT: Readonly<Record<string, unknown>> = {
  '@version': 1.1,
  name: term('name'),
  version: term('version'),
  entrypoint: term('entrypoint'),
  nodes: { ...term('nodes'), '@container': '@set' },
  outputs: term('outputs'),
  node: term('node'),
  dag: term('dag'),
  combine: term('combine'),
  source: term('source'),
  itemKey: term('itemKey'),
  concurrency: term('concurrency'),
  fanIn: term('fanIn'),
  stateMapping: term('stateMapping'),
  DAG: term('DAG'),
  Placement: term('Placement'),
  SingleNode: term('SingleNode'),
  FanOutNode: term('FanOutNode'),
  DeepDAGNode: term('DeepDAGNode'),
  ParallelNode: { ...term('ParallelNode'), '@context': { nodes: { ...term('parallelNodes'), '@container': '@list' } } },
};
