import type { DecisionDag } from '../decision/format.js';
import type { FieldSet } from '../fields/format.js';
import type { CheckResult } from './findings.js';
import { prove, type CheckOptions } from './proof.js';

export type { CheckOptions };

/**
 * Proves that a DAG gives a valid, plausible model for every row whose values are missing or within the field set,
 * or shows rows for which it does not. Pure and deterministic. A broken DAG gives findings; a broken field set
 * throws an InputError.
 */
export function checkDag(dag: DecisionDag, fieldSet: FieldSet, options: CheckOptions = {}): CheckResult {
  return prove(dag, fieldSet, options).result;
}
