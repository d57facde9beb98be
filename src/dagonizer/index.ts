// A flow engine with the interface and behaviour of Dagonizer 0.9.2. The rest of the package imports it only from here.
export { DottedPathAccessor, type StateAccessor } from './accessor.js';
export { DAGBuilder } from './builder.js';
export type { ExecuteOptionsInterface } from './cancellation.js';
export { Checkpoint, MemoryCheckpointStore, type CheckpointStore, type RestoredCheckpoint } from './checkpoint.js';
export { DAG_CONTEXT } from './context.js';
export { Dagonizer, type DagonizerOptionsInterface } from './dispatcher.js';
export {
  ConfigurationError,
  DAGError,
  ExecutionError,
  NodeTimeoutError,
  NotFoundError,
  ValidationError,
} from './errors.js';
export { Execution, type ExecutionResultInterface, type NodeResultInterface } from './execution.js';
export { DAGLifecycleMachine, type DAGLifecycleEvent, type DAGLifecycleState } from './lifecycle.js';
export type { NodeContextInterface, NodeInterface, NodeOutputInterface } from './node.js';
export { BackoffStrategy, RetryPolicy, type RetryPolicyOptionsInterface } from './retry.js';
export { CheckpointDataSchema, DAGSchema, type CheckpointData, type DAG, type FanInConfig } from './schemas.js';
export {
  NodeStateBase,
  type JsonObject,
  type JsonValue,
  type NodeErrorInterface,
  type NodeStateInterface,
  type NodeWarning,
} from './state.js';
