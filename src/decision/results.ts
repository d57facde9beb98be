import type { Target } from '../target/types.js';
import { Blocks, UNSET } from './blocks.js';
import type { CompiledDag, Path } from './compiled-dag.js';
import type { Assignments } from './format.js';

export interface ExecutionTrace {
  /** In order of visit. */
  readonly visited_node_ids: readonly string[];
  /** In order of use, with repeats. */
  readonly applied_component_ids: readonly string[];
  /** The target's parameters that were not assigned, in ASCII order. */
  readonly unresolved_fields: readonly string[];
}

/** Read-only. One that the rows of a class share is frozen, so that no caller can change it for another. */
export interface ExecutionResult {
  readonly assignments: Readonly<Assignments>;
  readonly trace: ExecutionTrace;
}

/** What results that set the same parameters have in common. */
interface Shape {
  /** The first such result. A later one copies it and changes only the blocks that differ. */
  readonly template: Assignments;
  readonly choices: Int32Array;
  readonly unresolved: readonly string[];
}

const MAX_SHAPES = 1024;

/** Turns paths into results. Where classes are many this runs for every row, so it copies rather than builds. */
export class ResultMaker {
  readonly blocks: Blocks;
  readonly #choices: Int32Array;
  readonly #keysAsJson: readonly string[];
  readonly #parameters: readonly string[];
  readonly #nodeIds: readonly string[];
  readonly #componentIds: readonly (string | undefined)[];
  readonly #shapes = new Map<string, Shape>();

  constructor({ nodes }: CompiledDag, target: Target) {
    const assigned = new Set(nodes.flatMap((node) => Object.keys(node.assignments)));
    this.blocks = new Blocks(nodes, [[...assigned]], () => Symbol('unset'));
    this.#choices = new Int32Array(this.blocks.all.length);
    this.#keysAsJson = this.blocks.all.map(({ names }) => names.map((name) => `${JSON.stringify(name)}:null`).join());
    this.#parameters = target.parameters.map((parameter) => parameter.name).sort();
    this.#nodeIds = nodes.map(({ source }) => source.id);
    this.#componentIds = nodes.map(({ source }) =>
      source.node_type === 'component_ref' ? source.component_id : undefined,
    );
  }

  /** Freezing costs more than all the rest, so a result that nobody else will see is spared it. */
  make(path: Path, isShared: boolean): ExecutionResult {
    this.blocks.choose(path, this.#choices.fill(UNSET));
    const shape = this.#shape();
    const result = { assignments: isShared ? this.#build() : this.#copy(shape), trace: this.#trace(path, shape) };
    if (isShared) [result, result.assignments, result.trace, ...Object.values(result.trace)].forEach(Object.freeze);
    return result;
  }

  #shape(): Shape {
    const choices = this.#choices;
    let unsetBlocks = '';
    for (let block = 0; block < choices.length; block++) if (choices[block] === UNSET) unsetBlocks += `${block},`;
    const known = this.#shapes.get(unsetBlocks);
    if (known !== undefined) return known;
    const shape = this.#newShape();
    if (this.#shapes.size < MAX_SHAPES) this.#shapes.set(unsetBlocks, shape);
    return shape;
  }

  #newShape(): Shape {
    const template = this.#build();
    const unresolved = Object.freeze(this.#parameters.filter((name) => !Object.hasOwn(template, name)));
    return { template, choices: this.#choices.slice(), unresolved };
  }

  #build(): Assignments {
    const choices = this.#choices;
    const keys = this.#keysAsJson.filter((_, block) => choices[block] !== UNSET);
    // V8 gives parsed objects one compact layout, which is quick to read and copy; those built key by key get none.
    const assignments = JSON.parse(`{${keys.join()}}`) as Assignments;
    for (let block = 0; block < choices.length; block++) if (choices[block] !== UNSET) this.#set(assignments, block);
    return assignments;
  }

  #set(assignments: Assignments, block: number): void {
    const { names, options } = this.blocks.all[block]!;
    const values = options[this.#choices[block]!]!;
    for (let at = 0; at < names.length; at++) assignments[names[at]!] = values[at];
  }

  #copy(shape: Shape): Assignments {
    const assignments = { ...shape.template };
    const choices = this.#choices;
    for (let block = 0; block < choices.length; block++) {
      if (choices[block] !== shape.choices[block]) this.#set(assignments, block);
    }
    return assignments;
  }

  #trace({ length, nodes }: Path, shape: Shape): ExecutionTrace {
    const visited = new Array<string>(length);
    const applied: string[] = [];
    for (let at = 0; at < length; at++) {
      const { index } = nodes[at]!;
      visited[at] = this.#nodeIds[index]!;
      const component = this.#componentIds[index];
      if (component !== undefined) applied.push(component);
    }
    return { visited_node_ids: visited, applied_component_ids: applied, unresolved_fields: shape.unresolved };
  }
}
