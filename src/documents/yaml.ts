import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import type { Document, Node, Scalar, YAMLMap } from 'yaml';
import type { Path } from '../schema/json-schema.js';
import { InputError } from '../support/errors.js';
import { printable, quote } from '../support/text.js';
import { isMapping } from './scalars.js';
import { findByKey, LIMITS, lineAt, MEGABYTE, syntaxError, tooDeep, Unquoted, type TypedDocument } from './typed.js';

const QUOTE_IT = 'Put the text in straight quotes.';
const FAULTS: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: 'tabs and spaces are mixed in the indentation. Indent with spaces.',
  BLOCK_AS_IMPLICIT_KEY: 'text holds ": ", or the next line is indented too far. Quote the text, or align the keys.',
  MULTILINE_IMPLICIT_KEY: 'a key lacks its colon and space, or a line of text is not indented.',
  MULTIPLE_DOCS: 'a second document starts here. Keep one document in a file.',
};
const CURLY_QUOTED = /^(?:[“„]([^“”]*)[”“]|‘([^‘]*)’)$/;

function parse(text: string): Document {
  // The failsafe schema leaves every scalar as text. The library's own test for repeated keys is quadratic.
  return parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
}

/** YAML forbids tabs for indentation. They are read where the usual widths leave no doubt about the nesting. */
function withoutTabs(text: string): string {
  if (!/^\t/m.test(text)) return text;
  const readings = [2, 4, 8]
    .map((width) => text.replace(/^\t+/gm, (tabs) => ' '.repeat(width * tabs.length)))
    .map((widened) => ({ widened, document: parse(widened) }))
    .filter(({ document }) => document.errors.length === 0);
  const isMixed = /^ +[^\s#]/m.test(text);
  const isInDoubt = isMixed && new Set(readings.map(({ document }) => shapeOf(document.contents))).size > 1;
  return isInDoubt ? text : (readings[0]?.widened ?? text);
}

function shapeOf(node: unknown): string {
  if (isMap(node)) return `{${node.items.map(({ value }) => shapeOf(value)).join()}}`;
  return isSeq(node) ? `[${node.items.map(shapeOf).join()}]` : '.';
}

/** Web pages and mail put no-break spaces where YAML needs spaces: in the indentation, and after a dash or a key. */
function withPlainSpaces(text: string): string {
  if (!text.includes('\u00A0')) return text;
  return text.replace(/^[- \u00A0]*(?:[^:\n"']*:[ \u00A0]+)?/gm, (start) =>
    start.replace(/^[- \u00A0]+|:[ \u00A0]+$/g, (gap) => gap.replaceAll('\u00A0', ' ')),
  );
}

function keyText(key: unknown): string {
  const text = isScalar(key) ? String(key.value ?? '') : '';
  return uncurled(text) ?? text;
}

function uncurled(text: string): string | undefined {
  const match = CURLY_QUOTED.exec(text);
  return match?.[1] ?? match?.[2];
}

/** Turns the syntax tree into plain data, and keeps count of what aliases add to it. */
class Converter {
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private addedByAliases = 0;

  constructor(
    private readonly text: string,
    private readonly source: string,
  ) {}

  convert(node: unknown, depth = 0, inFlow = false): unknown {
    if (!isNode(node)) return null;
    if (depth > LIMITS.depth) throw tooDeep(this.source);
    if (isAlias(node)) return this.resolve(node, node.source);
    if (node.tag?.startsWith('!')) throw this.fault(node, `YAML reads a leading "!" as a tag. ${QUOTE_IT}`);
    const addedBefore = this.addedByAliases;
    const value = isScalar(node)
      ? this.scalar(node, inFlow)
      : isMap(node)
        ? this.mapping(node, depth)
        : node.items.map((item) => this.convert(item, depth + 1, node.flow));
    if (node.anchor !== undefined) {
      const [start = 0, end = 0] = node.range ?? [];
      this.anchors.set(node.anchor, { value, size: end - start + this.addedByAliases - addedBefore });
    }
    return value;
  }

  private resolve(alias: Node, name: string): unknown {
    const anchor = this.anchors.get(name);
    if (anchor === undefined)
      throw this.fault(alias, `a leading "*" refers to an anchor, and there is none. ${QUOTE_IT}`);
    this.addedByAliases += anchor.size;
    if (this.addedByAliases > LIMITS.yamlBytes) {
      throw this.fault(alias, `aliases repeat more than ${LIMITS.yamlBytes / MEGABYTE} MB of text. Use fewer.`);
    }
    return anchor.value;
  }

  private scalar(node: Scalar, inFlow: boolean): unknown {
    const text = String(node.value ?? '');
    if (node.type !== 'PLAIN' || node.tag?.endsWith(':str')) return text;
    if (text === '') return null;
    const inner = uncurled(text);
    if (inner === undefined && inFlow && /^[“„‘]/.test(text)) {
      throw this.fault(node, `curly quotes do not hold text with a comma together. ${QUOTE_IT}`);
    }
    return inner ?? new Unquoted(text);
  }

  private mapping(node: YAMLMap, depth: number): Record<string, unknown> {
    const own = new Map<string, unknown>();
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      if (!isScalar(key)) throw this.fault(isNode(key) ? key : node, `a key must be plain text. ${QUOTE_IT}`);
      const name = keyText(key);
      if (value === null) {
        const fix = 'Put a space after each colon, quote text that holds a comma, and write numbers like 1234.5.';
        throw this.fault(key, `${quote(name)} reads as a key with no value. ${fix}`);
      }
      if (own.has(name)) throw this.fault(key, `the key ${quote(name)} is given twice. Keep one.`);
      const converted = this.convert(value, depth + 1, node.flow);
      if (name === '<<' && key.type === 'PLAIN') merged.push(converted);
      else own.set(name, converted);
    }
    const bases = merged.flat().filter(isMapping);
    return Object.fromEntries([...bases.reverse().flatMap(Object.entries), ...own]);
  }

  private fault(node: Node, message: string): InputError {
    return syntaxError(this.source, this.text, node.range?.[0] ?? 0, message);
  }
}

function offsetOf(root: Node | null, path: Path): number {
  let node: unknown = root;
  let offset = root?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node) ? findByKey(node.items, String(step), ({ key }) => keyText(key)) : undefined;
    const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair === undefined ? marker : pair.value;
  }
  return offset;
}

export function parseYaml(typed: string, source: string): TypedDocument {
  if (typed.length > LIMITS.yamlBytes) {
    throw new InputError(`${source} is over the limit of ${LIMITS.yamlBytes / MEGABYTE} MB for YAML. Save it as JSON.`);
  }
  const text = withoutTabs(withPlainSpaces(typed));
  const { contents, errors } = parse(text);
  const [first] = errors;
  if (first?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(source);
  if (first !== undefined) {
    const general = `this is not valid YAML (${printable(first.message.slice(0, 120))}). Check the indentation, and quote text that holds punctuation.`;
    throw syntaxError(source, text, first.pos[0], FAULTS[first.code] ?? general);
  }
  const value = new Converter(text, source).convert(contents);
  return { source, value, lineOf: (path) => lineAt(text, offsetOf(contents, path)) };
}
