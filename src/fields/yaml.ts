import { Document, isCollection, isMap, isNode, isScalar, isSeq, parseDocument, visit, type Node } from 'yaml';
import { FIELD_SET_FORMAT_VERSION, FieldSetSchema, type FieldSet } from './format.js';

/** Keys from the top of the field set down; a field is named by its `name`. The empty path is the file's head. */
export type KeyPath = readonly string[];

export interface YamlComment {
  path: KeyPath;
  lines: readonly string[];
}

const LONGEST_INLINE_LIST = 90;

/** Keys with a blank line above them. */
const SECTIONS = ['fields', 'context_description', 'direct'];

interface Place {
  path: KeyPath;
  /** Carries the comment above the entry. */
  start: Node;
  /** Carries the comment that ends the entry's line. */
  value: Node;
}

/** The field set as YAML that Python reads alike. The comments of `base` are kept where their keys survive. */
export function fieldSetToYaml(fieldSet: FieldSet, base?: string): string {
  const document = toDocument(fieldSet);
  if (base !== undefined) copyComments(parseDocument(base), document);
  return print(document);
}

export function commentedYaml(fieldSet: FieldSet, comments: readonly YamlComment[]): string {
  const document = toDocument(fieldSet);
  const places = placesIn(document.contents);
  for (const { path, lines } of comments) {
    const node = path.length === 0 ? document : places.get(JSON.stringify(path))?.start;
    // Column names reach these lines, and YAML 1.1 ends a comment at more characters than the line feed.
    const text = lines.map((line) => ` ${line.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`).join('\n');
    if (node !== undefined && text !== '') node.commentBefore = text;
  }
  return print(document);
}

function toDocument(fieldSet: FieldSet): Document {
  const complete: Record<string, unknown> = {
    ...fieldSet,
    format_version: FIELD_SET_FORMAT_VERSION,
    // The Python original requires the three descriptions.
    context_description: fieldSet.context_description ?? '',
    fields: fieldSet.fields.map((field) => ({
      ...field,
      description: field.description ?? '',
      data_quality_description: field.data_quality_description ?? '',
    })),
  };
  const order = Object.fromEntries(Object.keys(FieldSetSchema.properties).map((key) => [key, undefined]));
  const document = new Document({ ...order, ...complete }, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  layOut(document);
  return document;
}

function layOut(document: Document): void {
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar) && list.items.join(', ').length <= LONGEST_INLINE_LIST;
    },
    Scalar(_key, scalar) {
      // PyYAML takes a bare "=" for a tag.
      if (scalar.value === '=') scalar.type = 'QUOTE_DOUBLE';
    },
  });
  for (const { path, start, value } of placesIn(document.contents).values()) {
    const [section = ''] = path;
    if (path.length === 1) start.spaceBefore = SECTIONS.includes(section);
    if (path.length === 2 && section === 'fields') start.spaceBefore = start !== document.getIn(['fields', 0]);
    if (path.length === 2 && section === 'direct' && isMap(value)) value.flow = true;
  }
}

function print(document: Document): string {
  return document.toString({ lineWidth: 120, flowCollectionPadding: false });
}

function placesIn(node: unknown, path: KeyPath = [], places = new Map<string, Place>()): Map<string, Place> {
  const enter = (key: unknown, start: unknown, value: unknown): void => {
    if (!isNode(start) || !isNode(value)) return;
    const inner = [...path, String(key)];
    places.set(JSON.stringify(inner), { path: inner, start, value });
    placesIn(value, inner, places);
  };
  if (isMap(node)) for (const { key, value } of node.items) enter(key, key, value);
  if (isSeq(node)) {
    for (const item of node.items) enter(isMap(item) ? (item.get('name') ?? item.get('title')) : item, item, item);
  }
  return places;
}

function copyComments(from: Document, to: Document): void {
  to.commentBefore = from.commentBefore;
  to.comment = from.comment;
  const earlier = placesIn(from.contents);
  for (const { start, value } of earlier.values()) {
    // The parser gives the comment above a collection's first entry to the collection.
    const [first] = isCollection(value) && !value.flow ? placesIn(value).values() : [];
    if (first !== undefined && value.commentBefore && start !== value) {
      first.start.commentBefore ??= value.commentBefore;
    }
  }
  for (const [path, place] of placesIn(to.contents)) {
    const source = earlier.get(path);
    if (source === undefined) continue;
    place.start.commentBefore = source.start.commentBefore;
    place.value.comment = source.value.comment;
    if (isSeq(place.value) && isSeq(source.value)) place.value.flow = source.value.flow;
  }
}
