import { Type, type Static } from '../schema/typebox.js';

export const DAG_FORMAT_VERSION = 1;

export const OPERATORS = [
  'eq',
  'neq',
  'lt',
  'lte',
  'gt',
  'gte',
  'in',
  'not_in',
  'contains',
  'is_missing',
  'is_not_missing',
] as const;

// Values stay open here, as in the Python original: whether they fit is a finding of the check, not a failure to load.
const AssignmentsSchema = Type.Record(Type.String(), Type.Unknown());

export const ConditionSchema = Type.Object({
  field: Type.String(),
  operator: Type.Enum(OPERATORS),
  value: Type.Optional(Type.Unknown()),
});

const described = {
  id: Type.String(),
  description: Type.String({ description: 'The stated reason, with the source of its figures.', default: '' }),
  group: Type.Optional(Type.String({ description: 'The parameter group that it was drafted for.' })),
};

export const ComponentSchema = Type.Object({
  ...described,
  name: Type.String({ default: '' }),
  assignments: AssignmentsSchema,
});

export const ConditionNodeSchema = Type.Object({
  node_type: Type.Literal('condition'),
  ...described,
  branches: Type.Array(Type.Object({ condition: ConditionSchema, target_node_id: Type.String() })),
  default_target_id: Type.Optional(Type.Union([Type.String(), Type.Null()])),
});

export const AssignmentNodeSchema = Type.Object({
  node_type: Type.Literal('assignment'),
  ...described,
  assignments: AssignmentsSchema,
  next_node_ids: Type.Optional(Type.Array(Type.String())),
});

const ComponentRefNodeSchema = Type.Object({
  node_type: Type.Literal('component_ref'),
  ...described,
  component_id: Type.String(),
  next_node_ids: Type.Optional(Type.Array(Type.String())),
});

export const DecisionDagSchema = Type.Object(
  {
    format_version: Type.Optional(Type.Integer({ minimum: 1 })),
    target: Type.Optional(Type.String({ description: 'The target that it was made for.' })),
    description: Type.String({ default: '' }),
    components: Type.Array(ComponentSchema, { default: [] }),
    nodes: Type.Array(Type.Union([ConditionNodeSchema, AssignmentNodeSchema, ComponentRefNodeSchema])),
    entry_node_ids: Type.Array(Type.String()),
  },
  { $id: 'urn:decision-dag:dag' },
);

export type Operator = (typeof OPERATORS)[number];
export type Assignments = Static<typeof AssignmentsSchema>;
export type Condition = Static<typeof ConditionSchema>;
export type Component = Static<typeof ComponentSchema>;
export type ConditionNode = Static<typeof ConditionNodeSchema>;
export type AssignmentNode = Static<typeof AssignmentNodeSchema>;
export type ComponentRefNode = Static<typeof ComponentRefNodeSchema>;
export type DagNode = ConditionNode | AssignmentNode | ComponentRefNode;
export type DecisionDag = Static<typeof DecisionDagSchema>;

/** One building's field values. Absent and null both mean missing. */
export type Row = Readonly<Record<string, unknown>>;
