import type { Blocks } from './blocks.js';
import type { CompiledDag, Path } from './compiled-dag.js';
import { classesByField, type FieldClasses } from './field-classes.js';
import { independentParts, type Part } from './parts.js';
import { PathCache } from './path-cache.js';

/** What one part of a DAG gives a row. */
export interface ClassTable<T> {
  readonly part: Part;
  /** A row's place in `cells` is the sum, over these slots of the DAG, of the weight of its value's class. */
  readonly axes: readonly { readonly slot: number; readonly weights: Int32Array }[];
  /** Filled from `paths` as rows arrive. Absent when the part's classes have too many combinations. */
  readonly cells: (T | undefined)[] | undefined;
  readonly paths: PathCache<T>;
}

export interface ClassTables<T> {
  /** For each slot of the DAG, the classes that the whole DAG tells apart. */
  readonly classes: readonly FieldClasses[];
  readonly tables: readonly ClassTable<T>[];
}

/** A larger table is filled too slowly, and falls out of the processor's cache. */
const MOST_CELLS = 1 << 14;
/** Bounds the search for a part's partner, which would otherwise grow with the square of their number. */
const PARTNERS_TRIED = 16;

/** Splits a DAG into a few independent parts, each with a table of what `describe` makes of its paths. */
export function classTables<T>(
  dag: CompiledDag,
  blocks: Blocks,
  describe: (part: Part, path: Path, isShared: boolean) => T,
  cacheSize: number,
): ClassTables<T> {
  const whole = classesByField(dag.nodes);
  const slotOf = new Map(dag.slots.map(({ name }, slot) => [name, slot]));
  const mostCells = Math.min(MOST_CELLS, cacheSize);
  const tables = joinSmall(independentParts(dag, blocks), mostCells).map((part, _, parts): ClassTable<T> => {
    let size = 1;
    const axes = Array.from(classesByField(part.nodes), ([field, own]) => {
      const weights = Int32Array.from(whole.get(field)!.examples, (example) => size * own.classOf(example));
      size *= own.count;
      return { slot: slotOf.get(field)!, weights };
    });
    const cells = size <= mostCells ? new Array<T | undefined>(size).fill(undefined) : undefined;
    const describePath = (path: Path, isShared: boolean): T => describe(part, path, isShared);
    return { part, axes, cells, paths: new PathCache(dag, part.entries, describePath, cacheSize / parts.length) };
  });
  return { classes: dag.slots.map(({ name }) => whole.get(name)!), tables };
}

function combinations({ nodes }: Part): number {
  return [...classesByField(nodes).values()].reduce((product, classes) => product * classes.count, 1);
}

/** Parts mostly test the same few fields, so one look-up can serve several. Each joins the table that it grows least. */
function joinSmall(parts: readonly Part[], mostCells: number): Part[] {
  const joined: { part: Part; size: number }[] = [];
  const sized = parts.map((part) => ({ part, size: combinations(part) }));
  for (const next of sized.sort((a, b) => Math.min(b.size, mostCells) - Math.min(a.size, mostCells))) {
    const candidates = joined.slice(-PARTNERS_TRIED).flatMap((partner) => {
      if (Math.max(partner.size, next.size) > mostCells) return [];
      const part = join(partner.part, next.part);
      const size = combinations(part);
      return size <= mostCells ? { partner, part, size, growth: size / partner.size } : [];
    });
    const [best] = candidates.sort((a, b) => a.growth - b.growth);
    if (best === undefined) joined.push(next);
    else Object.assign(best.partner, { part: best.part, size: best.size });
  }
  return joined.map(({ part }) => part);
}

function join(a: Part, b: Part): Part {
  return { entries: [...a.entries, ...b.entries], nodes: [...a.nodes, ...b.nodes], blocks: [...a.blocks, ...b.blocks] };
}
