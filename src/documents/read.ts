import { InputError } from '../support/errors.js';
import { parseJson } from './json.js';
import { readText } from './text-file.js';
import { LIMITS, syntaxError, tooDeep, type TypedDocument } from './typed.js';
import { parseYaml } from './yaml.js';

export { conform } from './conform.js';
export { refuseProblems, type TypedDocument } from './typed.js';

/** Keeps what a pasted code fence holds, on the lines where it stands. */
function unfenced(text: string, source: string): string {
  const [opening, closing, another] = text.matchAll(/^(?:```|~~~).*/gm);
  if (opening === undefined) return text;
  if (another !== undefined) throw syntaxError(source, text, another.index, 'a second code block starts. Keep one.');
  const start = opening.index + opening[0].length;
  if (text.slice(start).trim() === '') return text.slice(0, opening.index);
  return text.slice(0, start).replace(/[^\n]+/g, '') + text.slice(start, closing?.index);
}

function looksLikeJson(text: string): boolean {
  return /^\s*(?:[{[]|\/[/*])/.test(text.replace(/^#.*/gm, ''));
}

function yamlIfValid(text: string, source: string): TypedDocument | undefined {
  // YAML would take a JSON comment for part of a key.
  if (/(?:^|\s)\/[/*]/.test(text)) return undefined;
  try {
    return parseYaml(text, source);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Reads JSON or YAML, told apart by content. `conform` then gives the value that a schema asks for. */
export function parseTyped(typed: string, source: string): TypedDocument {
  const text = unfenced(typed, source);
  try {
    const document = looksLikeJson(text)
      ? parseJson(text, source, () => yamlIfValid(text, source))
      : parseYaml(text, source);
    if (document.value === null || document.value === undefined) throw new InputError(`${source} is empty.`);
    return document;
  } catch (error) {
    // The parsers recurse, so the stack can run out before our own limit is tested.
    throw error instanceof RangeError ? tooDeep(source) : error;
  }
}

export async function readDocument(path: string): Promise<TypedDocument> {
  return parseTyped(await readText(path, LIMITS.jsonBytes), path);
}
