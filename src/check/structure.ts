import type { Assignments, Condition, DecisionDag } from '../decision/format.js';
import { shapeProblems } from '../decision/shape.js';
import { graphFaults } from '../decision/soundness.js';
import { fieldSetFrom } from '../documents/field-set-value.js';
import type { FieldSet } from '../fields/format.js';
import { didYouMean, quote } from '../support/text.js';
import { parametersByName } from '../target/parameters.js';
import { getTarget, TARGET_IDS } from '../target/targets.js';
import type { Target } from '../target/types.js';
import { valueProblem } from '../target/violations.js';
import { describeCondition, fieldFinder, misfitOf, type Misfit } from './condition-fit.js';
import type { Finding } from './findings.js';

const error = (code: string, message: string, node_ids: string[] = []): Finding => ({
  code,
  severity: 'error',
  message,
  node_ids,
});

/** One finding for each mistake, however many nodes repeat it. */
function conditionFindings(dag: DecisionDag, fieldSet: FieldSet | undefined): Finding[] {
  const findField = fieldFinder(fieldSet ?? { fields: [] });
  const misfit = (condition: Condition): Misfit | undefined => {
    const field = findField(condition.field);
    const found = field && misfitOf(condition, field);
    if (found) return { ...found, message: `The test ${describeCondition(condition)} is at fault: ${found.message}` };
    if (field !== undefined || fieldSet === undefined) return undefined;
    const hint = didYouMean(
      condition.field,
      fieldSet.fields.map(({ name }) => name),
    );
    return { code: 'unknown_field', message: `The field set has no field ${quote(condition.field)}.${hint}` };
  };
  const findings = new Map<string, Finding>();
  for (const node of dag.nodes) {
    for (const { condition } of node.node_type === 'condition' ? node.branches : []) {
      const found = misfit(condition);
      if (found === undefined) continue;
      const finding = findings.get(found.message) ?? error(found.code, found.message);
      if (finding.node_ids.at(-1) !== node.id) finding.node_ids.push(node.id);
      findings.set(found.message, finding);
    }
  }
  return [...findings.values()];
}

/** A caller's field set may never have met a loader, and a proof over the wrong domain would be worthless. */
export function soundFieldSet(fieldSet: FieldSet): FieldSet {
  return fieldSetFrom({ source: 'The field set', value: fieldSet });
}

/** Checks ids, links and cycles and, given a field set, that each test suits its field. */
export function validateDagStructure(dag: DecisionDag, fieldSet?: FieldSet | null): Finding[] {
  return structureFindings(dag, fieldSet ? soundFieldSet(fieldSet) : undefined);
}

export function structureFindings(dag: DecisionDag, fieldSet: FieldSet | undefined): Finding[] {
  const findings = graphFaults(dag).map(({ code, message, node_ids }) => error(code, message, node_ids));
  if (findings[0]?.code === 'malformed') return findings;
  if (dag.entry_node_ids.length === 0) {
    findings.push(error('no_entry', 'entry_node_ids is empty, so no node ever runs. List the nodes to start from.'));
  }
  return [...findings, ...conditionFindings(dag, fieldSet)];
}

/** Each component and assignment node, with the ids of the nodes that apply it. */
function assignmentSources(dag: DecisionDag): { assignments: Assignments; nodeIds: string[] }[] {
  const users = new Map(dag.components.map(({ id }) => [id, [] as string[]]));
  for (const node of dag.nodes) if (node.node_type === 'component_ref') users.get(node.component_id)?.push(node.id);
  return [
    ...dag.components.map(({ id, assignments }) => ({ assignments, nodeIds: users.get(id) ?? [] })),
    ...dag.nodes.flatMap((node) => (node.node_type === 'assignment' ? [{ ...node, nodeIds: [node.id] }] : [])),
  ];
}

function unknownParameter(name: string, target: Target): string {
  const owner = TARGET_IDS.find((id) => parametersByName(getTarget(id)).has(name));
  const hint = owner ? ` It belongs to the target ${owner}.` : didYouMean(name, parametersByName(target).keys());
  return `${target.id} has no parameter ${quote(name)}, and would silently drop it.${hint}`;
}

/** Checks that every assignment names a parameter and gives it a value within its limits, whether it runs or not. */
export function validateDagAssignments(dag: DecisionDag, options: { target?: string } = {}): Finding[] {
  const malformed = shapeProblems(dag).map((message) => error('malformed', message));
  if (malformed.length > 0) return malformed;
  const target = getTarget(options.target ?? dag.target);
  const findings = new Map<string, Finding>();
  for (const { assignments, nodeIds } of assignmentSources(dag)) {
    for (const [name, value] of Object.entries(assignments)) {
      const parameter = parametersByName(target).get(name);
      const message = parameter ? valueProblem(parameter, value ?? null) : unknownParameter(name, target);
      if (message === undefined) continue;
      const code = parameter ? 'invalid_value' : 'unknown_parameter';
      const finding = findings.get(message) ?? { ...error(code, message), parameter: name };
      for (const id of nodeIds) finding.node_ids.push(id);
      findings.set(message, finding);
    }
  }
  return [...findings.values()];
}
