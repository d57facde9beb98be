import { EXIT } from './exit.js';

/** The first Ctrl-C (or SIGTERM) aborts the work, so that it can stop cleanly. A second ends the process. */
export async function untilInterrupted<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void =>
    controller.signal.aborted ? process.exit(EXIT.paused) : controller.abort('interrupted');
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
