import { defaultGroups } from '../../target/groups.js';
import { GroupingAnswerSchema } from '../answers/grouping.js';
import type { DraftingContext } from '../drafter.js';
import type { Question } from '../question.js';
import { clip, DATA_NOTICE, jsonLines, quotedDocuments, retryNote, sections, sharedFields } from './quoting.js';

const SYSTEM = `You are an experienced urban building energy modeller, planning a decision DAG from a user's fields to simulation parameters. Each group of parameters will be drafted apart, by a modeller who sees only the fields and documents that you give that group. Answer in JSON.

- Start from the suggested groups. To keep one as it is, give its id and leave its parameters []. List parameters only to move them, or to form a new group where they depend on quite different fields. Parameters tied by a rule stay together whatever you answer.
- fields: every field that should change the group's values, spelt exactly, the strongest first. Leave out those with no real bearing: each one multiplies the cases to write.
- documents: the titles of those that say anything about the group's parameters. When in doubt, include it.

${DATA_NOTICE}`;

const PREVIEW_ALLOWANCE = 6000;

export function groupingQuestion(
  { fieldSet, target, analysis }: DraftingContext,
  problems: readonly string[],
  allowance: number,
): Question {
  const documents = fieldSet.supplementary_context ?? [];
  const input = {
    target: target.id,
    documents: quotedDocuments(documents, Math.min(allowance, PREVIEW_ALLOWANCE)),
    fields: sharedFields(fieldSet).map(({ name, role, description = '' }) => ({
      name,
      role,
      description: clip(description, Math.min(300, allowance / 20)),
    })),
  };
  const trusted = input.fields.map((field) => ({
    ...field,
    trust: analysis?.fields.find((insight) => insight.name === field.name)?.trust,
  }));
  const suggested = defaultGroups(target).map(({ id, parameters }) => `${id}: ${parameters.join(', ')}`);
  return {
    task: 'grouping',
    label: problems.length > 0 ? 'grouping-again' : 'grouping',
    attempt: problems.length > 0 ? 2 : 1,
    system: SYSTEM,
    user: sections(
      ['Suggested groups', suggested.join('\n')],
      ['Documents', jsonLines(input.documents)],
      ['Fields', jsonLines(trusted)],
      retryNote(problems),
    ),
    schema: GroupingAnswerSchema,
    documents: documents.map((document) => document.title),
    input,
  };
}
