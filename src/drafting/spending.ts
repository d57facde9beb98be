import { ModelStopError } from '../models/model.js';
import type { CallRecord } from '../provenance/record.js';
import { count } from '../support/text.js';

export const REFERENCE_MODEL = 'reference';

const CHARACTERS_PER_TOKEN = 4;
const TYPICAL_ANSWER_TOKENS = 4000;

export function estimateTokens(text: string): number {
  return Math.ceil(text.length / CHARACTERS_PER_TOKEN);
}

/** A provider that reports no usage has still been paid, so its share of a budget is estimated. */
function costOf({ model, usage, prompt, answer }: CallRecord): number {
  if (model === REFERENCE_MODEL) return 0;
  return usage === null ? estimateTokens(prompt + answer) : usage.input + usage.output;
}

/** What one run has spent, and whether it may go on. All workers of the run share it. */
export class Spending {
  readonly #costs = new Map<string, number>();
  readonly #inFlight = new Map<Promise<unknown>, number>();
  #halt: ModelStopError | undefined;

  count(call: CallRecord): void {
    this.#costs.set(call.id, costOf(call));
  }

  /** Calls that have not started yet fail in the same way, without a request. */
  halt(stop: ModelStopError): void {
    this.#halt ??= stop;
  }

  throwIfHalted(): void {
    if (this.#halt !== undefined) throw this.#halt;
  }

  /** Makes the call if the budget has room. Near the limit calls go one by one, so at most one answer overshoots. */
  async within(budget: number, prompt: string, call: () => Promise<CallRecord>): Promise<CallRecord> {
    const promptTokens = estimateTokens(prompt);
    const reserved = promptTokens + TYPICAL_ANSWER_TOKENS;
    while (this.#inFlight.size > 0 && sum(this.#costs) + sum(this.#inFlight) + reserved > budget) {
      await Promise.race(this.#inFlight.keys());
    }
    if (sum(this.#costs) + promptTokens > budget) {
      throw new ModelStopError(
        'budget',
        `The next call does not fit in the budget of ${count(budget, 'token')}. Resume with a larger --max-tokens, or with none.`,
      );
    }
    const answer = call();
    const settled: Promise<unknown> = answer
      .then(
        (record) => this.count(record),
        () => undefined,
      )
      .finally(() => this.#inFlight.delete(settled));
    this.#inFlight.set(settled, reserved);
    await settled;
    return answer;
  }
}

function sum(amounts: ReadonlyMap<unknown, number>): number {
  return [...amounts.values()].reduce((total, amount) => total + amount, 0);
}
