// Gives the rivals what a person would work out for them: each independent part of a DAG as a tree of its classes.
import { Blocks } from '../../dist/src/decision/blocks.js';
import { CompiledDag } from '../../dist/src/decision/compiled-dag.js';
import { drawsFor } from '../../dist/src/decision/draws.js';
import { independentParts } from '../../dist/src/decision/parts.js';
import { PathCache } from '../../dist/src/decision/path-cache.js';
import { getTarget } from '../../dist/src/target/targets.js';
import { buildings } from './workloads.js';

/**
 * For each part: the `names` that it sets, its `classes` (their assignments) and its `tree`. A tree is a class's number
 * or `{ node, children }`, with a child for each branch that some building takes (-1 for the default).
 */
export function classTrees(workload, count) {
  const dag = new CompiledDag(workload.dag);
  const blocks = new Blocks(dag.nodes, [getTarget().parameters.map(({ name }) => name)], () => undefined);
  const parts = independentParts(dag, blocks).map(({ entries, blocks: own }) => {
    const part = { names: own.flatMap((block) => blocks.all[block].names), classes: [], root: new Map() };
    return { part, paths: new PathCache(dag, entries, (path) => addPath(part, path), Infinity) };
  });
  const addDraws = drawsFor(workload.dag);
  for (const row of buildings(workload, count)) {
    dag.load(addDraws(row, row[workload.fieldSet.id_column]));
    for (const { paths } of parts) paths.get();
  }
  return parts.map(({ part: { names, classes, root } }) => ({ names, classes, tree: root.get(0) }));
}

function addPath({ classes, root }, { length, nodes, branches }) {
  let [children, branch] = [root, 0];
  const visited = nodes.slice(0, length);
  for (const [at, { source, test }] of visited.entries()) {
    if (test === undefined) continue;
    if (!children.has(branch)) children.set(branch, { node: source, children: new Map() });
    [children, branch] = [children.get(branch).children, branches[at]];
  }
  const assignments = Object.assign({}, ...visited.map((node) => node.assignments));
  const same = classes.findIndex((other) => JSON.stringify(other) === JSON.stringify(assignments));
  children.set(branch, same < 0 ? classes.push(assignments) - 1 : same);
}

/** A tree as an expression. `choice` spells a list of [condition, outcome] and the outcome when none holds. */
export function spellTree(tree, choice) {
  if (typeof tree === 'number') return String(tree);
  const cases = [...tree.node.branches.keys(), -1]
    .filter((branch) => tree.children.has(branch))
    .map((branch) => [tree.node.branches[branch]?.condition, spellTree(tree.children.get(branch), choice)]);
  const [, otherwise] = cases.pop();
  return cases.every(([, outcome]) => outcome === otherwise) ? otherwise : choice(cases, otherwise);
}
