import jsonc, { type Node, type ParseError } from 'jsonc-parser';
import type { Path } from '../schema/json-schema.js';
import { straightenJson } from '../support/straighten-json.js';
import { quote } from '../support/text.js';
import { findByKey, LIMITS, lineAt, syntaxError, tooDeep, Unquoted, type TypedDocument } from './typed.js';

const UNCLOSED = 'Add it, or check that the file was not cut short.';
const FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON. Put text in double quotes, and write numbers like 1234.5.',
  PropertyNameExpected: 'a key in double quotes is expected. Write numbers like 1234.5, with no comma.',
  ValueExpected: 'a value is missing. Add it, or remove the extra comma.',
  ColonExpected: 'a colon is missing after the key.',
  CommaExpected: 'a comma is missing before this, or a quote inside the text needs a backslash.',
  CloseBraceExpected: `a closing } is missing. ${UNCLOSED}`,
  CloseBracketExpected: `a closing ] is missing. ${UNCLOSED}`,
  EndOfFileExpected: 'there is more after the closing bracket. Remove it, or the bracket that closes too early.',
  UnexpectedEndOfComment: `a closing */ is missing. ${UNCLOSED}`,
  UnexpectedEndOfString: `a closing quote is missing. ${UNCLOSED}`,
  InvalidEscapeCharacter: 'a backslash in text must be doubled.',
  InvalidUnicode: 'a backslash in text must be doubled.',
  InvalidCharacter: 'text holds a tab or another control character. Write a tab as \\t.',
};

/** JSON.parse is the fastest reader, but hides a repeated key and a number's spelling: it serves when none is lost. */
function parseLossless(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return [2, 0].some((indent) => JSON.stringify(value, null, indent) === text.trim()) ? value : undefined;
  } catch {
    return undefined;
  }
}

function offsetOf(root: Node | undefined, path: Path): number {
  let node = root;
  let offset = root?.offset ?? 0;
  for (const step of path) {
    const children = node?.children ?? [];
    const child =
      typeof step === 'number'
        ? children[step]
        : findByKey(children, step, (pair) => String(pair.children?.[0]?.value));
    if (child === undefined) break;
    offset = child.offset;
    node = child.type === 'property' ? child.children?.[1] : child;
  }
  return offset;
}

function valueOf(node: Node, text: string, source: string, depth = 0): unknown {
  if (depth > LIMITS.depth) throw tooDeep(source);
  if (node.type === 'array') return node.children?.map((item) => valueOf(item, text, source, depth + 1));
  if (node.type === 'number') {
    const spelling = text.slice(node.offset, node.offset + node.length);
    return spelling === String(node.value) ? node.value : new Unquoted(spelling, true);
  }
  if (node.type !== 'object') return node.value;
  const entries = new Map<string, unknown>();
  for (const pair of node.children ?? []) {
    const [key, value] = pair.children as [Node, Node];
    if (entries.has(key.value)) {
      throw syntaxError(source, text, key.offset, `the key ${quote(key.value)} is given twice. Keep one.`);
    }
    entries.set(key.value, valueOf(value, text, source, depth + 1));
  }
  return Object.fromEntries(entries);
}

/**
 * Reads JSON, with comments, trailing commas and curly quotes allowed. Bare words and single quotes suggest YAML's
 * flow style or a Python literal, so `otherwise` is tried for those before the fault is reported.
 */
export function parseJson(typed: string, source: string, otherwise: () => TypedDocument | undefined): TypedDocument {
  const lossless = parseLossless(typed);
  const text = lossless === undefined ? straightenJson(typed) : typed;
  const errors: ParseError[] = [];
  let parsed: Node | undefined;
  const tree = (): Node | undefined => (parsed ??= jsonc.parseTree(text, errors, { allowTrailingComma: true }));
  const lineOf = (path: Path): number => lineAt(text, offsetOf(tree(), path));
  if (lossless !== undefined) return { source, value: lossless, lineOf };

  const root = tree();
  const [first] = errors;
  if (first === undefined) return { source, value: root && valueOf(root, text, source), lineOf };
  const code = jsonc.printParseErrorCode(first.error);
  const isBare = code === 'InvalidSymbol' || /^\d\d/.test(text.slice(first.offset - 1, first.offset + 1));
  const other = isBare ? otherwise() : undefined;
  if (other !== undefined) return other;
  throw syntaxError(source, text, first.offset, FAULTS[code] ?? 'this is not a number. Write numbers like 1234.5.');
}
