import { listed, quote } from '../support/text.js';
import type { CheckResult, Finding } from './findings.js';

const NAMES_SHOWN = 20;

/** A kind of finding that says the same of many names, and is shown as one from `least` of them on. */
interface Fold {
  readonly code: string;
  readonly least: number;
  readonly says: string;
  /** Undefined for a finding that has more to say than its name. */
  nameOf(finding: Finding, result: CheckResult): string | undefined;
}

const neverSet: Fold['nameOf'] = ({ parameter }, { coverage }) => coverage.never.find((name) => name === parameter);

const FOLDS: readonly Fold[] = [
  { code: 'unset_parameter', least: 4, says: 'parameters are never set', nameOf: neverSet },
  {
    code: 'silent_default',
    least: 4,
    says: 'parameters are never set, and silently take their defaults',
    nameOf: neverSet,
  },
  {
    code: 'unused_field',
    least: 2,
    says: 'fields are never tested, so they change nothing',
    nameOf: ({ field }) => field && quote(field),
  },
];

/** The findings as a person should see them: where many differ only in a name, the first speaks for them all. */
export function foldedFindings(result: CheckResult): Finding[] {
  return FOLDS.reduce((findings, { code, least, says, nameOf }) => {
    const alike = new Set(findings.filter((finding) => finding.code === code && nameOf(finding, result)));
    if (alike.size < least) return findings;
    const [first] = alike;
    const names = [...alike].map((finding) => nameOf(finding, result)!);
    const message = `${alike.size} ${says}: ${listed(names, NAMES_SHOWN)}.`;
    const folded: Finding = { code, severity: first!.severity, message, node_ids: [] };
    return findings.flatMap((finding) => (finding === first ? folded : alike.has(finding) ? [] : finding));
  }, result.findings);
}
