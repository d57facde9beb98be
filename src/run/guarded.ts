import { messageOf } from '../support/errors.js';

/** An observer that throws or rejects must not end a paid run. Its first failure becomes a process warning. */
export function guarded<Args extends unknown[]>(
  name: string,
  observer: (...args: Args) => unknown,
): (...args: Args) => void {
  let warned = false;
  const warn = (error: unknown): void => {
    if (!warned)
      process.emitWarning(`${name} threw, and the run went on: ${messageOf(error)}`, 'DecisionDagHookWarning');
    warned = true;
  };
  return (...args) => {
    try {
      Promise.resolve(observer(...args)).catch(warn);
    } catch (error) {
      warn(error);
    }
  };
}
