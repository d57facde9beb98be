import { count, percent, quote } from '../support/text.js';
import type { CheckResult, Finding, ShareComparison, Witness } from './findings.js';

const NAMES_SHOWN = 5;
/** More findings than this, on parameters that no node sets, are shown as one. */
const UNSET_SHOWN = 3;

const NEVER_SET: Readonly<Record<string, string>> = {
  unset_parameter: 'are never set',
  silent_default: 'are never set, and silently take their defaults',
};

function listed(names: readonly string[], most = NAMES_SHOWN): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

function describeRow(witness: Witness): string {
  const values = Object.entries(witness).map(([field, value]) => `${field} = ${quote(value)}`);
  return values.length === 0 ? 'a building with every field missing' : values.join(', ');
}

function formatFinding({ code, message, witness, node_ids, buildings }: Finding): string {
  const details = [
    witness && `example: ${describeRow(witness)}`,
    node_ids.length > 0 && `nodes: ${listed(node_ids)}`,
    buildings !== undefined && `touches ${count(buildings, 'building')}`,
  ].filter(Boolean);
  return `  [${code}] ${message}${details.length > 0 ? `\n      ${details.join('; ')}` : ''}`;
}

function formatSection(title: string, findings: readonly Finding[], never: readonly string[]): string[] {
  const isNeverSet = ({ code, parameter }: Finding): boolean =>
    Object.hasOwn(NEVER_SET, code) && never.includes(parameter!);
  const unset = findings.filter(isNeverSet);
  if (findings.length === 0) return [];
  if (unset.length <= UNSET_SHOWN) return ['', title, ...findings.map(formatFinding)];
  const { code } = unset[0]!;
  const names = listed(
    unset.map(({ parameter }) => parameter!),
    20,
  );
  const rest = findings.filter((finding) => !isNeverSet(finding));
  return [
    '',
    title,
    `  [${code}] ${unset.length} parameters ${NEVER_SET[code]}: ${names}.`,
    ...rest.map(formatFinding),
  ];
}

function formatShares(shares: readonly ShareComparison[]): string[] {
  const lines = shares.map(
    ({ parameter, value, actual, expected }) =>
      `  ${parameter} ${value}: ${percent(actual)} (expected ${percent(expected)})`,
  );
  return lines.length === 0 ? [] : ['', 'Shares of the stock', ...lines];
}

function headline({ verdict }: CheckResult, errors: number, warnings: number): string {
  const tally = `${count(errors, 'error')}, ${count(warnings, 'warning')}`;
  if (verdict === 'proved') return `PROVED: every possible building gets valid, plausible values (${tally}).`;
  if (verdict === 'undecided') return 'UNDECIDED: the DAG is too tangled to prove within the budget.';
  return `NOT PROVED: some buildings would get a model that fails or is wrong (${tally}).`;
}

function formatCoverage({ coverage: { always, sometimes, never } }: CheckResult): string[] {
  if (always.length + sometimes.length + never.length === 0) return [];
  const parts = [
    `${count(always.length, 'parameter')} set for every row`,
    sometimes.length > 0 && `${sometimes.length} for some (${listed(sometimes)})`,
    never.length > 0 && `${never.length} for none (${listed(never, 7)})`,
  ];
  return [`${parts.filter(Boolean).join(', ')}.`];
}

/** The verdict in one line, then each finding with a building that shows it. */
export function formatVerdict(result: CheckResult): string {
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  const warnings = result.findings.filter(({ severity }) => severity === 'warning');
  return [
    headline(result, errors.length, warnings.length),
    ...formatCoverage(result),
    ...formatSection('Errors', errors, result.coverage.never),
    ...formatSection('Warnings', warnings, result.coverage.never),
    ...formatShares(result.shares ?? []),
  ].join('\n');
}
