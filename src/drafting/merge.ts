import { DAG_FORMAT_VERSION, type Assignments, type DagNode, type DecisionDag } from '../decision/format.js';
import type { Origin } from '../provenance/record.js';
import type { Target } from '../target/types.js';
import type { Draft, DraftJob } from './jobs.js';
import { REFERENCE_MODEL } from './spending.js';

export interface Merged {
  dag: DecisionDag;
  origins: Origin[];
}

/** Joins one draft of each job. Ids get their group as a prefix, and no group sets another's parameters. */
export function mergeDrafts(
  jobs: readonly DraftJob[],
  choose: (job: DraftJob) => Draft | null,
  target: Target,
): Merged {
  const parts = jobs.flatMap((job) => {
    const draft = choose(job);
    return draft?.dag ? [{ job, draft, dag: withPrefix(confined(draft.dag, job, target), job) }] : [];
  });
  const origins = parts.flatMap(({ draft, dag }) => {
    const call = draft.call_id === null ? {} : { call_id: draft.call_id };
    return [
      ...dag.nodes.map(({ id }): Origin => ({ kind: 'node', id, ...call })),
      ...dag.components.map(({ id }): Origin => ({ kind: 'component', id, ...call })),
    ];
  });
  const drafters = [...new Set(parts.flatMap(({ draft }) => draft.model ?? []))].map(describeDrafter);
  const summaries = parts.map(({ job, dag }) => `${job.group.title}: ${dag.description}`);
  return {
    dag: {
      format_version: DAG_FORMAT_VERSION,
      target: target.id,
      description: [`Drafted by ${drafters.join(' and ') || 'nobody'}.`, ...summaries].join('\n'),
      components: parts.flatMap(({ dag }) => dag.components),
      nodes: parts.flatMap(({ dag }) => dag.nodes),
      entry_node_ids: parts.flatMap(({ dag }) => dag.entry_node_ids),
    },
    origins,
  };
}

export function describeDrafter(model: string): string {
  if (model === REFERENCE_MODEL) return 'the reference drafter (stock tables, no LLM)';
  return model === 'manual' ? 'a model of your choice, through manual' : model;
}

/** Drops what a draft sets of other groups' parameters. A name that is no parameter stays, for the check to report. */
export function confined(dag: DecisionDag, { group }: DraftJob, target: Target): DecisionDag {
  const foreign = new Set(target.parameters.map(({ name }) => name).filter((name) => !group.parameters.includes(name)));
  const own = <T extends { assignments: Assignments }>(part: T): T => ({
    ...part,
    assignments: Object.fromEntries(Object.entries(part.assignments).filter(([name]) => !foreign.has(name))),
  });
  return {
    ...dag,
    components: dag.components.map(own),
    nodes: dag.nodes.map((node) => (node.node_type === 'assignment' ? own(node) : node)),
  };
}

function withPrefix(dag: DecisionDag, { group, kept_ids }: DraftJob): DecisionDag {
  const kept = new Set(kept_ids);
  const rename = (id: string): string => (kept.has(id) ? id : `${group.id}.${id}`);
  const label = <T extends { id: string }>(part: T): T =>
    kept.has(part.id) ? part : { ...part, id: rename(part.id), group: group.id };
  const relink = (node: DagNode): DagNode => {
    if (node.node_type === 'condition') {
      const { branches, default_target_id: fallback } = node;
      return {
        ...node,
        branches: branches.map((branch) => ({ ...branch, target_node_id: rename(branch.target_node_id) })),
        ...(typeof fallback === 'string' && { default_target_id: rename(fallback) }),
      };
    }
    const linked = { ...node, ...(node.next_node_ids && { next_node_ids: node.next_node_ids.map(rename) }) };
    return linked.node_type === 'component_ref' ? { ...linked, component_id: rename(linked.component_id) } : linked;
  };
  return {
    description: dag.description,
    components: dag.components.map(label),
    nodes: dag.nodes.map((node) => label(relink(node))),
    entry_node_ids: dag.entry_node_ids.map(rename),
  };
}
