/** The analysis needs more steps than it was given. */
export class OverBudget extends Error {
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

  /** For bounded work after the analysis, such as reading its result. */
  lift(): void {
    this.#left = Infinity;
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
