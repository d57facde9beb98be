import { distance } from 'fastest-levenshtein';
import { formatPath, type Path } from '../schema/json-schema.js';
import { InputError } from '../support/errors.js';
import { count, quote } from '../support/text.js';

export const MEGABYTE = 1024 * 1024;
export const LIMITS = { jsonBytes: 32 * MEGABYTE, yamlBytes: 16 * MEGABYTE, contextBytes: 2 * MEGABYTE, depth: 64 };
const MOST_PROBLEMS_SHOWN = 10;

/** A scalar written without quotes. Only its place says whether `0101` or `no` is a number, a truth or a name. */
export class Unquoted {
  constructor(
    readonly text: string,
    /** In JSON it is a number beyond doubt; only its spelling is kept. */
    readonly isJsonNumber = false,
  ) {}

  toJSON(): string {
    return this.text;
  }
}

/** A file's content before a schema is applied: plain data, in which scalars may be `Unquoted`. */
export interface TypedDocument {
  readonly source: string;
  readonly value: unknown;
  /** The line of the value at a path, or of the nearest value that holds it. */
  readonly lineOf?: (path: Path) => number;
}

export interface Problem {
  readonly path: Path;
  readonly message: string;
}

/** `Field Type`, `fieldType` and `field_type` are one keyword. */
function foldKeyword(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, '');
}

/** The entry for a key, spelt exactly or else as the same keyword. */
export function findByKey<T>(entries: readonly T[], key: string, keyOf: (entry: T) => string): T | undefined {
  return (
    entries.find((entry) => keyOf(entry) === key) ??
    entries.find((entry) => foldKeyword(keyOf(entry)) === foldKeyword(key))
  );
}

/** Stricter than a suggestion must be, since a near miss refuses the file and other unknown words are tolerated. */
export function isNearMiss(typed: string, known: string): boolean {
  const [a, b] = [foldKeyword(typed.slice(0, 80)), foldKeyword(known)];
  if (a.length >= 4 && b.length >= 10 && b.startsWith(a)) return true;
  const swapped = a.length === b.length && [...a].sort().join() === [...b].sort().join();
  return distance(a, b) <= Math.max(Math.floor(b.length / 4), swapped ? 2 : 0);
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** A fault in the way that a file is written, shown with the text around it. */
export function syntaxError(source: string, text: string, offset: number, fault: string): InputError {
  const at = Math.min(offset, text.trimEnd().length - 1);
  const start = Math.max(text.lastIndexOf('\n', at - 1) + 1, at - 40);
  const [excerpt = ''] = text.slice(start, start + 80).split('\n');
  return new InputError(`${source}, line ${lineAt(text, at)}, near ${quote(excerpt.trim(), 120)}: ${fault}`);
}

export function tooDeep(source: string): InputError {
  return new InputError(`${source} is nested more than ${LIMITS.depth} levels deep. Check that it is the right file.`);
}

/** Throws one error that lists the problems with their lines, if there are any. */
export function refuseProblems({ source, lineOf }: TypedDocument, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(({ path, message }) => {
    const place = lineOf === undefined ? source : `${source}, line ${lineOf(path)}`;
    return `${place}: ${formatPath(path) || 'the content'} ${message}`;
  });
  if (problems.length > lines.length) lines.push(`And ${count(problems.length - lines.length, 'more problem')}.`);
  throw new InputError(lines.join('\n'));
}
