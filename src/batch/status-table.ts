import { count } from '../support/text.js';
import type { JobResult, JobStatus } from './results.js';

const STATUSES: readonly JobStatus[] = ['valid', 'invalid', 'paused', 'queued', 'failed'];
const HEADINGS = ['Job', 'Status', 'Buildings', 'Invalid', 'Calls', 'Tokens'];
const TEXT_COLUMNS = 2;
const MOST_IDS_SHOWN = 5;

export function countByStatus(results: readonly JobResult[]): Record<JobStatus, number> {
  const counts = STATUSES.map((status) => [status, results.filter((result) => result.status === status).length]);
  return Object.fromEntries(counts) as Record<JobStatus, number>;
}

/** A row for each job, then each reason that a job is not done, then the totals. */
export function describeBatch(results: readonly JobResult[]): string {
  return [table(results), reasons(results), totals(results)].filter((part) => part !== '').join('\n\n');
}

function table(results: readonly JobResult[]): string {
  const figure = (value: number | null | undefined): string =>
    value === null ? 'unknown' : (value?.toLocaleString('en-US') ?? '-');
  const rows = [
    HEADINGS,
    ...results.map((job) => [job.id, job.status, ...[job.rows, job.invalid_rows, job.calls, job.tokens].map(figure)]),
  ];
  const widths = HEADINGS.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const pad = (cell: string, column: number): string =>
    cell[column < TEXT_COLUMNS ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

/** An empty account stops every job for the same reason, which is said once. */
function reasons(results: readonly JobResult[]): string {
  const idsByMessage = new Map<string, string[]>();
  for (const { id, message } of results) {
    if (message !== undefined) idsByMessage.set(message, [...(idsByMessage.get(message) ?? []), id]);
  }
  const lines = [...idsByMessage].map(([message, ids]) => {
    const others = ids.length > MOST_IDS_SHOWN ? ` and ${count(ids.length - MOST_IDS_SHOWN, 'other')}` : '';
    return `${ids.slice(0, MOST_IDS_SHOWN).join(', ')}${others}: ${message}`;
  });
  return lines.join('\n');
}

function totals(results: readonly JobResult[]): string {
  const counts = countByStatus(results);
  const parts = STATUSES.filter((status) => counts[status] > 0).map((status) => `${counts[status]} ${status}`);
  const unchanged = results.filter((result) => result.unchanged).length;
  return [
    `${count(results.length, 'job')}: ${parts.join(', ')}.`,
    ...(unchanged > 0 ? [`${unchanged} finished earlier, with no change since.`] : []),
    ...(counts.paused + counts.queued + counts.failed > 0 ? ['Run the batch again to go on with the rest.'] : []),
  ].join(' ');
}
