import { quote } from '../support/text.js';
import { DAG_CONTEXT } from './context.js';
import { checkContracts } from './contracts.js';
import type { NodeDeclaration, NodeInterface } from './node.js';
import type { DAG, DeepDAGNode, FanInConfig, FanOutNode, ParallelNode, Placement } from './schemas.js';
import type { NodeStateInterface } from './state.js';

/** For each output, the placement that comes next, or `null` to end the flow. */
type Routes<TOutput extends string = string> = Record<TOutput, string | null>;

/** Writes a flow document. It registers nothing: give the nodes and the result to a dispatcher. */
export class DAGBuilder {
  readonly #name: string;
  readonly #version: string;
  readonly #placements: Placement[] = [];
  readonly #nodes: NodeDeclaration[] = [];
  #entrypoint: string | undefined;

  constructor(name: string, version: string) {
    this.#name = name;
    this.#version = version;
  }

  /** The default is the first placement added. */
  entrypoint(name: string): this {
    this.#entrypoint = name;
    return this;
  }

  node<TState extends NodeStateInterface, TOutput extends string, TServices>(
    name: string,
    node: NodeInterface<TState, TOutput, TServices>,
    routes: Routes<NoInfer<TOutput>>,
  ): this {
    this.#nodes.push(node);
    return this.#place({ ...this.#head('SingleNode', name), node: node.name, outputs: routes });
  }

  /** Runs the named `node` placements together, on the shared state. */
  parallel(name: string, placementNames: readonly string[], combine: ParallelNode['combine'], routes: Routes): this {
    return this.#place({ ...this.#head('ParallelNode', name), nodes: [...placementNames], combine, outputs: routes });
  }

  /** Runs the node once for each item of the array at `source`, each time on a clone of the state. */
  fanOut<TState extends NodeStateInterface, TOutput extends string, TServices>(
    name: string,
    node: NodeInterface<TState, TOutput, TServices>,
    source: string,
    fanIn: FanInConfig,
    routes: Routes,
    { concurrency, itemKey }: Pick<FanOutNode, 'concurrency' | 'itemKey'> = {},
  ): this {
    this.#nodes.push(node);
    return this.#place({
      ...this.#head('FanOutNode', name),
      node: node.name,
      source,
      fanIn,
      outputs: routes,
      ...(concurrency !== undefined && { concurrency }),
      ...(itemKey !== undefined && { itemKey }),
    });
  }

  /** Runs another registered flow on a clone of the state. */
  deepDAG(
    name: string,
    dagName: string,
    routes: Routes,
    { stateMapping }: Pick<DeepDAGNode, 'stateMapping'> = {},
  ): this {
    return this.#place({
      ...this.#head('DeepDAGNode', name),
      dag: dagName,
      outputs: routes,
      ...(stateMapping !== undefined && { stateMapping }),
    });
  }

  /** Checks the nodes' contracts. Everything else is checked by `registerDAG`. */
  build(onContractWarning?: (message: string) => void): DAG {
    const entrypoint = this.#entrypoint ?? this.#placements[0]?.name;
    if (entrypoint === undefined) throw new Error(`Flow ${quote(this.#name)} has no entrypoint. Add a placement.`);
    checkContracts({ name: this.#name, entrypoint }, this.#nodes, onContractWarning);
    return {
      '@context': DAG_CONTEXT,
      '@id': this.#id,
      '@type': 'DAG',
      name: this.#name,
      version: this.#version,
      entrypoint,
      nodes: [...this.#placements],
    };
  }

  get #id(): string {
    return `urn:noocodex:dag:${this.#name}`;
  }

  #head<Kind extends Placement['@type']>(kind: Kind, name: string): { '@id': string; '@type': Kind; name: string } {
    return { '@id': `${this.#id}/node/${name}`, '@type': kind, name };
  }

  #place(placement: Placement): this {
    this.#placements.push(placement);
    return this;
  }
}
