import { ModelStopError } from '../models/model.js';
import { estimateTokens } from '../models/output-cap.js';
import type { CallRecord } from '../provenance/record.js';
import { count } from '../support/text.js';

export const REFERENCE_MODEL = 'reference';

const TYPICAL_ANSWER_TOKENS = 4000;

/** A provider that reports no usage has still been paid, so its share of a budget is estimated. */
function costOf({ model, usage, prompt, answer }: CallRecord): number {
  if (model === REFERENCE_MODEL) return 0;
  return usage === null ? estimateTokens(prompt + answer) : usage.input + usage.output;
}

/** What one run has spent, and whether it may go on. All workers of the run share it. */
export class Spending {
  readonly #costs = new Map<string, number>();
  /** Each piece of work under way, with the tokens that it may yet add. */
  readonly #underWay = new Map<Promise<unknown>, number>();
  #halt: { cause: unknown } | undefined;

  count(call: CallRecord): void {
    this.#costs.set(call.id, costOf(call));
  }

  /** Calls that have not started yet fail in the same way, without a request. */
  halt(cause: unknown): void {
    this.#halt ??= { cause };
  }

  throwIfHalted(): void {
    if (this.#halt !== undefined) throw this.#halt.cause;
  }

  /** Halts, and waits for the calls under way: their answers are paid for, and must be stored before the run ends. */
  async windDown(cause: unknown): Promise<void> {
    this.halt(cause);
    while (this.#underWay.size > 0) await Promise.race(this.#underWay.keys());
  }

  /** A search for stored answers may turn up any amount, so no call is let into a budget until it is over. */
  searching<T>(search: Promise<T>): Promise<T> {
    return this.#track(search, Infinity);
  }

  /**
   * Makes the call, which counts its own cost, if the budget has room. Near the limit calls go one by one, so at most
   * one answer overshoots.
   */
  async within<T>(budget: number, prompt: string, call: () => Promise<T>): Promise<T> {
    const promptTokens = estimateTokens(prompt);
    const reserved = promptTokens + TYPICAL_ANSWER_TOKENS;
    while (this.#underWay.size > 0 && sum(this.#costs) + sum(this.#underWay) + reserved > budget) {
      await Promise.race(this.#underWay.keys());
    }
    if (sum(this.#costs) + promptTokens > budget) {
      throw new ModelStopError(
        'budget',
        `The next call does not fit in the budget of ${count(budget, 'token')}. Resume with a larger --max-tokens, or with none.`,
      );
    }
    return this.#track(call(), reserved);
  }

  #track<T>(work: Promise<T>, reserved: number): Promise<T> {
    const settled: Promise<unknown> = Promise.allSettled([work]).then(() => this.#underWay.delete(settled));
    this.#underWay.set(settled, reserved);
    return work;
  }
}

function sum(amounts: ReadonlyMap<unknown, number>): number {
  return [...amounts.values()].reduce((total, amount) => total + amount, 0);
}
