import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { DAGExecutor } from '../../src/decision/executor.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { realDag } from './real-dags.js';

const WALL = 'FacadeCavityInsulationRValue';
const ROOF = 'RoofCavityInsulationRValue';
const WATER = 'DHWFlowRatePerPerson';
const NEVER_SET =
  'FacadeExteriorFinish FacadeInteriorFinish RoofExteriorFinish RoofInteriorFinish RoofInteriorInsulationRValue SlabExteriorFinish SlabInsulationPlacement SlabInteriorFinish'.split(
    ' ',
  );

/** A known fault, then for each part of it: the code, the parameter, and the value that the witness must give it. */
const KNOWN_FAULTS = [
  ['W1', ['broken_rule', ROOF, 3.5]],
  ['W2', ['broken_rule', WALL, 3], ['broken_rule', ROOF, 5]],
  ['W3', ['broken_rule', WALL, 3.5], ['broken_rule', ROOF, 8]],
  ['W4', ['broken_rule', WALL, 4], ['broken_rule', ROOF, 10]],
  ['W5', ['absurd_value', WATER, 0.00002]],
  ['W6', ['ignored_value', 'VentFlowRatePerPerson', 0.004], ['ignored_value', 'VentFlowRatePerArea', 0.0003]],
  ['W7', ['upgrade_worsens', 'InfiltrationACH', 0.5]],
  ['W10', ['inverted_setback', 'WeekendSetback', 0.9], ['inverted_setback', 'SummerSetback', 0.9]],
  ['L1', ...NEVER_SET.map((name) => ['silent_default', name, undefined])],
  ['L2', ['broken_rule', ROOF, 3.5]],
  ['L3', ['broken_rule', WALL, 2.5], ['broken_rule', ROOF, 5]],
  ['L4', ['broken_rule', WALL, 3.5], ['broken_rule', ROOF, 8]],
  ['L5', ['broken_rule', WALL, 3], ['broken_rule', ROOF, 8]],
  ['L6', ['invalid_value', 'EPWURI', 'USA_MA_Boston-Logan.Intl.AP.725090_TMY3.epw']],
  ['L7', ['absurd_value', WATER, 0.00003], ['absurd_value', WATER, 0.000035]],
  ['L8', ['ignored_value', 'VentFlowRatePerArea', 0.0002]],
  ['L9', ['unusual_value', 'VentFlowRatePerPerson', 0.0003]],
  [
    'L10',
    ['upgrade_worsens', 'InfiltrationACH', 0.5],
    ['upgrade_worsens', WALL, 3],
    ['upgrade_worsens', 'SlabInsulationRValue', 1.5],
  ],
  ['L13', ['inverted_setback', 'WeekendSetback', 0.95]],
];

describeShared('against the recorded truth, the proof', () => {
  it('gives the coverage and the unreachable nodes of all 60 random DAGs', () => {
    const lines = readFileSync(sharedPath('conformance', 'executor-cases.jsonl'), 'utf8').trim().split('\n');
    const random = lines.map((line) => JSON.parse(line)).filter(({ kind }) => kind === 'random');
    expect(random).toHaveLength(60);
    for (const { name, dag, field_set, always_assigned, sometimes_unassigned, unreachable_node_ids } of random) {
      const { coverage, unreachable_node_ids: unreachable } = checkDag(dag, field_set);
      expect([coverage.always.sort(), coverage.sometimes.sort(), unreachable.sort()], name).toEqual(
        [always_assigned, sometimes_unassigned, unreachable_node_ids].map((names) => names.sort()),
      );
      expect(coverage.always.length + coverage.sometimes.length + coverage.never.length).toBe(72);
    }
  });

  it.each(KNOWN_FAULTS)('reports %s, with a witness that shows it', async (fault, ...parts) => {
    const { dag, fieldSet } = await realDag(fault.startsWith('W') ? 'ma-working' : 'ma-last');
    const executor = new DAGExecutor(dag);
    const shown = checkDag(dag, fieldSet)
      .findings.filter(({ witness }) => witness)
      .map(({ code, parameter, witness }) => [code, parameter, executor.execute(witness).assignments[parameter]]);
    for (const part of parts) expect(shown).toContainEqual(part);
  });

  it('blames both the upgrade that sets an R value and the component that set the structure', async () => {
    const { dag, fieldSet } = await realDag('ma-working');
    const finding = checkDag(dag, fieldSet).findings.find(({ message }) => message.startsWith(`${ROOF} 10 `));
    expect(finding.node_ids).toEqual(expect.arrayContaining(['apply_weatherization', 'env_pre1940']));
  });
});
