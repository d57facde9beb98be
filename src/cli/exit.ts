import { CommanderError } from 'commander';
import { InputError, messageOf } from '../support/errors.js';

export const EXIT = { done: 0, invalid: 1, badInput: 2, paused: 3, internal: 70 } as const;

/** With `asJson`, for --log-json, the message is one more line of the log. */
export async function reportFailure(error: unknown, asJson = false): Promise<void> {
  if (error instanceof CommanderError) {
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  const terminal = await import('./terminal.js');
  const tell = (message: string): void =>
    asJson ? terminal.tellJson({ type: 'error', message }) : terminal.tell(message);
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    process.exitCode = EXIT.badInput;
    return;
  }
  const debugging = process.env.DECISION_DAG_DEBUG !== undefined && error instanceof Error;
  tell(`unexpected error: ${debugging ? error.stack : `${messageOf(error)}\nSet DECISION_DAG_DEBUG=1 to see where.`}`);
  process.exitCode = EXIT.internal;
}
