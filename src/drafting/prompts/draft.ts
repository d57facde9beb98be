import type { Finding } from '../../check/findings.js';
import { referenceFigures } from '../../reference/grounding.js';
import { describeParameters } from '../../target/schema.js';
import { draftAnswerSchema, toDraftAnswer } from '../answers/draft.js';
import type { DraftingContext } from '../drafter.js';
import { LEAST_ALLOWANCE } from '../fitting.js';
import { errorsOf, type DraftJob } from '../jobs.js';
import type { Question } from '../question.js';
import {
  clip,
  DATA_NOTICE,
  jsonLines,
  quotedDocuments,
  quotedField,
  quotedStock,
  retryNote,
  sections,
  sharedFields,
} from './quoting.js';

const SYSTEM = `You are an experienced urban building energy modeller. Write one part of a decision DAG: a small, readable graph that turns what an inventory knows about a building into simulation parameters. A checker will prove it over every possible row. Answer in JSON.

## How a DAG runs
- All entry nodes are queued. Nodes run first in, first out, each at most once. No cycles.
- A condition node follows its first true branch, else default_target_id. Any field may be missing: every operator but is_missing is then false, neq and not_in too.
- An assignment node sets values, and a component_ref sets those of a component. Both then queue next_node_ids.
- A later write replaces an earlier one, and the deeper node is the later. There is no arithmetic: "25% less" needs its own figure for each case that it applies to.

## What to write
1. Set every listed parameter, and no other, for every row: also one with all fields missing. Give every condition a default, which is the typical building of this stock.
2. Prefer separate small trees, one entry each, for parameters with different drivers, and set each parameter once on a path. Put values that never vary in one entry node. Use a component for values that several nodes share.
3. Test only the listed fields. Categories take eq, neq, in and not_in, spelt exactly; numbers take lt, lte, gt and gte; plain text takes contains. Branch only where values really differ.
4. Use each parameter's stated unit and limits. Convert US units, and follow the rules between parameters on every path.
5. Where a field has an upgrade_order, a later category must never leave an otherwise equal building leakier, less insulated or less efficient than an earlier one, in any era. So test the era first and the upgrade beneath it, with figures relative to that era.
6. Where the stock is a mix that no field reveals, such as an unknown fuel, use a draw: a field named "draw:<subject>", uniform from 0 to 1. Test it with lt at cumulative shares, the rarer choices first and the most likely as the default. For A 70%, B 20%, C 10%: lt 0.1 gives C, lt 0.3 gives B, default A. Set dependent values, such as a fuel's efficiency, on the same branch. A known value always beats a draw. Expected shares must hold over the whole stock, whatever its mix of other fields.
7. The user's own statements win over the reference figures, and those over your general knowledge.
8. Each description is the stated reason that a reviewer will read: one short sentence naming the source (a document's title, the reference figures, or "Assumption"). Ids are short, unique and in snake_case.

${DATA_NOTICE}`;

const MOST_FINDINGS = 12;

export function draftQuestion(job: DraftJob, context: DraftingContext, allowance: number): Question {
  const { fieldSet, target, analysis } = context;
  const { id, parameters } = job.group;
  const fields = sharedFields(fieldSet).filter((field) => job.group.fields.includes(field.name));
  const documents = (fieldSet.supplementary_context ?? []).filter(({ title }) => job.group.documents.includes(title));
  const brief = allowance <= LEAST_ALLOWANCE;
  const figures = brief ? { text: '', sources: [] } : referenceFigures(fieldSet, target, parameters);
  const repair = repairRequest(job, brief);
  const input = {
    target: target.id,
    parameters,
    stock: quotedStock(fieldSet, allowance),
    documents: quotedDocuments(documents, allowance),
    fields: fields.map(quotedField),
    shares: Object.entries(fieldSet.expected_shares ?? {}).filter(([name]) => parameters.includes(name)),
    faulty: job.latest && { call_id: job.latest.call_id, dag: job.latest.dag },
    brief,
  };
  const insights = (analysis?.fields ?? [])
    .filter(({ name }) => !brief && fields.some((field) => field.name === name))
    .map(({ name, trust, reason }) => ({ name, trust, reason: clip(reason, 300) }));
  return {
    task: job.latest === null ? 'draft' : 'repair',
    label: job.attempt === 1 ? `draft-${id}` : `repair${job.attempt - 1}-${id}`,
    group: id,
    attempt: job.attempt,
    system: SYSTEM,
    user: sections(
      ['The stock', jsonLines([input.stock])],
      ['Documents', jsonLines(input.documents)],
      ['Fields', jsonLines(input.fields) || 'None bears on these parameters.'],
      ['Analysis of the fields', jsonLines(insights)],
      ['Parameters to set', describeParameters(target, parameters)],
      ['Expected shares of the whole stock', jsonLines(input.shares.map((share) => Object.fromEntries([share])))],
      ['Reference figures', figures.text],
      ...repair,
      retryNote(job.unreadable ?? []),
    ),
    schema: draftAnswerSchema(parameters),
    documents: [...documents.map((document) => document.title), ...figures.sources],
    input,
  };
}

/** Only the latest draft and a bounded list of its findings, so that prompts do not grow with the rounds. */
function repairRequest({ latest, kept_ids }: DraftJob, brief: boolean): (readonly [string, string])[] {
  if (latest === null) return [];
  // A model can write its own draft anew without seeing it, but a user's DAG has to be shown.
  const shown = brief && kept_ids === undefined ? null : latest.dag;
  const request =
    shown === null
      ? 'Your last answer had these faults. Write the whole DAG again without them.'
      : 'Answer with the whole corrected DAG. Mend every error and others of its kind, heed the warnings where they are right, and keep all other values and ids as they are. A witness is a row that shows the fault; fields that it does not list are missing.';
  return [
    ['The draft to repair', shown === null ? '' : jsonLines([toDraftAnswer(shown)])],
    ['What the checker found', `${jsonLines(mostTelling(latest.findings).map(quotedFinding))}\n\n${request}`],
  ];
}

/** Errors before warnings, and one of each kind before a second of any. */
function mostTelling(findings: readonly Finding[]): Finding[] {
  const errors = errorsOf(findings);
  const kindOf = ({ code, parameter }: Finding): string => `${code} ${parameter}`;
  const firsts = errors.filter(
    (error, index) => errors.findIndex((other) => kindOf(other) === kindOf(error)) === index,
  );
  return [...new Set([...firsts, ...errors, ...findings])].slice(0, MOST_FINDINGS);
}

function quotedFinding({ severity, message, node_ids, witness, baseline_witness }: Finding): object {
  return { [severity]: clip(message, 600), node_ids: node_ids.slice(0, 6), witness, before_upgrade: baseline_witness };
}
