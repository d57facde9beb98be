import { DataFactory, type Literal, type NamedNode, type Term } from 'n3';

export const PROVENANCE_FORMAT_VERSION = 1;

export const PREFIXES = {
  dd: 'urn:decision-dag:vocabulary:',
  dcterms: 'http://purl.org/dc/terms/',
  prov: 'http://www.w3.org/ns/prov#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
} as const;

type Prefix = keyof typeof PREFIXES;
export type PrefixedName = `${Prefix}:${string}`;

export function term(name: PrefixedName): NamedNode {
  const [prefix, local] = name.split(':') as [Prefix, string];
  return DataFactory.namedNode(PREFIXES[prefix] + local);
}

/** Any text as one part of an IRI. JSON's escapes come first, because a lone surrogate has no percent-encoding. */
export function iriPart(text: string): string {
  return encodeURIComponent(JSON.stringify(text).slice(1, -1));
}

export function jsonLiteral(value: unknown): Literal {
  return DataFactory.literal(JSON.stringify(value), term('rdf:JSON'));
}

/** An RDF string cannot hold a NUL or a lone surrogate, so text that has one is kept whole as a JSON string. */
export function textLiteral(text: string): Literal {
  return text.includes('\0') || /\p{Cs}/u.test(text) ? jsonLiteral(text) : DataFactory.literal(text);
}

export function literalValue(literal: Term): unknown {
  const isJson = literal.termType === 'Literal' && literal.datatype.equals(term('rdf:JSON'));
  return isJson ? JSON.parse(literal.value) : literal.value;
}

export function timeLiteral(time: string): Literal {
  return DataFactory.literal(time, term('xsd:dateTime'));
}
