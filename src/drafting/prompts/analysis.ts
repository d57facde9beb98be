import type { Field, FieldSet } from '../../fields/format.js';
import type { Target } from '../../target/types.js';
import { AnalysisAnswerSchema } from '../answers/analysis.js';
import type { Question } from '../question.js';
import { DATA_NOTICE, jsonLines, quotedDocuments, quotedField, quotedStock, retryNote, sections } from './quoting.js';

const SYSTEM = `You are an experienced urban building energy modeller. A user has a table of buildings and needs simulation parameters for each. Judge what each of their fields tells us. Answer in JSON.

For every field give:
- role: what it tells us about the building, or "other". "retrofit" is any record of an upgrade or of its period; "gas_use", "oil_use" and "steam_use" are metered amounts.
- trust: how far its values can be relied on, going by its quality note.
- reason: one sentence on what it implies for energy use, and any trap in it.
- upgrade_order: only for a categorical field that records an improvement to the building itself, its categories from worse to better, spelt exactly. A checker will prove that moving up this order never makes a building leakier, less insulated or less efficient. Leave out categories such as "unknown". Give [] for any other field: age, type and fuel are not upgrades.

In expected_shares list only shares of the whole stock that the user's text states in figures, as fractions. Estimate none yourself; [] is the usual answer.

${DATA_NOTICE}`;

export interface AnalysisSubject {
  fields: Field[];
  /** Tells the parts of a split analysis apart. */
  suffix: string;
}

export function analysisQuestion(
  { fields, suffix }: AnalysisSubject,
  given: { fieldSet: FieldSet; target: Target; problems: readonly string[] },
  allowance: number,
): Question {
  const { fieldSet, target, problems } = given;
  const documents = fieldSet.supplementary_context ?? [];
  const input = {
    target: target.id,
    stock: quotedStock(fieldSet, allowance),
    documents: quotedDocuments(documents, allowance),
    // Roles and upgrade orders are what the analysis adds, so finding them in an edited field set is no change.
    fields: fields.map((field) => quotedField({ ...field, role: undefined, upgrade_order: undefined })),
  };
  const choices = target.parameters.flatMap(({ name, values = [] }) =>
    values.length > 1 ? [`${name}: ${values.join(', ')}`] : [],
  );
  return {
    task: 'analysis',
    label: `analysis${suffix}${problems.length > 0 ? '-again' : ''}`,
    attempt: problems.length > 0 ? 2 : 1,
    system: SYSTEM,
    user: sections(
      ['Parameters and values that a share may name', choices.join('\n')],
      ['The stock', jsonLines([input.stock])],
      ['Documents', jsonLines(input.documents)],
      ['Fields', jsonLines(fields.map(quotedField))],
      retryNote(problems),
    ),
    schema: AnalysisAnswerSchema,
    documents: documents.map((document) => document.title),
    input,
  };
}
