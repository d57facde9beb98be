import type { DecisionDag } from '../../decision/format.js';
import { testedFields } from '../../decision/graph.js';
import type { FieldSet } from '../../fields/format.js';
import { count, quote } from '../../support/text.js';
import { describeCondition } from '../condition-fit.js';
import type { Finding } from '../findings.js';
import { NO_ROWS } from '../symbolic/diagrams.js';
import type { Execution } from '../symbolic/execution.js';

const warning = (code: string, message: string, node_ids: string[] = []): Finding => ({
  code,
  severity: 'warning',
  message,
  node_ids,
});

export function unreachableIds(execution: Execution): string[] {
  return execution.dag.nodes.filter((node) => execution.reach(node) === NO_ROWS).map(({ id }) => id);
}

export function unreachableNodes(ids: string[]): Finding[] {
  const message = `No row reaches ${count(ids.length, 'node')}. Nothing leads there, or only branches that no row takes.`;
  return ids.length === 0 ? [] : [warning('unreachable_node', message, ids)];
}

export function deadBranches(execution: Execution): Finding[] {
  const { space } = execution;
  return execution.dag.nodes.flatMap((node) => {
    const arriving = execution.reach(node);
    if (node.node_type !== 'condition' || arriving === NO_ROWS) return [];
    const taken = execution.branchRows(node);
    const dead = node.branches.filter((_, index) => space.diagrams.and(arriving, taken[index]!) === NO_ROWS);
    if (dead[0] === undefined) return [];
    const { condition } = dead[0];
    const why =
      space.rowsWhere(condition) === NO_ROWS ? 'no value of the field passes it' : 'earlier tests leave no row for it';
    const more =
      dead.length > 1 ? ` The node has ${count(dead.length - 1, 'more such branch', 'more such branches')}.` : '';
    return [
      warning('dead_branch', `No row takes the branch ${describeCondition(condition)}: ${why}.${more}`, [node.id]),
    ];
  });
}

export function unusedComponents(dag: DecisionDag): Finding[] {
  const used = new Set(dag.nodes.flatMap((node) => (node.node_type === 'component_ref' ? [node.component_id] : [])));
  const unused = dag.components.filter(({ id }) => !used.has(id));
  return unused.map(({ id }) => warning('unused_component', `No node applies the component ${quote(id)}.`));
}

export function unusedFields(dag: DecisionDag, fieldSet: FieldSet): Finding[] {
  const directColumns = Object.values(fieldSet.direct ?? {}).map(({ column }) => column);
  const used = new Set([...testedFields(dag), ...directColumns, fieldSet.id_column]);
  const unused = fieldSet.fields.filter(({ name }) => !used.has(name));
  return unused.map(({ name }) => ({
    ...warning('unused_field', `No node tests the field ${quote(name)}, so it changes nothing.`),
    field: name,
  }));
}
