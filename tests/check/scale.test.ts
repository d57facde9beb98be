import { describe, expect, it } from 'vitest';
import { chainOfAssignments, chainOfConditions, exploding, forest, grouped } from '../../bench/support/proof-dags.js';
import { checkDag } from '../../src/check/check-dag.js';
import { DAGExecutor } from '../../src/decision/executor.js';
import { getTarget } from '../../src/target/targets.js';

const { parameters } = getTarget();

describe('the proof', () => {
  it.each([
    ['500 nodes over 30 fields in 10 groups', () => grouped(parameters, { groups: 10, stages: 10, fieldsPerGroup: 3 })],
    ['ten times that', () => grouped(parameters, { groups: 10, stages: 100, fieldsPerGroup: 30 })],
    [
      'one group with fan-outs and re-joins over 40 fields',
      () => grouped(parameters, { groups: 1, stages: 40, fieldsPerGroup: 40 }),
    ],
    ['groups that override each other', () => grouped(parameters, { groups: 100, stages: 3, fieldsPerGroup: 3 })],
    ['a chain of 10,000 assignments', () => chainOfAssignments(parameters, 10_000)],
    ['a chain of 10,000 tests of one field', () => chainOfConditions(parameters, 10_000)],
    ['a chain of 10,000 tests of as many fields', () => chainOfConditions(parameters, 10_000, { ownFields: true })],
  ])('proves %s', (_, build) => {
    const { dag, fieldSet } = build();
    expect(checkDag(dag, fieldSet)).toMatchObject({ ok: true, unreachable_node_ids: [] });
  });

  it('finds the one bad node among 10^22 classes of row', () => {
    const { dag, fieldSet } = grouped(parameters, { groups: 10, stages: 10, fieldsPerGroup: 3 });
    dag.nodes.find(({ id }) => id === 'g6_9_end').assignments.InfiltrationACH = 12;
    const [finding] = checkDag(dag, fieldSet).findings;
    expect(finding).toMatchObject({ code: 'absurd_value', node_ids: ['g6_9_end'] });
    expect(new DAGExecutor(dag).execute(finding.witness).assignments.InfiltrationACH).toBe(12);
  });

  it('proves deep trees over shared fields, and finds one bad leaf in them', () => {
    const { dag, fieldSet } = forest(parameters, 5000);
    const { ok, unreachable_node_ids: unreachable } = checkDag(dag, fieldSet);
    expect(ok).toBe(true);
    const leaf = dag.nodes.findLast(({ id, assignments }) => assignments && !unreachable.includes(id));
    leaf.assignments.InfiltrationACH = 7;
    const [finding] = checkDag(dag, fieldSet).findings;
    expect(finding).toMatchObject({ code: 'absurd_value', node_ids: [leaf.id] });
    expect(new DAGExecutor(dag).execute(finding.witness).assignments.InfiltrationACH).toBe(7);
  });

  it('answers "undecided", never "proved", for a sound DAG that is built to explode', () => {
    const { dag, fieldSet } = exploding(parameters);
    expect(checkDag(dag, fieldSet, { budget: 500_000 })).toMatchObject({
      ok: false,
      verdict: 'undecided',
      findings: [{ code: 'undecided', severity: 'error' }],
      coverage: { always: expect.arrayContaining(['InfiltrationACH']), never: expect.arrayContaining(['Width']) },
    });
  });

  it('refuses a budget that is no amount', () => {
    const { dag, fieldSet } = chainOfAssignments(parameters, 1);
    expect(() => checkDag(dag, fieldSet, { budget: NaN })).toThrow(/budget/);
  });
});
