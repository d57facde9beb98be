import { count, quote } from '../support/text.js';
import { rounded } from '../target/parameters.js';
import type { Score, SliceScore } from './score-dag.js';

/** The first column is aligned left and the others right. */
function tabulate(header: readonly string[], rows: readonly string[][]): string[] {
  if (rows.length === 0) return [];
  const lines = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return ['', ...lines.map((line) => `  ${line.map(pad).join('  ')}`)];
}

function describeSlice(title: string, { rows, mean_ratio, numeric, categorical }: SliceScore): string {
  const headline = mean_ratio === null ? '' : `, mean ratio ${mean_ratio.toFixed(2)}`;
  return [
    `${title}: ${count(rows, 'row')}${headline}`,
    ...tabulate(
      ['Parameter', 'Rows', 'Ratio', 'Error', 'Constant', 'Its error', 'True mean', 'DAG mean'],
      numeric.map((score) => [
        score.parameter,
        String(score.rows),
        score.ratio?.toFixed(2) ?? '-',
        ...[score.error, score.baseline, score.baseline_error, score.true_mean, score.predicted_mean].map((value) =>
          String(rounded(value, 3)),
        ),
      ]),
    ),
    ...tabulate(
      ['Parameter', 'Rows', 'Accuracy', 'Share distance', 'Constant', 'Its accuracy', 'Its distance'],
      categorical.map((score) => [
        score.parameter,
        String(score.rows),
        ...[score.accuracy, score.share_distance].map((value) => value.toFixed(2)),
        score.baseline,
        ...[score.baseline_accuracy, score.baseline_share_distance].map((value) => value.toFixed(2)),
      ]),
    ),
  ].join('\n');
}

/** A table for each slice, or one for all rows when there are no slices. */
export function describeScore({ overall, slices }: Score): string {
  const tables =
    slices.length === 0
      ? [describeSlice('All', overall)]
      : slices.map((slice) => describeSlice(`Slice ${quote(slice.slice)}`, slice));
  const key = "Ratio: the DAG's mean absolute error over the constant's. Lower is better, and 1 is no skill.";
  return [...tables, ...(overall.numeric.length > 0 ? [key] : [])].join('\n\n');
}
