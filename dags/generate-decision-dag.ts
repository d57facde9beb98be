import { analyzeFields } from '../nodes/analyze-fields.js';
import { draftGroup, JOB_KEY } from '../nodes/draft-group.js';
import { finish } from '../nodes/finish.js';
import { groupParameters } from '../nodes/group-parameters.js';
import { merge } from '../nodes/merge.js';
import { repair } from '../nodes/repair.js';
import { DRAFT_GROUPS, type FlowNode } from '../nodes/step.js';
import { validate } from '../nodes/validate.js';
import { DAGBuilder, type DAG } from '../src/dagonizer/index.js';
import { GENERATION_FLOW } from '../state/checkpoints.js';

const NODES: readonly FlowNode<string>[] = [
  analyzeFields,
  groupParameters,
  draftGroup,
  merge,
  validate,
  repair,
  finish,
];

/** Checkpoints name these placements, so a rename needs a migration. The same flow is generate-decision-dag.jsonld. */
export const generationFlow: DAG = new DAGBuilder(GENERATION_FLOW, '1')
  .node('analyze-fields', analyzeFields, { success: 'group-parameters', paused: null })
  .node('group-parameters', groupParameters, { draft: DRAFT_GROUPS, paused: null })
  // No `concurrency`: the engine's batches wait for their slowest item, so the services limit model calls instead.
  .fanOut(
    DRAFT_GROUPS,
    draftGroup,
    'jobs',
    { strategy: 'partition', partitions: {} },
    { 'all-success': 'merge', partial: 'merge', 'all-error': 'merge', empty: 'merge' },
    { itemKey: JOB_KEY },
  )
  .node('merge', merge, { success: 'validate', paused: null })
  .node('validate', validate, { valid: 'finish', invalid: 'repair', exhausted: 'finish' })
  .node('repair', repair, { draft: DRAFT_GROUPS })
  .node('finish', finish, { done: null })
  .build();

/** All that is asked of a dispatcher: ours, the real Dagonizer, or a subclass of either. */
export interface FlowRegistry {
  registerNode(node: FlowNode<string>): void;
  registerDAG(flow: DAG): void;
}

/** Registers the flow and its nodes on a dispatcher that was constructed with `{ services: createServices(…) }`. */
export function registerGeneration(dispatcher: FlowRegistry): void {
  for (const node of NODES) dispatcher.registerNode(node);
  dispatcher.registerDAG(generationFlow);
}
