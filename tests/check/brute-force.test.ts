import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { analyse } from '../../src/check/symbolic/attempts.js';
import { Execution } from '../../src/check/symbolic/execution.js';
import { DAGExecutor } from '../../src/decision/executor.js';
import { createInterpreter } from '../../src/decision/interpreter.js';
import { allRows, faultNamedBy, faultsAt, faultyDags, FIELD_SET, lossesBetween, partOf, runner } from './oracle.js';

const settings = (numRuns) => ({ seed: Number(process.env.SEED ?? 3), numRuns });
const errorsOf = (result) => result.findings.filter(({ severity }) => severity === 'error');

describe('on random DAGs, the proof', () => {
  it('finds exactly the faults and the unreachable nodes that brute force finds', () => {
    const seen = new Set();
    const property = fc.property(faultyDags, (dag) => {
      const [run, interpret, rows] = [runner(dag), createInterpreter(dag), allRows(dag)];
      const faults = new Set(rows.flatMap((row) => faultsAt(run, row)));
      const visited = new Set(rows.flatMap((row) => interpret(row).map(({ node }) => node.id)));

      const result = checkDag(dag, FIELD_SET);

      expect(new Set(errorsOf(result).map(faultNamedBy))).toEqual(faults);
      expect(result.ok).toBe(faults.size === 0);
      expect(result.unreachable_node_ids).toEqual(dag.nodes.map(({ id }) => id).filter((id) => !visited.has(id)));
      for (const fault of faults.size > 0 ? faults : ['proved']) seen.add(fault.split(' ')[0]);
    });
    fc.assert(property, settings(150));
    expect([...seen].sort()).toEqual([
      'absurd_value',
      'broken_rule',
      'invalid_value',
      'proved',
      'unset_parameter',
      'upgrade_worsens',
    ]);
  });

  it('gives witnesses that show their fault in the executor, and visit a node at fault', () => {
    const property = fc.property(faultyDags, (dag) => {
      const executor = new DAGExecutor(dag);
      const run = (row) => executor.execute(row).assignments;
      for (const finding of errorsOf(checkDag(dag, FIELD_SET))) {
        const { witness, baseline_witness, parameter, node_ids } = finding;
        expect(faultsAt(run, witness)).toContain(faultNamedBy(finding));
        if (baseline_witness) expect(lossesBetween(run(baseline_witness), run(witness))).toContain(partOf(parameter));
        if (finding.code === 'unset_parameter') continue;
        expect(executor.execute(witness).trace.visited_node_ids.some((id) => node_ids.includes(id))).toBe(true);
      }
    });
    fc.assert(property, settings(400));
  });

  it('gives witnesses from which no field can be dropped', () => {
    const property = fc.property(faultyDags, (dag) => {
      const run = runner(dag);
      for (const { code, witness, parameter } of errorsOf(checkDag(dag, FIELD_SET))) {
        if (code !== 'unset_parameter' && code !== 'invalid_value') continue;
        for (const field of Object.keys(witness)) {
          expect(run({ ...witness, [field]: null })[parameter]).not.toBe(run(witness)[parameter]);
        }
      }
    });
    fc.assert(property, settings(300));
  });

  it.each(['waiting', 'lockstep'])('knows which node has the last word for every row, at the %s pace', (pace) => {
    const property = fc.property(faultyDags, (tangle) => {
      const rival = (node) => (node.node_type === 'assignment' ? { ...node, assignments: { rival: node.id } } : node);
      const dag = { ...tangle, nodes: tangle.nodes.map(rival) };
      const run = runner(dag);
      const wrong = analyse([dag], FIELD_SET, 1e7, ([{ space }]) => {
        const values = new Execution(space, dag, pace).valueOf('rival');
        return allRows(dag).filter((row) => space.valueAt(values, row) !== run(row).rival);
      });
      expect(wrong).toEqual([]);
    });
    fc.assert(property, settings(150));
  });
});
