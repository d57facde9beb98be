import type { NamedNode } from 'n3';
import type { Finding } from '../check/findings.js';
import type { Component, DagNode, DecisionDag } from '../decision/format.js';
import { byId } from '../decision/graph.js';
import type { FieldSet } from '../fields/format.js';
import { digest } from '../support/digest.js';
import { partDigest } from './part-digest.js';
import type { CallRecord, Origin, RunRecord } from './record.js';
import { RunGraph, type Properties } from './run-graph.js';
import { jsonLiteral, PROVENANCE_FORMAT_VERSION, timeLiteral } from './terms.js';

export interface ProvenanceInput {
  record: RunRecord;
  fieldSet: FieldSet;
  /** Null for a run that paused before it had one. */
  dag: DecisionDag | null;
}

/** The story of a run in W3C PROV-O, as Turtle. docs/provenance.md lists the vocabulary. */
export async function provenanceToTurtle({ record, fieldSet, dag }: ProvenanceInput): Promise<string> {
  const graph = new RunGraph(record.run_id);
  describeRun(graph, record, fieldSet);
  describeAgents(graph, record);
  describeDocuments(graph, record, fieldSet);
  record.calls.forEach((call, index) => describeCall(graph, call, record.calls.slice(0, index)));
  describeRejections(graph, record);
  if (dag !== null) describeDag(graph, dag, record);
  return graph.toTurtle();
}

function period({ started_at, ended_at }: { started_at: string; ended_at?: string }): Properties {
  return {
    'prov:startedAtTime': timeLiteral(started_at),
    'prov:endedAtTime': ended_at === undefined ? undefined : timeLiteral(ended_at),
  };
}

function describeRun(graph: RunGraph, record: RunRecord, fieldSet: FieldSet): void {
  graph.describe(graph.run, ['prov:Activity', 'dd:Run'], {
    'dd:formatVersion': PROVENANCE_FORMAT_VERSION,
    'dd:id': record.run_id,
    'dd:target': record.target,
    'dd:outcome': record.outcome,
    'dd:repairRounds': record.repair_rounds,
    ...period(record),
    'prov:used': graph.name('fields'),
    'prov:wasAssociatedWith': graph.name('software'),
  });
  graph.describe(graph.name('software'), ['prov:Agent', 'prov:SoftwareAgent'], { 'rdfs:label': 'decision-dag' });
  graph.describe(graph.name('fields'), ['prov:Entity', 'dd:FieldSet'], {
    'dd:digest': digest(fieldSet),
    'dd:field': fieldSet.fields.map((field) => field.name),
  });
  record.steps.forEach((step, index) => {
    graph.describe(graph.name('step', step.id), ['prov:Activity', 'dd:Step'], {
      'rdfs:label': step.name,
      'dd:position': index + 1,
      'dd:output': step.output,
      ...period(step),
      'dcterms:isPartOf': graph.run,
    });
  });
}

function describeAgents(graph: RunGraph, { calls }: RunRecord): void {
  for (const model of new Set(calls.map((call) => call.model))) {
    // Nothing says who or what wrote an answer that was pasted in.
    const kind = model === 'manual' ? [] : (['prov:SoftwareAgent'] as const);
    graph.describe(graph.name('agent', model), ['prov:Agent', ...kind], { 'rdfs:label': model });
  }
}

function describeDocuments(graph: RunGraph, { calls }: RunRecord, fieldSet: FieldSet): void {
  for (const title of new Set(calls.flatMap((call) => call.documents))) {
    const attached = (fieldSet.supplementary_context ?? []).filter((document) => document.title === title);
    graph.describe(graph.name('document', title), ['prov:Entity', 'dd:Document'], {
      'dcterms:title': title,
      'dd:digest': attached.map((document) => digest(document.content)),
    });
  }
}

function describeCall(graph: RunGraph, call: CallRecord, earlier: readonly CallRecord[]): void {
  const [prompt, agent] = [graph.name('prompt', call.id), graph.name('agent', call.model)];
  const previous = earlier.findLast(
    (other) => call.group !== undefined && other.group === call.group && other.attempt < call.attempt,
  );
  const activity = graph.describe(graph.name('call', call.id), ['prov:Activity', 'dd:Call'], {
    'dd:id': call.id,
    'dd:position': earlier.length + 1,
    'dd:task': call.task,
    'dd:group': call.group,
    'dd:attempt': call.attempt,
    'dd:inputTokens': call.usage?.input,
    'dd:outputTokens': call.usage?.output,
    'dd:cachedTokens': call.usage?.cached,
    'dd:reasoningTokens': call.usage?.reasoning,
    'dd:outputMode': call.mode,
    'dd:requests': call.requests,
    ...period(call),
    'dcterms:isPartOf': graph.name('step', call.step_id),
    'prov:wasAssociatedWith': agent,
    'prov:wasInformedBy': previous && graph.name('call', previous.id),
    'prov:used': [prompt, ...[...new Set(call.documents)].map((title) => graph.name('document', title))],
  });
  graph.describe(prompt, ['prov:Entity', 'dd:Prompt'], {
    'prov:wasDerivedFrom': graph.name('fields'),
    'prov:value': call.prompt,
  });
  graph.describe(graph.name('answer', call.id), ['prov:Entity', 'dd:Answer'], {
    'prov:wasGeneratedBy': activity,
    'prov:wasAttributedTo': agent,
    'prov:wasRevisionOf': previous && graph.name('answer', previous.id),
    'dd:truncated': call.truncated,
    'prov:value': call.answer,
  });
}

// Not prov:wasInvalidatedBy, which ends all use of an entity: a repair goes on to use the rejected draft.
function describeRejections(graph: RunGraph, { rejections }: RunRecord): void {
  for (const callId of new Set(rejections.map((rejection) => rejection.call_id))) {
    const findings = rejections.filter(({ call_id }) => call_id === callId).flatMap((rejection) => rejection.findings);
    const names = findings.map((finding, index) => describeFinding(graph, finding, callId, index + 1));
    graph.describe(graph.name('answer', callId), ['dd:RejectedDraft'], { 'dd:rejectedBy': names });
  }
}

function describeFinding(graph: RunGraph, finding: Finding, callId: string, position: number): NamedNode {
  return graph.describe(graph.name('finding', callId, String(position)), ['prov:Entity', 'dd:Finding'], {
    'dd:position': position,
    'dd:code': finding.code,
    'dd:severity': finding.severity,
    'dd:message': finding.message,
    'dd:parameter': finding.parameter,
    'dd:nodeId': finding.node_ids,
    'dd:witness': finding.witness && jsonLiteral(finding.witness),
    'dd:baselineWitness': finding.baseline_witness && jsonLiteral(finding.baseline_witness),
    'prov:wasDerivedFrom': graph.name('answer', callId),
    'prov:wasAttributedTo': graph.name('software'),
  });
}

function describeDag(graph: RunGraph, dag: DecisionDag, record: RunRecord): void {
  const calls = byId(record.calls);
  const describeAll = (kind: Origin['kind'], parts: readonly (DagNode | Component)[]): NamedNode[] => {
    const origins = byId(record.origins.filter((origin) => origin.kind === kind));
    return [...byId(parts).values()].map((part) => {
      const callId = origins.get(part.id)?.call_id;
      return describePart(graph, kind, part, callId === undefined ? undefined : calls.get(callId));
    });
  };
  const members = [...describeAll('node', dag.nodes), ...describeAll('component', dag.components)];
  graph.describe(graph.name('dag'), ['prov:Entity', 'prov:Collection', 'dd:Dag'], {
    'dd:digest': digest(dag),
    'prov:wasGeneratedBy': graph.run,
    'prov:wasDerivedFrom': graph.name('fields'),
    'prov:hadMember': members,
  });
}

function describePart(graph: RunGraph, kind: Origin['kind'], part: DagNode | Component, call?: CallRecord): NamedNode {
  return graph.describe(graph.name(kind, part.id), ['prov:Entity', kind === 'node' ? 'dd:Node' : 'dd:Component'], {
    'dd:id': part.id,
    'dd:group': part.group,
    'dd:reason': part.description,
    'dd:digest': partDigest(part),
    'prov:wasGeneratedBy': call && graph.name('call', call.id),
    'prov:wasDerivedFrom': call && graph.name('answer', call.id),
    'prov:wasAttributedTo': call && graph.name('agent', call.model),
  });
}
