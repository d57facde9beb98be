import { printable } from '../support/text.js';

/** A result, for stdout. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress or a warning, for stderr. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** One line of the log that --log-json asks for. */
export function tellJson(entry: object): void {
  tell(JSON.stringify({ time: new Date().toISOString(), ...entry }));
}
