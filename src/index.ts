// The public interface. Whatever is exported here has to keep working in every later release.

// The two formats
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
export { loadDag, parseDag } from './documents/dag.js';
export { loadFieldSet, parseFieldSet } from './documents/field-set.js';
export type { ContextDocument, Field, FieldSet } from './fields/format.js';
export { profileInventory, type Profile, type ProfileOptions } from './profile/profile.js';
export { InputError } from './support/errors.js';

// Generating a DAG
export { generationFlow, registerGeneration } from '../dags/generate-decision-dag.js';
export type { GenerationServices } from '../nodes/step.js';
export { GenerationState, type GenerationInput } from '../state/generation-state.js';
export { runBatch, type BatchOptions } from './batch/run-batch.js';
export {
  ModelStopError,
  RequestTooLargeError,
  type Model,
  type ModelReply,
  type ModelRequest,
} from './models/model.js';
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

// Proving it
export { checkDag, type CheckOptions } from './check/check-dag.js';
export type { CheckResult, Finding, Witness } from './check/findings.js';
export { validateDagAssignments, validateDagStructure } from './check/structure.js';
export type { FlatModel, FlatModelV13 } from './target/flat-model.js';
export { getFlatModelSchemaDescription } from './target/schema.js';

// Using it
export { applyDag, type ApplyOptions } from './apply/apply-dag.js';
export type { ApplySummary } from './apply/summary.js';
export { DAGExecutor, InvalidModelError, type ExecutorOptions } from './decision/executor.js';
export type { ExecutionResult, ExecutionTrace } from './decision/results.js';
export { BrokenDagError } from './decision/soundness.js';
export { scoreDag, type Score, type ScoreOptions } from './score/score-dag.js';
