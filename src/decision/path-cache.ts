import type { BranchTest } from './branch-test.js';
import type { CompiledDag, CompiledNode, Path } from './compiled-dag.js';

/** A fork has a test, and a step for each branch taken so far, the default first. An end has a value. */
interface Step<T> {
  readonly test: BranchTest | undefined;
  readonly next: (Step<T> | undefined)[];
  readonly value: T | undefined;
}

/**
 * Remembers a value for each path from some entries, in a tree of the choices that lead to it. It needs no classes, so
 * it serves free text too. Once the tree has `size` steps it stops growing, and a path outside it costs one walk.
 */
export class PathCache<T> {
  readonly #dag: CompiledDag;
  readonly #entries: readonly CompiledNode[];
  readonly #describe: (path: Path, isShared: boolean) => T;
  readonly #root: (Step<T> | undefined)[] = [undefined];
  #room: number;

  constructor(
    dag: CompiledDag,
    entries: readonly CompiledNode[],
    describe: (path: Path, isShared: boolean) => T,
    size: number,
  ) {
    this.#dag = dag;
    this.#entries = entries;
    this.#describe = describe;
    this.#room = size;
  }

  /** The value for the DAG's row in hand. */
  get(): T {
    let step = this.#root[0];
    while (step?.test !== undefined) step = step.next[step.test.choose() + 1];
    return step === undefined ? this.#miss() : step.value!;
  }

  #miss(): T {
    const path = this.#dag.walk(this.#entries);
    const isShared = this.#room > 0;
    const value = this.#describe(path, isShared);
    if (isShared) this.#remember(path, value);
    return value;
  }

  #remember({ length, nodes, branches }: Path, value: T): void {
    let steps = this.#root;
    let choice = 0;
    for (let at = 0; at < length; at++) {
      const { test, targets } = nodes[at]!;
      if (test === undefined) continue;
      steps = (steps[choice] ??= this.#step(test, targets.length + 1, undefined)).next;
      choice = branches[at]! + 1;
    }
    steps[choice] = this.#step(undefined, 0, value);
  }

  #step(test: BranchTest | undefined, choices: number, value: T | undefined): Step<T> {
    this.#room -= 1 + (choices >> 6);
    return { test, next: new Array<Step<T> | undefined>(choices).fill(undefined), value };
  }
}
