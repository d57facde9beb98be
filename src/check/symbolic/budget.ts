/** The analysis needs more steps than it was given. */
class OverBudget extends Error {
  override readonly name = 'OverBudget';
}

/** Counts work in steps, not seconds, so a verdict is the same on every machine. Memory grows no faster than steps. */
export class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new OverBudget();
  }

  /** Starts a new allowance, for work that follows the analysis. */
  renew(steps: number): void {
    this.#left = steps;
  }
}

/** Undefined when the work runs over its budget. */
export function withinBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}
