import type { Rule } from '../../target/types.js';
import type { Finding } from '../findings.js';
import type { Evidence, Inquiry } from '../inquiry.js';

const KINDS: Record<Rule['effect'], Pick<Finding, 'code' | 'severity'>> = {
  raises: { code: 'broken_rule', severity: 'error' },
  absurd: { code: 'absurd_value', severity: 'error' },
  unusual: { code: 'unusual_value', severity: 'warning' },
  ignored: { code: 'ignored_value', severity: 'warning' },
  inverted: { code: 'inverted_setback', severity: 'warning' },
};

function breaches(inquiry: Inquiry, rule: Rule): Evidence[] {
  const { diagrams } = inquiry;
  const standard = rule.effect === 'raises' ? 'valid' : 'plausible';
  const mayBreak = rule.mayBreak?.((name) =>
    diagrams.values(inquiry.column(name, standard)).filter((value) => value !== undefined),
  );
  if (mayBreak === false) return [];
  return inquiry.report({
    ...KINDS[rule.effect],
    causes: diagrams.map(inquiry.buildings(rule.reads, standard), (values) => values && rule.problem(values)),
    blames: [rule.parameter, ...rule.reads],
    describe: (message) => ({ message, parameter: rule.parameter }),
  });
}

export function ruleFindings(inquiry: Inquiry, severity: Finding['severity']): Evidence[] {
  const rules = inquiry.scope.rules.filter(({ effect }) => KINDS[effect].severity === severity);
  return rules.flatMap((rule) => breaches(inquiry, rule));
}
