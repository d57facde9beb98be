import type { Finding } from '../check/findings.js';
import type { DecisionDag } from '../decision/format.js';
import type { CallRecord } from '../provenance/record.js';
import { analyzeWithReference, fieldsBearingOn } from '../reference/analysis.js';
import { draftFromReference } from '../reference/draft.js';
import { digest } from '../support/digest.js';
import { defaultGroups } from '../target/groups.js';
import type { FieldAnalysis } from '../fields/analysis.js';
import type { Drafter, DraftingContext } from './drafter.js';
import { errorsOf, type DraftJob, type ParameterGroup } from './jobs.js';
import { mendWhatIsSound } from './mending.js';
import type { Mended } from './revision.js';
import { REFERENCE_MODEL } from './spending.js';

type Task = Pick<CallRecord, 'task' | 'group' | 'attempt'> & { request: string };

/** Does a piece of work with no LLM, and records it as a call so that provenance reads alike for every drafter. */
function computeAsCall<T>(
  { request, ...task }: Task,
  context: DraftingContext,
  compute: () => { answer: T; sources?: string[] },
): { answer: T; call_id: string } {
  const call_id = digest({ ...task, model: REFERENCE_MODEL, request });
  const identity = { ...task, call_id, model: REFERENCE_MODEL };
  const started_at = new Date().toISOString();
  const { answer, sources = [] } = compute();
  context.emit({ type: 'call.started', ...identity });
  context.emit({ type: 'call.ended', ...identity, usage: null, truncated: false });
  context.log.calls.push({
    ...task,
    id: call_id,
    step_id: context.stepId,
    model: REFERENCE_MODEL,
    prompt: `Computed from reference tables, with no language model. ${request}`,
    answer: JSON.stringify(answer),
    documents: sources,
    truncated: false,
    usage: null,
    started_at,
    ended_at: new Date().toISOString(),
  });
  return { answer, call_id };
}

export const referenceDrafter: Drafter = {
  async analyze(context): Promise<FieldAnalysis> {
    const { fieldSet, target } = context;
    const request = `Find the roles of: ${fieldSet.fields.map((field) => field.name).join(', ')}.`;
    const compute = (): { answer: FieldAnalysis } => ({ answer: analyzeWithReference(fieldSet, target) });
    return computeAsCall({ task: 'analysis', attempt: 1, request }, context, compute).answer;
  },

  async group(context): Promise<ParameterGroup[]> {
    const { fieldSet, target } = context;
    const request = `Group the parameters of ${target.id}.`;
    return computeAsCall({ task: 'grouping', attempt: 1, request }, context, () => ({
      answer: defaultGroups(target).map((group) => ({
        ...group,
        fields: fieldsBearingOn(fieldSet, group.parameters),
        // The tables take no notice of documents, but a model that resumes this run should.
        documents: (fieldSet.supplementary_context ?? []).map((document) => document.title),
      })),
    })).answer;
  },

  async draft(job, context): Promise<DraftJob[]> {
    const { group, attempt } = job;
    if (job.kept_ids !== undefined) return [{ ...job, wanted: false }];
    const request = `Set ${group.parameters.join(', ')} from: ${group.fields.join(', ') || 'no field'}.`;
    const { answer, call_id } = computeAsCall({ task: 'draft', group: group.id, attempt, request }, context, () => {
      const { dag, sources, notices } = draftFromReference(context.fieldSet, context.target, group.parameters);
      context.log.notices.push(...notices);
      return { answer: dag, sources };
    });
    return [{ ...job, wanted: false, latest: { dag: answer, call_id, model: REFERENCE_MODEL, findings: [] } }];
  },

  canImprove: (job) => job.kept_ids === undefined && job.latest?.model !== REFERENCE_MODEL,
};

export function mendWithReference(dag: DecisionDag, findings: readonly Finding[], context: DraftingContext): Mended {
  const { fieldSet, target } = context;
  const request = ['Mend:', ...errorsOf(findings).map((finding) => finding.message)].join('\n');
  const { answer, call_id } = computeAsCall({ task: 'repair', attempt: 1, request }, context, () => {
    const sources = new Set<string>();
    const reference = (parameters: string[]): DecisionDag => {
      const drafted = draftFromReference(fieldSet, target, parameters);
      for (const source of drafted.sources) sources.add(source);
      return drafted.dag;
    };
    return { answer: mendWhatIsSound(dag, fieldSet, { target, reference }), sources: [...sources] };
  });
  return { dag: answer.dag, changes: answer.changes, call_id };
}
