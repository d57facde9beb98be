import { count, listed, percent, quote } from '../support/text.js';
import type { CheckResult, Finding, ShareComparison, Witness } from './findings.js';
import { foldedFindings } from './folding.js';

const NAMES_SHOWN = 5;

export function describeRow(witness: Witness): string {
  const values = Object.entries(witness).map(([field, value]) => `${field} = ${quote(value)}`);
  return values.length === 0 ? 'a building with every field missing' : values.join(', ');
}

function formatFinding({ code, message, witness, node_ids, buildings }: Finding): string {
  const details = [
    witness && `example: ${describeRow(witness)}`,
    node_ids.length > 0 && `nodes: ${listed(node_ids, NAMES_SHOWN)}`,
    buildings !== undefined && `touches ${count(buildings, 'building')}`,
  ].filter(Boolean);
  return `  [${code}] ${message}${details.length > 0 ? `\n      ${details.join('; ')}` : ''}`;
}

function formatSection(title: string, findings: readonly Finding[], severity: Finding['severity']): string[] {
  const lines = findings.filter((finding) => finding.severity === severity).map(formatFinding);
  return lines.length === 0 ? [] : ['', title, ...lines];
}

function formatShares(shares: readonly ShareComparison[]): string[] {
  const lines = shares.map(
    ({ parameter, value, actual, expected }) =>
      `  ${parameter} ${value}: ${percent(actual)} (expected ${percent(expected)})`,
  );
  return lines.length === 0 ? [] : ['', 'Shares of the stock', ...lines];
}

function headline({ verdict, findings }: CheckResult): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const tally = `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`;
  if (verdict === 'proved') return `PROVED: every possible building gets valid, plausible values (${tally}).`;
  if (verdict === 'undecided') return 'UNDECIDED: the DAG is too tangled to prove within the budget.';
  return `NOT PROVED: some buildings would get a model that fails or is wrong (${tally}).`;
}

function formatCoverage({ coverage: { always, sometimes, never }, findings }: CheckResult): string[] {
  const isPartial = findings.some(({ code }) => code === 'undecided' || code === 'unfit_operator');
  if (always.length + sometimes.length + never.length === 0) return [];
  const parts = [
    `${isPartial ? 'At least ' : ''}${count(always.length, 'parameter')} set for every row`,
    sometimes.length > 0 && `${sometimes.length} for some (${listed(sometimes, NAMES_SHOWN)})`,
    never.length > 0 && `${never.length} for none (${listed(never, 7)})`,
  ];
  return [`${parts.filter(Boolean).join(', ')}.`];
}

/** The verdict in one line, then each finding with a building that shows it. */
export function formatVerdict(result: CheckResult): string {
  const findings = foldedFindings(result);
  return [
    headline(result),
    ...formatCoverage(result),
    ...formatSection('Errors', findings, 'error'),
    ...formatSection('Warnings', findings, 'warning'),
    ...formatShares(result.shares ?? []),
  ].join('\n');
}
