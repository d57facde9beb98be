import type { DecisionDag } from '../decision/format.js';
import { assignmentsOf, byId, successorsOf, testedFields } from '../decision/graph.js';
import type { FieldSet } from '../fields/format.js';
import { defaultGroups, tiedParameters } from '../target/groups.js';
import type { Target } from '../target/types.js';
import { newJob, type DraftJob } from './jobs.js';

/** Cuts an existing DAG into parts that share no node, component or tied parameter: each can be repaired alone. */
export function jobsFromDag(dag: DecisionDag, fieldSet: FieldSet, target: Target): DraftJob[] {
  const homes = defaultGroups(target);
  const documents = (fieldSet.supplementary_context ?? []).map((document) => document.title);
  const taken = [...dag.nodes, ...dag.components].map(({ id }) => id);
  const usedIds = new Set<string>();
  const freeId = (base: string): string => {
    let id = base;
    for (let n = 2; usedIds.has(id) || taken.some((other) => other.startsWith(`${id}.`)); n++) id = `${base}_${n}`;
    usedIds.add(id);
    return id;
  };

  const parts = independentParts(dag, target);
  const owned = new Set(parts.flatMap((part) => part.parameters));
  const lacking = target.parameters.filter(({ name, required, direct }) => required && !direct && !owned.has(name));
  const unowned = tiedParameters(target).filter((tied) => lacking.some(({ name }) => tied.includes(name)));
  if (unowned.length > 0) {
    parts.push({ dag: { description: '', components: [], nodes: [], entry_node_ids: [] }, parameters: unowned.flat() });
  }

  return parts.map(({ dag: part, parameters }) => {
    const home = homes.find((group) => parameters.some((name) => group.parameters.includes(name)));
    const fields = part.nodes.length > 0 ? testedFields(part) : fieldSet.fields.map(({ name }) => name);
    const links = part.nodes.flatMap((node) => [
      node.id,
      ...successorsOf(node),
      ...('component_id' in node ? [node.component_id] : []),
    ]);
    return {
      ...newJob({ id: freeId(home?.id ?? 'other'), title: home?.title ?? 'Other', parameters, fields, documents }),
      wanted: false,
      latest: { dag: part, call_id: null, model: null, findings: [] },
      kept_ids: [...new Set([...links, ...part.entry_node_ids, ...part.components.map(({ id }) => id)])],
    };
  });
}

interface Part {
  dag: DecisionDag;
  parameters: string[];
}

export function independentParts(dag: DecisionDag, target: Target): Part[] {
  const neighbours = new Map<string, string[]>();
  const link = (a: string, b: string): void => {
    for (const [from, to] of [[a, b] as const, [b, a] as const]) {
      const known = neighbours.get(from);
      if (known === undefined) neighbours.set(from, [to]);
      else known.push(to);
    }
  };
  const components = byId(dag.components);
  for (const node of dag.nodes) {
    for (const next of successorsOf(node)) link(`node ${node.id}`, `node ${next}`);
    for (const name of Object.keys(assignmentsOf(node, components))) link(`node ${node.id}`, `parameter ${name}`);
    if (node.node_type === 'component_ref') link(`node ${node.id}`, `component ${node.component_id}`);
  }
  for (const { id, assignments } of dag.components) {
    for (const name of Object.keys(assignments)) link(`component ${id}`, `parameter ${name}`);
  }
  for (const tied of tiedParameters(target)) for (const name of tied) link(`parameter ${tied[0]}`, `parameter ${name}`);

  const starts = [
    ...[...dag.entry_node_ids, ...dag.nodes.map(({ id }) => id)].map((id) => `node ${id}`),
    ...dag.components.map(({ id }) => `component ${id}`),
  ];
  const seen = new Set<string>();
  return starts.flatMap((start) => {
    if (seen.has(start)) return [];
    const members = new Set([start]);
    for (const member of members) {
      seen.add(member);
      for (const neighbour of neighbours.get(member) ?? []) members.add(neighbour);
    }
    return {
      dag: {
        description: 'A part of an existing DAG.',
        components: dag.components.filter(({ id }) => members.has(`component ${id}`)),
        nodes: dag.nodes.filter(({ id }) => members.has(`node ${id}`)),
        entry_node_ids: dag.entry_node_ids.filter((id) => members.has(`node ${id}`)),
      },
      parameters: target.parameters.map(({ name }) => name).filter((name) => members.has(`parameter ${name}`)),
    };
  });
}
