import type { Blocks } from './blocks.js';
import type { CompiledDag, CompiledNode } from './compiled-dag.js';

/** Entries, with the nodes that they can reach and the blocks that they can set. */
export interface Part {
  readonly entries: CompiledNode[];
  readonly nodes: CompiledNode[];
  readonly blocks: number[];
}

/**
 * Splits a DAG into parts that share no node and no parameter. Each gives the same values alone as in the whole, so ten
 * parts of 100 classes need 1,000 results worked out, where the whole would need 100 to the tenth.
 */
export function independentParts(dag: CompiledDag, blocks: Blocks): Part[] {
  const leaders = dag.entries.map((_, entry) => entry);
  const leaderOf = (entry: number): number => {
    while (leaders[entry] !== entry) entry = leaders[entry] = leaders[leaders[entry]!]!;
    return entry;
  };
  /** True for the first entry to claim a thing. A later one is joined to the first. */
  const claim = <T>(owners: Map<T, number>, thing: T, entry: number): boolean => {
    const owner = owners.get(thing);
    if (owner === undefined) owners.set(thing, entry);
    else leaders[leaderOf(entry)] = leaderOf(owner);
    return owner === undefined;
  };

  const nodeOwners = new Map<CompiledNode, number>();
  const blockOwners = new Map<number, number>();
  for (const [entry, start] of dag.entries.entries()) {
    const reached = new Set([start]);
    for (const node of reached) {
      if (!claim(nodeOwners, node, entry)) continue;
      for (const block of blocks.setBy(node)) claim(blockOwners, block, entry);
      for (const next of [...node.targets, ...node.next]) reached.add(next);
    }
  }

  const parts = dag.entries.map((): Part => ({ entries: [], nodes: [], blocks: [] }));
  for (const [entry, node] of dag.entries.entries()) parts[leaderOf(entry)]!.entries.push(node);
  for (const [node, entry] of nodeOwners) parts[leaderOf(entry)]!.nodes.push(node);
  for (const [block, entry] of blockOwners) parts[leaderOf(entry)]!.blocks.push(block);
  return parts.filter((part) => part.entries.length > 0);
}
