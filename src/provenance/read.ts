import { Parser, Store, type Term } from 'n3';
import type { TokenUsage } from '../models/model.js';
import { DamagedFileError, refuseNewerFormat } from '../support/stored-json.js';
import { InputError, messageOf } from '../support/errors.js';
import { quote } from '../support/text.js';
import type { Provenance, RecordedCall, RecordedPart } from './authorship.js';
import { literalValue, PROVENANCE_FORMAT_VERSION, term, type PrefixedName } from './terms.js';

/** Reads back what `provenanceToTurtle` wrote, in whatever order another RDF tool has since saved it. */
export function parseProvenance(turtle: string, source: string): Provenance {
  try {
    const store = new Store(new Parser({ format: 'text/turtle' }).parse(turtle));
    const ofType = (type: PrefixedName): Resource[] =>
      store.getSubjects(term('rdf:type'), term(type), null).map((subject) => new Resource(store, subject));
    const [run] = ofType('dd:Run');
    if (run === undefined) throw new DamagedFileError(source, 'it describes no run.');
    refuseNewerFormat(source, run.number('dd:formatVersion'), PROVENANCE_FORMAT_VERSION);
    return {
      started_at: run.text('prov:startedAtTime') ?? '',
      ended_at: run.text('prov:endedAtTime') ?? '',
      repair_rounds: run.number('dd:repairRounds') ?? 0,
      calls: inOrder(ofType('dd:Call')).map(readCall),
      nodes: new Map(ofType('dd:Node').map(readPart)),
      components: new Map(ofType('dd:Component').map(readPart)),
    };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new DamagedFileError(source, `it is not the Turtle of a run (${quote(messageOf(error), 120)}).`);
  }
}

class Resource {
  constructor(
    private readonly store: Store,
    private readonly subject: Term,
  ) {}

  is(type: PrefixedName): boolean {
    return this.store.countQuads(this.subject, term('rdf:type'), term(type), null) > 0;
  }

  text(property: PrefixedName): string | undefined {
    const [object] = this.store.getObjects(this.subject, term(property), null);
    return object && String(literalValue(object));
  }

  number(property: PrefixedName): number | undefined {
    const text = this.text(property);
    return text === undefined ? undefined : Number(text);
  }

  objects(property: PrefixedName): Resource[] {
    return this.store.getObjects(this.subject, term(property), null).map((other) => new Resource(this.store, other));
  }

  subjects(property: PrefixedName): Resource[] {
    return this.store.getSubjects(term(property), this.subject, null).map((other) => new Resource(this.store, other));
  }
}

function inOrder(resources: Resource[]): Resource[] {
  return resources.toSorted((a, b) => (a.number('dd:position') ?? 0) - (b.number('dd:position') ?? 0));
}

function readCall(call: Resource): RecordedCall {
  const answer = call.subjects('prov:wasGeneratedBy').find((entity) => entity.is('dd:Answer'));
  return {
    id: call.text('dd:id') ?? '',
    task: call.text('dd:task') ?? '',
    group: call.text('dd:group'),
    attempt: call.number('dd:attempt') ?? 1,
    model: call.objects('prov:wasAssociatedWith')[0]?.text('rdfs:label') ?? '',
    documents: call
      .objects('prov:used')
      .flatMap((entity) => entity.text('dcterms:title') ?? [])
      .sort(),
    usage: readUsage(call),
    started_at: call.text('prov:startedAtTime') ?? '',
    ended_at: call.text('prov:endedAtTime') ?? '',
    rejected_for: answer?.is('dd:RejectedDraft')
      ? inOrder(answer.objects('dd:rejectedBy')).flatMap((finding) => finding.text('dd:message') ?? [])
      : undefined,
  };
}

function readUsage(call: Resource): TokenUsage | null {
  const [input, output] = [call.number('dd:inputTokens'), call.number('dd:outputTokens')];
  if (input === undefined || output === undefined) return null;
  return { input, output, cached: call.number('dd:cachedTokens'), reasoning: call.number('dd:reasoningTokens') };
}

function readPart(part: Resource): [string, RecordedPart] {
  return [
    part.text('dd:id') ?? '',
    {
      digest: part.text('dd:digest') ?? '',
      reason: part.text('dd:reason') ?? '',
      call_id: part.objects('prov:wasGeneratedBy')[0]?.text('dd:id'),
    },
  ];
}
