import type { Rule } from '../../target/types.js';
import type { Finding } from '../findings.js';
import type { Evidence, Inquiry } from '../inquiry.js';
import { NO_ROWS } from '../symbolic/diagrams.js';
import { suspectRows } from './suspects.js';

const KINDS: Record<Rule['effect'], Pick<Finding, 'code' | 'severity'>> = {
  raises: { code: 'broken_rule', severity: 'error' },
  absurd: { code: 'absurd_value', severity: 'error' },
  unusual: { code: 'unusual_value', severity: 'warning' },
  ignored: { code: 'ignored_value', severity: 'warning' },
  inverted: { code: 'inverted_setback', severity: 'warning' },
};

function breaches(inquiry: Inquiry, rule: Rule): Evidence[] {
  const standard = rule.effect === 'raises' ? 'valid' : 'plausible';
  const rows = suspectRows(inquiry, rule, standard);
  if (rows === NO_ROWS) return [];
  const suspects = inquiry.among(rows);
  return suspects.report({
    ...KINDS[rule.effect],
    causes: inquiry.diagrams.map(suspects.buildings(rule.reads, standard), (values) => values && rule.problem(values)),
    blames: [rule.parameter, ...rule.reads],
    describe: (message) => ({ message, parameter: rule.parameter }),
  });
}

export function ruleFindings(inquiry: Inquiry, severity: Finding['severity']): Evidence[] {
  const rules = inquiry.scope.rules.filter(({ effect }) => KINDS[effect].severity === severity);
  return rules.flatMap((rule) => breaches(inquiry, rule));
}
