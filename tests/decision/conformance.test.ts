import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DAGExecutor } from '../../src/decision/executor.js';
import { BrokenDagError } from '../../src/decision/soundness.js';
import { describeShared, sharedPath } from '../support/shared.js';

describeShared('the recorded results of the Python original', () => {
  const lines = readFileSync(sharedPath('conformance/executor-cases.jsonl'), 'utf8').trim().split('\n');
  const records = lines.map((line) => JSON.parse(line));

  it.each(records.filter((record) => record.structurally_valid))('match for $name, traces included', (record) => {
    const executor = new DAGExecutor(record.dag);
    // The second round is answered from the cache.
    for (const { row, assignments, ...trace } of [...record.cases, ...record.cases]) {
      expect(executor.execute(row)).toStrictEqual({ assignments, trace });
    }
  });

  it.each(records.filter((record) => !record.structurally_valid))('are refused for $name', ({ dag }) => {
    expect(() => new DAGExecutor(dag)).toThrow(BrokenDagError);
  });
});
