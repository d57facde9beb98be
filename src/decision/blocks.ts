import type { CompiledNode, Path } from './compiled-dag.js';

/**
 * Parameters that are set by exactly the same nodes. One node has the last word on all of them, so a block has no more
 * outcomes than it has nodes, however many paths the DAG has.
 */
export interface Block {
  readonly names: readonly string[];
  /** The distinct lists of values, in the order of `names`. Option 0 is for a row that no node sets them for. */
  readonly options: readonly (readonly unknown[])[];
}

export const UNSET = 0;

/** Splits what a DAG can assign into blocks, so that a row's result is one small number for each. */
export class Blocks {
  readonly all: readonly Block[];
  /** For each node, pairs of a block and the option that the node chooses for it. */
  readonly #writes: readonly Int32Array[];

  /** No block spans two of the `families` of names. `fallback` gives a parameter's value in option 0. */
  constructor(nodes: readonly CompiledNode[], families: readonly string[][], fallback: (name: string) => unknown) {
    const writes = nodes.map((): number[] => []);
    const groups = families.flatMap((names) => groupByWriters(nodes, names));
    this.all = groups.map(({ names, writers }, block) => {
      const options = [names.map(fallback)];
      const known = new Map([[optionKey(options[0]!), UNSET]]);
      for (const { index, assignments } of writers) {
        const values = names.map((name) => assignments[name]);
        const key = optionKey(values);
        if (!known.has(key)) known.set(key, options.push(values) - 1);
        writes[index]!.push(block, known.get(key)!);
      }
      return { names, options };
    });
    this.#writes = writes.map((pairs) => Int32Array.from(pairs));
  }

  /** The blocks that a node sets. */
  setBy(node: CompiledNode): number[] {
    return [...this.#writes[node.index]!].filter((_, at) => at % 2 === 0);
  }

  /** Writes the option that a path leaves in each block that it sets. */
  choose({ length, nodes }: Path, choices: Int32Array): void {
    for (let at = 0; at < length; at++) {
      const writes = this.#writes[nodes[at]!.index]!;
      for (let pair = 0; pair < writes.length; pair += 2) choices[writes[pair]!] = writes[pair + 1]!;
    }
  }
}

/** JSON alone would confuse null, undefined, NaN and the infinities, and 0 with -0. */
function optionKey(values: readonly unknown[]): string {
  const keyOf = (value: unknown): unknown =>
    typeof value === 'object' ? [value] : `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  return JSON.stringify(values.map(keyOf));
}

function groupByWriters(
  nodes: readonly CompiledNode[],
  names: readonly string[],
): { names: string[]; writers: CompiledNode[] }[] {
  const writersOf = new Map(names.map((name): [string, CompiledNode[]] => [name, []]));
  for (const node of nodes) for (const name of Object.keys(node.assignments)) writersOf.get(name)?.push(node);
  const groups = new Map<string, { names: string[]; writers: CompiledNode[] }>();
  for (const [name, writers] of writersOf) {
    const key = writers.map((node) => node.index).join();
    if (!groups.has(key)) groups.set(key, { names: [], writers });
    groups.get(key)!.names.push(name);
  }
  return [...groups.values()];
}
