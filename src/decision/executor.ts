import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import type { FlatModel } from '../target/flat-model.js';
import { getTarget } from '../target/targets.js';
import type { Target } from '../target/types.js';
import { findViolations } from '../target/violations.js';
import { CompiledDag } from './compiled-dag.js';
import { drawsFor, type AddDraws } from './draws.js';
import type { Assignments, DecisionDag, Row } from './format.js';
import { DEFAULT_CACHE_SIZE, ResultCache } from './result-cache.js';
import { ResultMaker, type ExecutionResult } from './results.js';

export interface ExecutorOptions {
  /** The id of the target. Defaults to the DAG's own, then to `flatmodel`. */
  target?: string;
  /** Bounds the memory for shared results: at most this many are kept. It never changes a result. */
  cacheSize?: number;
}

/** A building's values do not make a model that can be simulated. */
export class InvalidModelError extends InputError {
  override readonly name = 'InvalidModelError';

  constructor(readonly problems: readonly string[]) {
    super(`This building has no valid model:${problems.map((problem) => `\n  ${problem}`).join('')}`);
  }
}

/**
 * Runs a decision DAG on rows. It keeps its own copy of the DAG, and throws a BrokenDagError if that has a repeated id,
 * a link to nothing or a cycle. For the released epinterface, give `FlatModelV13` as the type argument.
 */
export class DAGExecutor<Model = FlatModel> {
  readonly #addDraws: AddDraws;
  readonly #target: Target;
  readonly #results: ResultCache<ExecutionResult>;

  constructor(dag: DecisionDag, { target = dag.target, cacheSize = DEFAULT_CACHE_SIZE }: ExecutorOptions = {}) {
    const copy = structuredClone(dag);
    this.#target = getTarget(target);
    const compiled = new CompiledDag(copy);
    this.#addDraws = drawsFor(copy);
    const maker = new ResultMaker(compiled, this.#target);
    this.#results = new ResultCache(compiled, maker.blocks, maker.make.bind(maker), cacheSize);
  }

  /** What the DAG assigns to a row, and how it got there. Defaults play no part. Treat the result as read-only. */
  execute(row: Row): ExecutionResult {
    return this.#results.get(row);
  }

  /** A copy of the row with the draws that `apply` gives this building. Without them it gets its most likely values. */
  withDraws(row: Row, id: string | number, seed?: string | number): Row {
    return this.#addDraws(row, id, seed);
  }

  /**
   * A whole model: the target's defaults, then the DAG's values, then the direct values (null and undefined ones are
   * passed over). Throws an InvalidModelError that lists all that would keep it from being simulated.
   */
  executeToFlatModel(row: Row, directValues: { [Name in keyof Model]?: Model[Name] | null } = {}): Model {
    const direct = Object.fromEntries(Object.entries(directValues).filter(([, value]) => (value ?? null) !== null));
    const given = { ...this.execute(row).assignments, ...direct };
    const model: Assignments = {};
    for (const parameter of this.#target.parameters) {
      const value = given[parameter.name] === undefined ? parameter.default : given[parameter.name];
      if (value !== undefined) model[parameter.name] = value;
    }
    const problems = [
      ...unknownNames(this.#target, Object.keys(given)),
      ...absentValues(this.#target, model),
      ...findViolations(this.#target, model).map((violation) => violation.message),
    ];
    if (problems.length > 0) throw new InvalidModelError(problems);
    return model as Model;
  }
}

/** Python drops a name that it does not know, so a misspelt parameter would silently take its default. */
function unknownNames(target: Target, names: readonly string[]): string[] {
  const known = new Set(target.parameters.map((parameter) => parameter.name));
  return names
    .filter((name) => !known.has(name))
    .map((name) => `${quote(name)} is not a parameter of ${target.id}.${didYouMean(name, known)}`);
}

function absentValues(target: Target, model: Assignments): string[] {
  const absent = target.parameters.filter(({ name, required }) => required && model[name] === undefined);
  const direct = absent.filter((parameter) => parameter.direct).map((parameter) => parameter.name);
  const unset = absent.filter((parameter) => !parameter.direct).map((parameter) => parameter.name);
  return [
    ...(unset.length > 0 ? [`The DAG does not set ${unset.join(', ')} for this row.`] : []),
    ...(direct.length > 0 ? [`There is no value for ${direct.join(', ')}. Pass them among the direct values.`] : []),
  ];
}
