import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { describeApplied } from '../apply/describe.js';
import { formatVerdict } from '../check/verdict.js';
import { describeDrafter } from '../drafting/merge.js';
import type { CallRecord } from '../provenance/record.js';
import type { FolderResult } from '../run/folder-run.js';
import { usageByGroup, type Usage } from '../run/usage.js';
import { runFiles } from '../stores/run-files.js';
import { count } from '../support/text.js';

export function summaryAsJson({ folder, outcome, state, manifest }: FolderResult): object {
  const applied = manifest.applied && { ...manifest.applied, statistics: undefined };
  return {
    outcome,
    folder,
    run_id: state.runId,
    models: modelsOf(state.fullHistory.calls),
    repair_rounds: state.repairRounds,
    ...(outcome === 'paused' ? { pause: state.pause } : { check: manifest.check, applied, changes: state.changes }),
    usage: usageByGroup(state.fullHistory.calls),
    notices: manifest.notices ?? [],
  };
}

export function describeRun(result: FolderResult): string {
  const paragraphs = result.outcome === 'paused' ? describePause(result) : describeEnd(result);
  return paragraphs.filter((paragraph) => paragraph !== '').join('\n\n');
}

function describePause({ folder, state }: FolderResult): string[] {
  const path = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  const isEarlierLeft = existsSync(runFiles(folder).report);
  return [
    usageTable(state.fullHistory.calls),
    `Paused. ${state.pause?.message ?? ''}`,
    isEarlierLeft ? `Until it is finished, the DAG and results in ${folder} are the earlier ones.` : '',
    `To go on: decision-dag resume ${path}`,
  ];
}

function describeEnd({ folder, outcome, state, manifest }: FolderResult): string[] {
  const files = runFiles(folder);
  const { check, applied } = manifest;
  const size = count(state.dag?.nodes.length ?? 0, 'node');
  const rounds = state.repairRounds > 0 ? `, after ${count(state.repairRounds, 'round')} of repair` : '';
  const kept = new Set(state.origins.map((origin) => origin.call_id));
  const authors = modelsOf(state.history.calls.filter(({ id }) => kept.has(id))).map(describeDrafter);
  const written = [files.fields, files.dag, ...(applied ? [files.buildings] : []), files.provenance, files.report];
  return [
    state.revision === null
      ? `A DAG of ${size}, drafted by ${authors.join(' and ') || 'nobody'}${rounds}.`
      : describeChanges(state.changes, rounds),
    usageTable(state.history.calls),
    check === undefined ? '' : formatVerdict(check),
    outcome === 'invalid'
      ? `The best attempt is in ${files.dag}. Edit it, or resume with more --max-repairs or another --model.`
      : '',
    applied === undefined ? '' : describeApplied(applied, files.buildings),
    `In ${folder}: ${written.map((path) => basename(path)).join(', ')}. Open ${files.report} to review it.`,
  ];
}

function describeChanges(changes: readonly string[], rounds: string): string {
  if (changes.length === 0) return 'Nothing in the DAG was changed.';
  return [`${count(changes.length, 'change')}${rounds}:`, ...changes.map((change) => `  - ${change}`)].join('\n');
}

function modelsOf(calls: readonly CallRecord[]): string[] {
  return [...new Set(calls.map((call) => call.model))];
}

function usageTable(calls: readonly CallRecord[]): string {
  const groups = usageByGroup(calls);
  if (groups.length === 0) return '';
  const counted = usageByGroup(calls.filter((call) => call.usage !== null));
  const total = (of: readonly Usage[], key: Exclude<keyof Usage, 'group'>): number =>
    of.reduce((sum, group) => sum + (group[key] ?? 0), 0);
  if (counted.length === 0) return `${count(total(groups, 'calls'), 'model call')}; the token counts are unknown.`;

  const show = (value: number | null, digits = 0): string =>
    value?.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? 'unknown';
  const orMore = total(counted, 'calls') < total(groups, 'calls') ? '+' : '';
  const rows = [
    ['Group', 'Calls', 'Tokens in', 'Tokens out', 'Seconds'],
    ...groups.map((usage) => [
      usage.group,
      show(usage.calls),
      show(usage.input_tokens),
      show(usage.output_tokens),
      show(usage.seconds, 1),
    ]),
    [
      'total',
      show(total(groups, 'calls')),
      show(total(counted, 'input_tokens')) + orMore,
      show(total(counted, 'output_tokens')) + orMore,
      show(total(groups, 'seconds'), 1),
    ],
  ];
  const width = Math.max(...rows.map(([name = '']) => name.length));
  return rows
    .map(([name = '', ...cells]) => name.padEnd(width) + cells.map((cell) => cell.padStart(12)).join(''))
    .join('\n');
}
