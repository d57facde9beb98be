import { quote } from '../../support/text.js';
import { rangeProblem } from '../../target/ranges.js';
import type { Parameter } from '../../target/types.js';
import { valueProblem } from '../../target/violations.js';
import type { CheckResult, Finding } from '../findings.js';
import type { Evidence, Inquiry } from '../inquiry.js';

type Problem = (value: unknown) => string | undefined;

export function coverageOf(inquiry: Inquiry): CheckResult['coverage'] {
  const coverage: CheckResult['coverage'] = { always: [], sometimes: [], never: [] };
  for (const { name } of inquiry.scope.covered) {
    const values = inquiry.diagrams.values(inquiry.valueOf(name));
    coverage[!values.includes(undefined) ? 'always' : values.length > 1 ? 'sometimes' : 'never'].push(name);
  }
  return coverage;
}

function unsetRows(
  inquiry: Inquiry,
  { name, default: fallback }: Parameter,
  severity: Finding['severity'],
): Evidence[] {
  const { diagrams, execution, space } = inquiry;
  return inquiry.report({
    code: severity === 'error' ? 'unset_parameter' : 'silent_default',
    severity,
    causes: diagrams.map(inquiry.valueOf(name), (value) => (value === undefined ? name : undefined)),
    blames: [],
    describe(_, witness) {
      const ends = execution.deadEnds(name, (node) => space.valueAt(execution.reach(node), witness));
      const never = inquiry.valueOf(name) === diagrams.constant(undefined);
      const outcome = fallback === undefined ? '' : `, so it silently takes the default ${quote(fallback)}`;
      const message = never
        ? `${name} is never set${outcome}. Set it in a node that every row reaches.`
        : `${name} is unset for some rows${outcome}. Set it on every path, default branches included: a missing value fails every test but is_missing.`;
      return { message, parameter: name, node_ids: ends.map(({ id }) => id) };
    },
  });
}

function faultyValues(
  inquiry: Inquiry,
  name: string,
  kind: Pick<Finding, 'code' | 'severity'>,
  problem: Problem,
): Evidence[] {
  return inquiry.report({
    ...kind,
    causes: inquiry.diagrams.map(inquiry.valueOf(name), (value) => (value === undefined ? undefined : problem(value))),
    blames: [name],
    describe: (message) => ({ message, parameter: name }),
  });
}

export function valueErrors(inquiry: Inquiry): Evidence[] {
  return inquiry.scope.judged.flatMap((parameter) => {
    const invalid: Problem = (value) => valueProblem(parameter, value);
    const absurd: Problem = (value) => (invalid(value) ? undefined : rangeProblem(parameter, value, 'plausible'));
    return [
      ...(inquiry.scope.mustBeSet(parameter) ? unsetRows(inquiry, parameter, 'error') : []),
      ...faultyValues(inquiry, parameter.name, { code: 'invalid_value', severity: 'error' }, invalid),
      ...faultyValues(inquiry, parameter.name, { code: 'absurd_value', severity: 'error' }, absurd),
    ];
  });
}

export function valueWarnings(inquiry: Inquiry): Evidence[] {
  const { scope } = inquiry;
  return scope.judged.flatMap((parameter) => {
    const defaulted = parameter.default !== undefined && !scope.mustBeSet(parameter);
    const unusual: Problem = (value) =>
      rangeProblem(parameter, scope.usable(parameter.name, value, 'plausible'), 'usual');
    return [
      ...(defaulted ? unsetRows(inquiry, parameter, 'warning') : []),
      ...faultyValues(inquiry, parameter.name, { code: 'unusual_value', severity: 'warning' }, unusual),
    ];
  });
}

/** Of the findings on assignments, the invalid values that no row ends up with: harmless until the DAG is edited. */
export function dormantValues(inquiry: Inquiry, assignmentFindings: readonly Finding[]): Evidence[] {
  const { diagrams, scope } = inquiry;
  return scope.covered.flatMap((parameter) => {
    const invalid = assignmentFindings.filter((finding) => finding.parameter === parameter.name);
    const isLive = invalid.length > 0 && scope.judged.includes(parameter);
    const live = new Set(
      isLive ? diagrams.values(inquiry.valueOf(parameter.name)).map((value) => valueProblem(parameter, value)) : [],
    );
    return invalid
      .filter(({ message }) => !live.has(message))
      .map((finding): Evidence => {
        const message = `${finding.message} No row ends up with this value, so it does no harm yet.`;
        return { finding: { ...finding, code: 'dormant_value', severity: 'warning', message } };
      });
  });
}
