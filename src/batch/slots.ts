import pLimit, { type LimitFunction } from 'p-limit';

/** Gives up the slot until the promise settles, then queues for it again. */
export type StepAside = <T>(wait: Promise<T>) => Promise<T>;

/** Bounds the jobs that work at once. One that only waits, as for a worker, need not count. */
export class Slots {
  readonly #limit: LimitFunction;

  constructor(size: number) {
    this.#limit = pLimit(size);
  }

  async hold<T>(work: (stepAside: StepAside) => Promise<T>): Promise<T> {
    let release = await this.#acquire();
    try {
      return await work(async (wait) => {
        release();
        const result = await wait;
        release = await this.#acquire();
        return result;
      });
    } finally {
      release();
    }
  }

  #acquire(): Promise<() => void> {
    return new Promise((acquired) => void this.#limit(() => new Promise<void>(acquired)));
  }
}
