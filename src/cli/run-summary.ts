import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { describeApplied } from '../apply/describe.js';
import { formatVerdict } from '../check/verdict.js';
import { describeDrafter } from '../drafting/merge.js';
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
    models: modelsOf(state),
    repair_rounds: state.repairRounds,
    ...(outcome === 'paused' ? { pause: state.pause } : { check: manifest.check, applied, changes: state.changes }),
    usage: usageByGroup(state.history.calls),
    notices: manifest.notices ?? [],
  };
}

export function describeRun(result: FolderResult): string {
  const paragraphs = result.outcome === 'paused' ? describePause(result) : describeEnd(result);
  return paragraphs.filter((paragraph) => paragraph !== '').join('\n\n');
}

function describePause({ folder, state }: FolderResult): string[] {
  const calls = state.history.calls.filter((call) => call.usage !== null);
  const path = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`;
  return [
    usageTable(usageByGroup(calls)),
    `Paused. ${state.pause?.message ?? ''}`,
    `To go on: decision-dag resume ${path}`,
  ];
}

function describeEnd({ folder, outcome, state, manifest }: FolderResult): string[] {
  const files = runFiles(folder);
  const { check, applied } = manifest;
  const size = count(state.dag?.nodes.length ?? 0, 'node');
  const rounds = state.repairRounds > 0 ? `, after ${count(state.repairRounds, 'round')} of repair` : '';
  const authors = modelsOf(state).map(describeDrafter).join(' and ');
  const written = [files.fields, files.dag, files.buildings, files.provenance, files.report].filter((path) =>
    existsSync(path),
  );
  return [
    state.revision === null
      ? `A DAG of ${size}, drafted by ${authors}${rounds}.`
      : describeChanges(state.changes, rounds),
    usageTable(usageByGroup(state.history.calls)),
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

function modelsOf({ history }: FolderResult['state']): string[] {
  return [...new Set(history.calls.map((call) => call.model))];
}

function usageTable(groups: readonly Usage[]): string {
  if (groups.length === 0) return '';
  if (groups.every((group) => group.input_tokens === null)) {
    const calls = groups.reduce((sum, group) => sum + group.calls, 0);
    return `${count(calls, 'model call')}; the token counts are unknown.`;
  }
  const total = (key: Exclude<keyof Usage, 'group'>): number | null =>
    groups.reduce<number | null>((sum, group) => (sum === null || group[key] === null ? null : sum + group[key]), 0);
  const show = (value: number | null, digits = 0): string =>
    value?.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? 'unknown';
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
      show(total('calls')),
      show(total('input_tokens')),
      show(total('output_tokens')),
      show(total('seconds'), 1),
    ],
  ];
  const width = Math.max(...rows.map(([name = '']) => name.length));
  return rows
    .map(([name = '', ...cells]) => name.padEnd(width) + cells.map((cell) => cell.padStart(12)).join(''))
    .join('\n');
}
