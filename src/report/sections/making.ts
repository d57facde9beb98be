import { DEFAULT_SEED } from '../../decision/draws.js';
import { REFERENCE_MODEL } from '../../drafting/spending.js';
import { sentenceCase } from '../../explain/labels.js';
import type { RecordedCall } from '../../provenance/authorship.js';
import { count } from '../../support/text.js';
import { html, type Content } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import { groupTitle } from '../topics.js';
import { badge, figure, list, table } from '../widgets.js';

export function makingSection(context: PageContext): Section {
  const calls = context.provenance?.calls ?? [];
  const documents = [...new Set(calls.flatMap((call) => call.documents))].sort();
  return {
    id: 'making',
    title: 'How it was made',
    lead:
      context.provenance && `${overview(calls, context.provenance.repair_rounds)} The full record is provenance.ttl.`,
    body: [
      calls.length > 0 && callTable(context, calls),
      rejections(context, calls),
      documents.length > 0 && [html`<h3>Sources</h3>`, list(documents)],
      html`<h3>The drafter’s summary</h3>`,
      list(context.dag.description.split('\n').filter((line) => line.trim() !== '')),
      settings(context),
    ],
  };
}

const isPaid = (call: RecordedCall): boolean => call.model !== REFERENCE_MODEL;

function overview(calls: readonly RecordedCall[], rounds: number): string {
  const paid = calls.filter(isPaid);
  const repairs = rounds === 0 ? '' : ` It took ${count(rounds, 'round')} of repair.`;
  if (paid.length === 0) return `No language model was called.${repairs}`;
  const sum = (side: 'input' | 'output'): string =>
    figure(paid.reduce((all, { usage }) => all + (usage?.[side] ?? 0), 0));
  const unknown = paid.filter(({ usage }) => usage === null).length;
  const tokens = unknown === paid.length ? '' : ` used ${sum('input')} tokens in and ${sum('output')} out`;
  const gap = unknown === 0 ? '' : `; the tokens of ${count(unknown, 'call')} are unknown`;
  return `${count(paid.length, 'model call')}${tokens}${gap}.${repairs}`;
}

function subjectOf({ target }: PageContext, { group, task }: RecordedCall): string {
  return group === undefined ? sentenceCase(task) : groupTitle(group, target);
}

function callTable(context: PageContext, calls: readonly RecordedCall[]): Content {
  const costs = calls.some(isPaid) ? ['Tokens in', 'Tokens out', 'Seconds'] : [];
  const columns = [
    ...['Subject', 'Task', 'By', 'Answer'].map((title) => ({ title })),
    ...costs.map((title) => ({ title, numeric: true })),
  ];
  const rows = calls.map((call) => {
    const { task, attempt, model, usage, started_at: start, ended_at: end, rejected_for: faults } = call;
    const tokens = (amount?: number): string =>
      amount !== undefined ? figure(amount) : isPaid(call) ? 'unknown' : '–';
    const cost = [
      tokens(usage?.input),
      tokens(usage?.output),
      ((Date.parse(end) - Date.parse(start)) / 1000).toFixed(1),
    ];
    return [
      subjectOf(context, call),
      attempt > 1 ? `${task}, attempt ${attempt}` : task,
      model,
      faults === undefined ? badge('accepted', 'good') : badge('rejected', 'bad'),
      ...cost.slice(0, costs.length),
    ];
  });
  return table(columns, rows);
}

function rejections(context: PageContext, calls: readonly RecordedCall[]): Content {
  const rejected = calls.filter((call) => call.rejected_for !== undefined);
  const panels = rejected.map(
    (call) =>
      html`<details class="more printed">
        <summary>${subjectOf(context, call)}, attempt ${call.attempt}</summary>
        ${list(call.rejected_for ?? [])}
      </details>`,
  );
  return panels.length > 0 && [html`<h3>Why drafts were rejected</h3>`, panels];
}

function settings({ manifest, target, resultOptions: { seed = DEFAULT_SEED, draws = true } }: PageContext): Content {
  const chance = draws ? `seed ${seed}` : 'no draws';
  return html`<p class="colophon">
    Made with decision-dag · target ${target.id} · ${chance} · run ${manifest.run_id}
  </p>`;
}
