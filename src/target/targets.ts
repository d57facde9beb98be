import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import released from './data/flatmodel-1.3.parameters.json' with { type: 'json' };
import branch from './data/flatmodel.parameters.json' with { type: 'json' };
import type { Parameter, Target } from './types.js';

const TARGETS: readonly Target[] = [
  { id: 'flatmodel', title: 'epinterface FlatModel (feature/decision-dags)', parameters: branch as Parameter[] },
  { id: 'flatmodel-1.3', title: 'epinterface FlatModel (v1.3.0)', parameters: released as Parameter[] },
];

export const TARGET_IDS: readonly string[] = TARGETS.map((target) => target.id);

/** Python writes null for a DAG that names no target. */
export function getTarget(id?: string | null): Target {
  const target = TARGETS.find((candidate) => candidate.id === (id ?? 'flatmodel'));
  if (target === undefined) throw new InputError(`There is no target ${quote(id)}. Use ${TARGET_IDS.join(' or ')}.`);
  return target;
}
