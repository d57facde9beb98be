export interface NodeResultInterface<TState> {
  /** The placement's name; `<placement>.<child placement>` for one in a nested flow. */
  nodeName: string;
  output?: string;
  skipped: boolean;
  state: TState;
}

export interface ExecutionResultInterface<TState> {
  /** The placement to run on resume, or `null` after completion. */
  cursor: string | null;
  executedNodes: string[];
  skippedNodes: string[];
  state: TState;
}

export type Steps<TState> = AsyncGenerator<NodeResultInterface<TState>, ExecutionResultInterface<TState>>;

/**
 * One run, to await or to iterate. Nothing happens until one of the two is done.
 * Leaving a loop early pauses the run, and a later loop or `await` carries it on.
 */
export class Execution<TState>
  implements PromiseLike<ExecutionResultInterface<TState>>, AsyncIterable<NodeResultInterface<TState>>
{
  readonly #steps: Steps<TState>;
  // A generator tells how it ended only once, but every await must learn it.
  #ending: { result: ExecutionResultInterface<TState> } | { error: unknown } | undefined;

  constructor(steps: Steps<TState>) {
    this.#steps = steps;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<NodeResultInterface<TState>, void> {
    for (let step = await this.#advance(); step !== undefined; step = await this.#advance()) yield step;
  }

  then<Fulfilled = ExecutionResultInterface<TState>, Rejected = never>(
    onFulfilled?: ((result: ExecutionResultInterface<TState>) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): PromiseLike<Fulfilled | Rejected> {
    return this.#finish().then(onFulfilled, onRejected);
  }

  async #finish(): Promise<ExecutionResultInterface<TState>> {
    while (this.#ending === undefined) await this.#advance();
    if ('error' in this.#ending) throw this.#ending.error;
    return this.#ending.result;
  }

  async #advance(): Promise<NodeResultInterface<TState> | undefined> {
    try {
      const step = await this.#steps.next();
      if (!step.done) return step.value;
      this.#ending ??= { result: step.value };
      return undefined;
    } catch (error) {
      this.#ending ??= { error };
      throw error;
    }
  }
}
