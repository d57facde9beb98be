import type { DecisionDag } from '../decision/format.js';
import { graphFaults } from '../decision/soundness.js';
import type { FieldSet } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import { getTarget } from '../target/targets.js';
import { coverageOf, evidentCoverage } from './checks/coverage.js';
import { ruleFindings } from './checks/rules.js';
import { deadBranches, unreachableIds, unreachableNodes, unusedComponents, unusedFields } from './checks/unused.js';
import { upgradeErrors } from './checks/upgrades.js';
import { dormantValues, valueErrors, valueWarnings } from './checks/values.js';
import { ordersFreeText } from './condition-fit.js';
import type { CheckResult, Finding } from './findings.js';
import { Inquiry, type Evidence } from './inquiry.js';
import { scopeOf, type ScopeOptions } from './scope.js';
import { soundFieldSet, structureFindings, validateDagAssignments } from './structure.js';
import { analyse, defaultBudget } from './symbolic/attempts.js';
import { withinBudget } from './symbolic/budget.js';

export interface CheckOptions extends ScopeOptions {
  /** By default the DAG's own, or else `flatmodel`. */
  target?: string;
  /** The most steps of work that the proof may take before it answers "undecided". */
  budget?: number;
}

/** A result, with what is needed to find the buildings that each finding touches. */
export interface Proof {
  readonly result: CheckResult;
  readonly evidence: readonly Evidence[];
  readonly inquiry?: Inquiry;
}

/** What is known before any row is looked at. */
interface Groundwork {
  readonly structural: readonly Finding[];
  readonly assignments: readonly Finding[];
  readonly options: CheckOptions;
  readonly budget: number;
}

type Facts = Pick<CheckResult, 'coverage' | 'unreachable_node_ids'>;

const withoutRows = (findings: readonly Finding[]): Evidence[] => findings.map((finding) => ({ finding }));

function conclude(evidence: readonly Evidence[], facts?: Facts): Proof {
  const findings = evidence.map(({ finding }) => finding);
  const errors = findings.filter(({ severity }) => severity === 'error');
  const verdict =
    errors.length === 0 ? 'proved' : errors.every(({ code }) => code === 'undecided') ? 'undecided' : 'refuted';
  const unknown = { coverage: { always: [], sometimes: [], never: [] }, unreachable_node_ids: [] };
  return { result: { ok: verdict === 'proved', verdict, findings, ...(facts ?? unknown) }, evidence };
}

function undecided(budget: number): Finding {
  const message = `The proof needs more than its budget of ${budget.toLocaleString('en-US')} steps, so nothing is proved. Let each parameter depend on fewer fields and fewer nodes that override each other, or raise the budget.`;
  return { code: 'undecided', severity: 'error', message, node_ids: [] };
}

/** Warnings are advice, so they have an allowance of their own, and running out of it leaves the verdict standing. */
function warningsOf(
  inquiry: Inquiry,
  { structural, assignments, options, budget }: Groundwork,
  unreachable: string[],
): Evidence[] {
  const { execution, fieldSet } = inquiry;
  inquiry.diagrams.budget.renew(budget / 4);
  const results = [
    () => valueWarnings(inquiry),
    () => dormantValues(inquiry, assignments),
    // A faulty test is a dead branch too, and has its finding already.
    () => withoutRows(structural.length > 0 ? [] : deadBranches(execution)),
    () => ruleFindings(inquiry, 'warning'),
  ].map(withinBudget);
  const message = 'The budget ran out after the verdict was reached, so some warnings may be missing.';
  const cutShort: Finding = { code: 'warnings_incomplete', severity: 'warning', message, node_ids: [] };
  return [
    ...results.flatMap((evidence) => evidence ?? []),
    ...withoutRows([
      ...unreachableNodes(unreachable),
      ...unusedComponents(execution.dag),
      ...(options.parameters === undefined ? unusedFields(execution.dag, fieldSet) : []),
      ...(results.includes(undefined) ? [cutShort] : []),
    ]),
  ];
}

/** The errors that hold whatever the rows are. An invalid value is an error only if some row ends up with it. */
function plainErrors({ structural, assignments }: Groundwork): Finding[] {
  return [...structural, ...assignments.filter(({ code }) => code === 'unknown_parameter')];
}

/** What an attempt has established so far, which stands even if it then runs out of budget. */
interface Progress {
  facts: Facts;
  errors: Finding[];
}

function examine(inquiry: Inquiry, groundwork: Groundwork, progress: Progress): Proof {
  const facts = { coverage: coverageOf(inquiry), unreachable_node_ids: unreachableIds(inquiry.execution) };
  progress.facts = facts;
  const errors: Evidence[] = [];
  for (const errorsOf of [valueErrors, (about: Inquiry) => ruleFindings(about, 'error'), upgradeErrors]) {
    errors.push(...errorsOf(inquiry));
    if (errors.length > progress.errors.length) progress.errors = errors.map(({ finding }) => finding);
  }
  const warnings = warningsOf(inquiry, groundwork, facts.unreachable_node_ids);
  return { ...conclude([...withoutRows(plainErrors(groundwork)), ...errors, ...warnings], facts), inquiry };
}

export function prove(dag: DecisionDag, givenFieldSet: FieldSet, options: CheckOptions): Proof {
  if (!((options.budget ?? 1) > 0)) {
    throw new InputError(`The budget must be a number of steps above 0, not ${quote(options.budget)}.`);
  }
  const fieldSet = soundFieldSet(givenFieldSet);
  const structural = structureFindings(dag, fieldSet);
  if (structural[0]?.code === 'malformed') return conclude(withoutRows(structural));
  const scope = scopeOf(getTarget(options.target ?? dag.target), fieldSet, options);
  const assignments = validateDagAssignments(dag, options);
  if (graphFaults(dag).length > 0) return conclude(withoutRows([...structural, ...assignments]));
  const evident = { coverage: evidentCoverage(dag, scope), unreachable_node_ids: [] };
  if (ordersFreeText(dag, fieldSet)) return conclude(withoutRows([...structural, ...assignments]), evident);

  const budget = options.budget ?? defaultBudget(dag);
  const groundwork = { structural, assignments, options, budget };
  const progress: Progress = { facts: evident, errors: [] };
  const proof = analyse([dag], fieldSet, budget, ([execution]) =>
    examine(new Inquiry(execution, fieldSet, scope), groundwork, progress),
  );
  return (
    proof ?? conclude(withoutRows([...plainErrors(groundwork), ...progress.errors, undecided(budget)]), progress.facts)
  );
}
