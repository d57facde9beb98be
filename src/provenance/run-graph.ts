import { DataFactory, Writer, type Literal, type NamedNode } from 'n3';
import { iriPart, PREFIXES, term, textLiteral, type PrefixedName } from './terms.js';

type Value = NamedNode | Literal | string | number | boolean | undefined;
export type Properties = Partial<Record<PrefixedName, Value | readonly Value[]>>;

/** Collects the statements about one run. A plain string is always text, never a name. */
export class RunGraph {
  readonly run: NamedNode;
  readonly #writer: Writer;

  constructor(runId: string) {
    this.run = DataFactory.namedNode(`urn:decision-dag:run:${iriPart(runId)}`);
    this.#writer = new Writer({ prefixes: { ...PREFIXES, run: `${this.run.value}:` } });
  }

  /** The IRI of something in this run, such as `name('node', id)`. */
  name(...parts: string[]): NamedNode {
    return DataFactory.namedNode([this.run.value, ...parts.map(iriPart)].join(':'));
  }

  describe(subject: NamedNode, types: readonly PrefixedName[], properties: Properties): NamedNode {
    for (const type of types) this.#writer.addQuad(subject, term('rdf:type'), term(type));
    for (const [property, values] of Object.entries(properties)) {
      for (const value of [values].flat()) {
        if (value !== undefined) this.#writer.addQuad(subject, term(property as PrefixedName), toTerm(value));
      }
    }
    return subject;
  }

  toTurtle(): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#writer.end((error, turtle: string) => (error ? reject(error) : resolve(escapeControls(turtle))));
    });
  }
}

function toTerm(value: NonNullable<Value>): NamedNode | Literal {
  if (typeof value === 'string') return textLiteral(value);
  if (typeof value === 'number') return DataFactory.literal(value);
  return typeof value === 'boolean' ? DataFactory.literal(String(value), term('xsd:boolean')) : value;
}

/** n3 leaves some control characters raw in a literal, the terminal's escape among them. */
function escapeControls(turtle: string): string {
  return turtle.replace(/[^\P{Cc}\n]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
