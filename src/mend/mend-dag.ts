import { checkDag } from '../check/check-dag.js';
import type { Finding } from '../check/findings.js';
import { Inquiry } from '../check/inquiry.js';
import { scopeOf, type ScopeOptions } from '../check/scope.js';
import { validateDagStructure } from '../check/structure.js';
import { analyse, defaultBudget } from '../check/symbolic/attempts.js';
import type { DecisionDag } from '../decision/format.js';
import { shapeProblems } from '../decision/shape.js';
import type { FieldSet } from '../fields/format.js';
import { quote } from '../support/text.js';
import { tiedParameters } from '../target/groups.js';
import type { Target } from '../target/types.js';
import { ChangeLog } from './change-log.js';
import { planCorrections } from './plan.js';
import { rewrite } from './rewrite.js';
import { mendSlips } from './slips.js';

export interface MendOptions extends ScopeOptions {
  target: Target;
  /** A proved DAG for these parameters, on the same field set. Called at most once, and only if a figure is needed. */
  reference: (parameters: string[]) => DecisionDag;
}

export interface Mended {
  dag: DecisionDag;
  /** One sentence for each change. */
  changes: string[];
}

const NEEDS_A_FIGURE = ['unset_parameter', 'invalid_value', 'absurd_value'];
/** Planning takes several passes where the proof takes one. */
const PASSES = 3;

function referenceFor(errors: readonly Finding[], { target, reference }: MendOptions): DecisionDag {
  const lacking = new Set(errors.filter(({ code }) => NEEDS_A_FIGURE.includes(code)).map(({ parameter }) => parameter));
  const parameters = tiedParameters(target)
    .filter((set) => set.some((name) => lacking.has(name)))
    .flat();
  return parameters.length > 0
    ? reference(parameters)
    : { description: '', components: [], nodes: [], entry_node_ids: [] };
}

function mendRows(dag: DecisionDag, fieldSet: FieldSet, options: MendOptions): Mended | undefined {
  // A broken link or test may be why values are wrong, and only the DAG's author knows what was meant.
  if (validateDagStructure(dag, fieldSet).length > 0) return undefined;
  const { verdict, findings } = checkDag(dag, fieldSet, { ...options, target: options.target.id });
  if (verdict !== 'refuted') return undefined;
  const scope = scopeOf(options.target, fieldSet, options);
  const budget = PASSES * defaultBudget(dag);
  return analyse([dag, referenceFor(findings, options)], fieldSet, budget, ([execution, reference]) => {
    const inquiry = new Inquiry(execution, fieldSet, scope);
    return rewrite(inquiry, planCorrections(inquiry, reference));
  });
}

/**
 * Makes the repairs that need no judgement, in a copy of the DAG. Ids stay, and so does every value of every row
 * that no fault concerns. What cannot be mended is left as it was: check the result.
 */
export function mendDag(original: DecisionDag, fieldSet: FieldSet, options: MendOptions): Mended {
  // Through JSON, so that parts which share one object (as YAML anchors do) can be edited apart.
  const dag = JSON.parse(JSON.stringify(original)) as DecisionDag;
  if (shapeProblems(dag).length > 0) return { dag, changes: [] };
  const log = new ChangeLog();
  if (typeof dag.target === 'string' && dag.target !== options.target.id) {
    log.changes.push(`The DAG's target ${quote(dag.target)} becomes ${options.target.id}.`);
    dag.target = options.target.id;
  }
  mendSlips(dag, fieldSet, options.target, log);
  const mended = mendRows(dag, fieldSet, options);
  return { dag: mended?.dag ?? dag, changes: [...log.changes, ...(mended?.changes ?? [])] };
}
