import { Type, type Static } from '../schema/typebox.js';
import type { JsonObject } from './state.js';

const CLOSED = { additionalProperties: false } as const;

const Name = Type.String({ minLength: 1 });
const NameOrNull = Type.Unsafe<string | null>({ type: ['string', 'null'] });
// Type.Record matches keys by a pattern, which would leave the value of a key with a line break unchecked.
const Routes = Type.Unsafe<Record<string, string | null>>({ type: 'object', additionalProperties: NameOrNull });
const Paths = Type.Unsafe<Record<string, string>>({ type: 'object', additionalProperties: Type.String() });

const placed = { '@id': Name, name: Name, outputs: Routes };

const SingleNodeSchema = Type.Object({ '@type': Type.Literal('SingleNode'), ...placed, node: Name }, CLOSED);

const ParallelNodeSchema = Type.Object(
  {
    '@type': Type.Literal('ParallelNode'),
    ...placed,
    nodes: Type.Array(Name, { minItems: 1 }),
    combine: Type.Enum(['all-success', 'any-success', 'collect']),
  },
  CLOSED,
);

const FanInSchema = Type.Object(
  {
    strategy: Type.Enum(['append', 'partition', 'custom']),
    target: Type.Optional(Type.String()),
    partitions: Type.Optional(Paths),
    customNode: Type.Optional(Type.String()),
  },
  CLOSED,
);

const FanOutNodeSchema = Type.Object(
  {
    '@type': Type.Literal('FanOutNode'),
    ...placed,
    node: Name,
    source: Name,
    fanIn: FanInSchema,
    concurrency: Type.Optional(Type.Integer({ minimum: 1 })),
    itemKey: Type.Optional(Name),
  },
  CLOSED,
);

const DeepDAGNodeSchema = Type.Object(
  {
    '@type': Type.Literal('DeepDAGNode'),
    ...placed,
    dag: Name,
    stateMapping: Type.Optional(Type.Object({ input: Type.Optional(Paths), output: Type.Optional(Paths) }, CLOSED)),
  },
  CLOSED,
);

export const DAGSchema = Type.Object(
  {
    '@context': Type.Unknown(),
    '@id': Name,
    '@type': Type.Literal('DAG'),
    name: Name,
    version: Name,
    entrypoint: Name,
    nodes: Type.Array(Type.Union([SingleNodeSchema, ParallelNodeSchema, FanOutNodeSchema, DeepDAGNodeSchema]), {
      minItems: 1,
    }),
  },
  { $id: 'urn:decision-dag:flow', ...CLOSED },
);

export const CheckpointDataSchema = Type.Object(
  {
    version: Type.Literal('1'),
    dagName: Name,
    cursor: NameOrNull,
    state: Type.Unsafe<JsonObject>({ type: 'object' }),
    executedNodes: Type.Array(Type.String()),
    skippedNodes: Type.Array(Type.String()),
  },
  { $id: 'urn:decision-dag:flow-checkpoint', ...CLOSED },
);

/** A flow document. */
export type DAG = Static<typeof DAGSchema>;
export type SingleNode = Static<typeof SingleNodeSchema>;
export type ParallelNode = Static<typeof ParallelNodeSchema>;
export type FanOutNode = Static<typeof FanOutNodeSchema>;
export type DeepDAGNode = Static<typeof DeepDAGNodeSchema>;
export type Placement = SingleNode | ParallelNode | FanOutNode | DeepDAGNode;
export type FanInConfig = Static<typeof FanInSchema>;
export type CheckpointData = Static<typeof CheckpointDataSchema>;
