import { testedFields } from '../decision/graph.js';
import type { FieldSet } from '../fields/format.js';
import type { CallRecord } from '../provenance/record.js';
import type { Static, TSchema } from '../schema/typebox.js';
import { quote } from '../support/text.js';
import type { FieldAnalysis } from '../fields/analysis.js';
import { AnalysisAnswerSchema } from './answers/analysis.js';
import { readDraftAnswer } from './answers/draft.js';
import { GroupingAnswerSchema } from './answers/grouping.js';
import { readAnswer } from './answers/reading.js';
import { Caller, type CallerSettings } from './caller.js';
import type { Drafter, DraftingContext } from './drafter.js';
import { askToFit, halves, type Answered, type Divisible } from './fitting.js';
import { settleGroups, splitGroup } from './grouping.js';
import { answerFault, newJob, type DraftJob, type ParameterGroup, type WorkLog } from './jobs.js';
import { analysisQuestion, type AnalysisSubject } from './prompts/analysis.js';
import { draftQuestion } from './prompts/draft.js';
import { groupingQuestion } from './prompts/grouping.js';
import { isWithheld, sharedFields } from './prompts/quoting.js';

/** Drafts by asking a language model: a provider's, or any chat through `manual`. */
export class LlmDrafter implements Drafter {
  readonly #caller: Caller;

  constructor(settings: CallerSettings) {
    this.#caller = new Caller(settings);
  }

  async analyze(context: DraftingContext): Promise<FieldAnalysis> {
    const { fieldSet, target, log } = context;
    for (const { name } of fieldSet.fields.filter(isWithheld)) {
      log.notices.push(
        `The field ${quote(name)} looks personal, so the model is not shown it. Give it a role to share it.`,
      );
    }
    const shared = sharedFields(fieldSet);
    const parts = await this.#askForPlan<AnalysisSubject, typeof AnalysisAnswerSchema>(
      { fields: shared, suffix: '' },
      (problems) => ({
        question: (subject, allowance) => analysisQuestion(subject, { fieldSet, target, problems }, allowance),
        split: ({ fields, suffix }) =>
          halves(fields)?.map((half, index) => ({ fields: half, suffix: `${suffix}-${index + 1}` })),
      }),
      AnalysisAnswerSchema,
      context,
    );
    return {
      fields: parts.flatMap((part) => part.fields).filter(({ name }) => shared.some((field) => field.name === name)),
      expected_shares: parts.flatMap((part) => part.expected_shares),
    };
  }

  async group(context: DraftingContext): Promise<ParameterGroup[]> {
    const [plan] = await this.#askForPlan(
      null,
      (problems) => ({
        question: (_subject, allowance) => groupingQuestion(context, problems, allowance),
        split: () => undefined,
      }),
      GroupingAnswerSchema,
      context,
    );
    return settleGroups(plan?.groups ?? [], context.fieldSet, context.target);
  }

  async draft(job: DraftJob, context: DraftingContext): Promise<DraftJob[]> {
    const answers = await this.#ask(
      job,
      {
        question: (subject, allowance) => draftQuestion(subject, context, allowance),
        split: ({ group, attempt, kept_ids }) => {
          // The halves are drafted afresh, which would throw away a DAG that the user asked to have mended.
          const parts = kept_ids === undefined ? splitGroup(group, context.target) : undefined;
          if (parts) context.emit({ type: 'group.split', group: group.id, parts: parts.map(({ id }) => id) });
          return parts?.map((part) => newJob(part, attempt));
        },
      },
      context,
    );
    return answers.map(({ subject, call }) => withAnswer(subject, call, context.log));
  }

  canImprove({ latest, group, kept_ids }: DraftJob, fieldSet: FieldSet): boolean {
    if (kept_ids === undefined) return true;
    // A user's own DAG may name the values of a personal field, and repairing it would send them.
    const tested = latest?.dag ? testedFields(latest.dag) : [];
    return (
      group.parameters.length > 0 && !fieldSet.fields.some((field) => isWithheld(field) && tested.includes(field.name))
    );
  }

  #ask<Subject>(subject: Subject, kind: Divisible<Subject>, context: DraftingContext): Promise<Answered<Subject>[]> {
    return askToFit(subject, kind, (question) => this.#caller.ask(question, context), context);
  }

  /** Analysis and grouping only advise the drafts. An unreadable answer is asked for once more, then done without. */
  async #askForPlan<Subject, Schema extends TSchema>(
    whole: Subject,
    kindAfter: (problems: readonly string[]) => Divisible<Subject>,
    schema: Schema,
    context: DraftingContext,
    earlierProblems: readonly string[] = [],
  ): Promise<Static<Schema>[]> {
    const plans: Static<Schema>[] = [];
    for (const { subject, call } of await this.#ask(whole, kindAfter(earlierProblems), context)) {
      const reading = readAnswer(call.answer, schema);
      if ('value' in reading) {
        plans.push(reading.value);
        continue;
      }
      const findings = reading.problems.map((problem) => answerFault('unreadable_answer', problem));
      context.log.rejections.push({ call_id: call.id, findings });
      if (earlierProblems.length === 0) {
        context.emit({ type: 'warning', message: `The model's ${call.task} could not be read, so it is asked again.` });
        plans.push(...(await this.#askForPlan(subject, kindAfter, schema, context, reading.problems)));
      } else {
        context.log.notices.push(`The model's ${call.task} was unreadable twice, so the run went on without it.`);
      }
    }
    return plans;
  }
}

function withAnswer(job: DraftJob, { id, model, answer }: CallRecord, log: WorkLog): DraftJob {
  const done = { ...job, wanted: false, unreadable: undefined };
  const reading = readDraftAnswer(answer);
  if ('value' in reading) return { ...done, latest: { dag: reading.value, call_id: id, model, findings: [] } };

  const findings = reading.problems.map((problem) => answerFault('unreadable_answer', problem));
  log.rejections.push({ call_id: id, findings });
  // The draft that was to be repaired is still the best place to start from.
  if (job.latest?.dag) return { ...done, unreadable: reading.problems };
  return { ...done, latest: { dag: null, call_id: id, model, findings } };
}
