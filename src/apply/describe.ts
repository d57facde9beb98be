import { count, quote } from '../support/text.js';
import type { ApplySummary } from './summary.js';

const LINES_SHOWN = 5;

function section(title: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  const more = lines.length > LINES_SHOWN ? ["and more: see each row's notes"] : [];
  return [title, ...[...lines.slice(0, LINES_SHOWN), ...more].map((line) => `  ${line}`)];
}

/** A few lines that tell a person what applying a DAG came to. */
export function describeApplied(summary: ApplySummary, outPath: string): string {
  const { archetypes } = summary;
  const statuses = `${count(summary.ok, 'ok', 'ok')}, ${count(summary.invalid, 'invalid', 'invalid')}`;
  const reasons = summary.invalid_reasons.map(
    ({ rows, reason, example_id }) => `${count(rows, 'row')}: ${reason} (such as id ${quote(example_id)})`,
  );
  const setAside = summary.set_aside.map(({ rows, column, reason, examples }) => {
    const values = examples.length === 0 ? '' : ` (such as ${examples.map((value) => quote(value, 30)).join(', ')})`;
    return `${count(rows, 'row')}: ${quote(column)}, ${reason}${values}`;
  });
  return [
    `Wrote ${count(summary.rows, 'building')} to ${outPath}: ${statuses}.`,
    ...(archetypes === undefined ? [] : [`Wrote ${count(archetypes.count, 'archetype')} to ${archetypes.path}.`]),
    ...section('Invalid:', reasons),
    ...section('Set aside:', setAside),
    ...summary.notices,
    ...(summary.has_weather ? [] : ['EPWURI is empty. To fill it, give --weather the URL or path of a weather .zip.']),
  ].join('\n');
}
