// The public interface. Whatever is exported here has to keep working in every later release.

export { loadDag, parseDag } from './documents/dag.js';
export { loadFieldSet, parseFieldSet } from './documents/field-set.js';
export type {
  AssignmentNode,
  Assignments,
  Component,
  ComponentRefNode,
  Condition,
  ConditionNode,
  DagNode,
  DecisionDag,
  Operator,
  Row,
} from './decision/format.js';
export type { ContextDocument, Field, FieldSet } from './fields/format.js';
export { InputError } from './support/errors.js';

export { generationFlow, registerGeneration } from '../dags/generate-decision-dag.js';
export type { GenerationServices } from '../nodes/step.js';
export { GenerationState, type GenerationInput } from '../state/generation-state.js';
export {
  createDispatcher,
  GenerationDispatcher,
  type DispatcherOptions,
  type GenerationHooks,
} from './run/dispatcher.js';
export { generateDag, provenanceOf, type GenerateOptions } from './run/generate.js';
export { createServices, type ServiceOptions } from './run/services.js';
export { FileCheckpointStore } from './stores/file-store.js';
export type { RunEvent } from './telemetry/events.js';
export type { Model, ModelReply, ModelRequest } from './models/model.js';

export { checkDag } from './check/check-dag.js';
export type { CheckResult, Finding } from './check/findings.js';
export { validateDagAssignments, validateDagStructure } from './check/structure.js';
export type { FlatModel } from './target/flat-model.js';
export { getFlatModelSchemaDescription } from './target/schema.js';

export { DAGExecutor } from './decision/executor.js';
