import { digest } from './digest.js';
import { InputError, messageOf } from './errors.js';
import { quote } from './text.js';

/** A file of ours that cannot be read back. Callers that can do without it catch this one error. */
export class DamagedFileError extends InputError {
  override readonly name: string = 'DamagedFileError';

  constructor(
    source: string,
    readonly fault: string,
  ) {
    super(`${source} is damaged: ${fault}`);
  }
}

export function refuseNewerFormat(source: string, found: unknown, known: number): void {
  if (typeof found === 'number' && found > known) {
    throw new InputError(
      `${source} has format version ${found}, but this release reads up to ${known}. Upgrade decision-dag.`,
    );
  }
}

export function parseJsonObject(text: string, source: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new DamagedFileError(source, `it is not JSON (${messageOf(error)}).`);
  }
  if (value === null || typeof value !== 'object') throw new DamagedFileError(source, 'it is not a JSON object.');
  return value as Record<string, unknown>;
}

/** Reads a JSON document that we wrote ourselves, with its `format_version`. */
export function parseStored<T>(
  text: string,
  { source, version, required }: { source: string; version: number; required: readonly (keyof T & string)[] },
): T {
  const value = parseJsonObject(text, source);
  refuseNewerFormat(source, value.format_version, version);
  const absent = ['format_version', ...required].find((key) => (value[key] ?? null) === null);
  if (absent !== undefined) throw new DamagedFileError(source, `it has no ${quote(absent)}.`);
  return value as T;
}

export type Sealed<T> = { format_version: number; digest: string; content: T };

/** Wraps what only we should write with a version and a checksum, so that any damage shows when it is read. */
export function seal<T>(content: T, version: number): Sealed<T> {
  return { format_version: version, digest: digest(content), content };
}

export function unseal<T>(sealed: Readonly<Record<string, unknown>>, source: string, version: number): T {
  refuseNewerFormat(source, sealed.format_version, version);
  if (sealed.content === undefined || sealed.digest !== digest(sealed.content)) {
    throw new DamagedFileError(source, 'its content does not match its checksum.');
  }
  return sealed.content as T;
}
