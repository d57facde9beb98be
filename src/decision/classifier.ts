import { CompiledDag, type Path } from './compiled-dag.js';
import type { DecisionDag, Row } from './format.js';
import type { Visit } from './interpreter.js';
import { DEFAULT_CACHE_SIZE, PathCache } from './path-cache.js';

/**
 * Sorts rows into classes by the path that they take. `describe` is called once a class and its answer shared, until
 * the cache is full; after that it is called for each row of a class that is not in the cache.
 */
export function createClassifier<T>(
  dag: DecisionDag,
  describe: (visits: Visit[]) => T,
  cacheSize = DEFAULT_CACHE_SIZE,
): (row: Row) => T {
  const compiled = new CompiledDag(dag);
  const classes = new PathCache(compiled, compiled.entries, (path) => describe(visitsOf(path)), cacheSize);
  return (row) => {
    compiled.load(row);
    return classes.get();
  };
}

function visitsOf({ length, nodes, branches }: Path): Visit[] {
  return nodes
    .slice(0, length)
    .map(({ source: node, assignments }, at) =>
      node.node_type === 'condition' ? { node, branch: branches[at]!, assignments } : { node, assignments },
    );
}
