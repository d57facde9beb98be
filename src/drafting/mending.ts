import { validateDagStructure } from '../check/structure.js';
import type { DecisionDag } from '../decision/format.js';
import type { FieldSet } from '../fields/format.js';
import { mendDag, type Mended, type MendOptions } from '../mend/mend-dag.js';
import { independentParts } from './adoption.js';

/**
 * The mender leaves values alone in a DAG that tests a field wrongly. The parts that have nothing to do with that test
 * are mended here all the same, so that no model is paid for them.
 */
export function mendWhatIsSound(given: DecisionDag, fieldSet: FieldSet, options: MendOptions): Mended {
  const whole = mendDag(given, fieldSet, options);
  // A broken link may have cut off a part that looks independent.
  if (validateDagStructure(whole.dag).length > 0) return whole;
  const parts = independentParts(whole.dag, options.target);
  const broken = parts.filter((part) => validateDagStructure(part.dag, fieldSet).length > 0);
  if (broken.length === 0 || broken.length === parts.length) return whole;

  const joined = (dags: DecisionDag[]): DecisionDag => ({
    ...whole.dag,
    components: dags.flatMap((dag) => dag.components),
    nodes: dags.flatMap((dag) => dag.nodes),
    entry_node_ids: dags.flatMap((dag) => dag.entry_node_ids),
  });
  const parameters = options.target.parameters
    .map(({ name }) => name)
    .filter((name) => !broken.some((part) => part.parameters.includes(name)));
  const sound = joined(parts.filter((part) => !broken.includes(part)).map((part) => part.dag));
  const rest = mendDag(sound, fieldSet, { ...options, parameters });
  const dag = joined([rest.dag, ...broken.map((part) => part.dag)]);
  // An id that the mender added may be one that a broken part has.
  const isUsable = rest.changes.length > 0 && validateDagStructure(dag).length === 0;
  return isUsable ? { dag, changes: [...whole.changes, ...rest.changes] } : whole;
}
