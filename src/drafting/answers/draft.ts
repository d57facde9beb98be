import { OPERATORS, type Assignments, type DagNode, type DecisionDag } from '../../decision/format.js';
import { isRecord } from '../../schema/json-schema.js';
import { Type, type Static } from '../../schema/typebox.js';
import { quote } from '../../support/text.js';
import { CLOSED, readAnswer, type Reading } from './reading.js';

// Strict structured output has no open maps, so on the wire assignments are a list of pairs.
const scalar = Type.Union([Type.Number(), Type.String()]);
const pairs = Type.Array(
  Type.Object({ parameter: Type.Unsafe<string>({ $ref: '#/$defs/parameter' }), value: scalar }, CLOSED),
);
const ids = Type.Array(Type.String());
const described = { id: Type.String(), description: Type.String() };

const BranchSchema = Type.Object(
  {
    field: Type.String(),
    operator: Type.Enum(OPERATORS, { type: 'string' }),
    value: Type.Union([Type.Number(), Type.String(), Type.Array(scalar), Type.Null()]),
    target_node_id: Type.String(),
  },
  CLOSED,
);

const NodeSchema = Type.Union([
  Type.Object(
    {
      node_type: Type.Literal('condition'),
      ...described,
      branches: Type.Array(BranchSchema),
      default_target_id: Type.Union([Type.String(), Type.Null()]),
    },
    CLOSED,
  ),
  Type.Object({ node_type: Type.Literal('assignment'), ...described, assignments: pairs, next_node_ids: ids }, CLOSED),
  Type.Object(
    { node_type: Type.Literal('component_ref'), ...described, component_id: Type.String(), next_node_ids: ids },
    CLOSED,
  ),
]);

// Any name is read here: the check explains a wrong one better than a schema can.
const DraftAnswerSchema = Type.Object(
  {
    description: Type.String(),
    components: Type.Array(Type.Object({ ...described, name: Type.String(), assignments: pairs }, CLOSED)),
    nodes: Type.Array(NodeSchema),
    entry_node_ids: ids,
  },
  { ...CLOSED, $defs: { parameter: { type: 'string' } } },
);

type DraftAnswer = Static<typeof DraftAnswerSchema>;
type Pairs = Static<typeof pairs>;

export function draftAnswerSchema(parameters: readonly string[]): object {
  return { ...DraftAnswerSchema, $defs: { parameter: { type: 'string', enum: parameters } } };
}

export function readDraftAnswer(text: string): Reading<DecisionDag> {
  const reading = readAnswer(text, DraftAnswerSchema, toDraftAnswer);
  if ('problems' in reading) return reading;
  const problems = contradictions(reading.value);
  return problems.length > 0 ? { problems } : { value: toDag(reading.value) };
}

function contradictions({ components, nodes }: DraftAnswer): string[] {
  return [...components, ...nodes].flatMap((part) => {
    if (!('assignments' in part)) return [];
    const final = toAssignments(part.assignments);
    const overridden = part.assignments.filter(({ parameter, value }) => final[parameter] !== value);
    return overridden.map(({ parameter }) => `${quote(part.id)} gives ${quote(parameter)} two different values.`);
  });
}

function toAssignments(list: Pairs): Assignments {
  return Object.fromEntries(list.map(({ parameter, value }) => [parameter, value]));
}

function toDag({ description, components, nodes, entry_node_ids }: DraftAnswer): DecisionDag {
  const toNode = (node: DraftAnswer['nodes'][number]): DagNode => {
    if (node.node_type === 'component_ref') return node;
    if (node.node_type === 'assignment') return { ...node, assignments: toAssignments(node.assignments) };
    return {
      ...node,
      branches: node.branches.map(({ target_node_id, ...condition }) => ({ condition, target_node_id })),
    };
  };
  return {
    description,
    components: components.map((component) => ({ ...component, assignments: toAssignments(component.assignments) })),
    nodes: nodes.map(toNode),
    entry_node_ids,
  };
}

type Loose = Record<string, unknown>;

const mapObjects = (list: unknown, change: (item: Loose) => unknown): unknown =>
  Array.isArray(list) ? list.map((item: unknown) => (isRecord(item) ? change(item) : item)) : list;

/**
 * Puts a DAG into the wire's shape. It also takes an answer that is anywhere between the two shapes, as models with no
 * enforced schema write them, and leaves what it does not recognise for the schema to refuse.
 */
export function toDraftAnswer(dag: unknown): unknown {
  if (!isRecord(dag)) return dag;
  return {
    description: dag.description,
    components: mapObjects(dag.components ?? [], ({ id, name, description, assignments }) => ({
      id,
      description,
      name: name ?? id,
      assignments: toPairs(assignments),
    })),
    nodes: mapObjects(dag.nodes, toAnswerNode),
    entry_node_ids: dag.entry_node_ids,
  };
}

function toAnswerNode(node: Loose): Loose {
  const common = { node_type: node.node_type, id: node.id, description: node.description };
  if (node.node_type === 'condition') {
    const branches = mapObjects(node.branches, (branch) => {
      const { field, operator, value = null } = isRecord(branch.condition) ? branch.condition : branch;
      return { field, operator, value, target_node_id: branch.target_node_id };
    });
    return { ...common, branches, default_target_id: node.default_target_id ?? null };
  }
  const sets =
    node.node_type === 'assignment' ? { assignments: toPairs(node.assignments) } : { component_id: node.component_id };
  return { ...common, ...sets, next_node_ids: node.next_node_ids ?? [] };
}

function toPairs(assignments: unknown): unknown {
  return isRecord(assignments)
    ? Object.entries(assignments).map(([parameter, value]) => ({ parameter, value }))
    : assignments;
}
