import { quote } from '../../support/text.js';
import { rangeProblem } from '../../target/ranges.js';
import type { Parameter } from '../../target/types.js';
import { valueProblem } from '../../target/violations.js';
import type { Finding } from '../findings.js';
import type { Evidence, Inquiry } from '../inquiry.js';
import { ALL_ROWS, NO_ROWS } from '../symbolic/diagrams.js';

type Problem = (value: unknown) => string | undefined;

function unsetRows(
  inquiry: Inquiry,
  { name, default: fallback }: Parameter,
  severity: Finding['severity'],
): Evidence[] {
  const { diagrams, execution, space } = inquiry;
  const unset = execution.rowsWithout(name);
  return inquiry.among(unset).report({
    code: severity === 'error' ? 'unset_parameter' : 'silent_default',
    severity,
    causes: diagrams.constant(name),
    blames: [],
    describe(_, witness) {
      const ends = execution.deadEnds(name, (node) => space.valueAt(execution.reach(node), witness));
      const outcome = fallback === undefined ? '' : `, so it silently takes the default ${quote(fallback)}`;
      const message =
        unset === ALL_ROWS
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
  const { diagrams, execution } = inquiry;
  const rows = execution.rowsOffered(name, (value) => problem(value) !== undefined);
  if (rows === NO_ROWS) return [];
  const suspects = inquiry.among(rows);
  return suspects.report({
    ...kind,
    causes: diagrams.map(suspects.valueOf(name), (value) => (value === undefined ? undefined : problem(value))),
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
  const { diagrams, execution, scope } = inquiry;
  const liveProblems = (parameter: Parameter): (string | undefined)[] => {
    const problem: Problem = (value) => valueProblem(parameter, value);
    const suspects = execution.rowsOffered(parameter.name, (value) => problem(value) !== undefined);
    return diagrams
      .values(execution.valueOf(parameter.name, suspects))
      .map((value) => (value === undefined ? undefined : problem(value)));
  };
  return scope.covered.flatMap((parameter) => {
    const invalid = assignmentFindings.filter((finding) => finding.parameter === parameter.name);
    const live = new Set(invalid.length > 0 && scope.judged.includes(parameter) ? liveProblems(parameter) : []);
    return invalid
      .filter(({ message }) => !live.has(message))
      .map((finding): Evidence => {
        const message = `${finding.message} No row ends up with this value, so it does no harm yet.`;
        return { finding: { ...finding, code: 'dormant_value', severity: 'warning', message } };
      });
  });
}
