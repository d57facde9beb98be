import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { validateDagStructure } from '../../src/check/structure.js';
import { dagToJson, loadDag, parseDag } from '../../src/documents/dag.js';
import { loadFieldSet, parseFieldSet } from '../../src/documents/field-set.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { DAG, FIELDS, saved } from './samples.js';

async function conditionValue(condition, fieldSet) {
  const text = `entry_node_ids: [1]
nodes:
  - { node_type: condition, id: 1, branches: [{ condition: { ${condition} }, target_node_id: 2 }] }`;
  return (await loadDag(saved(text), fieldSet)).nodes[0].branches[0].condition.value;
}

describe('a DAG', () => {
  it.each([
    [
      'in',
      '[yes, no, 1980_2000, 0101, 1.50, None, true, 2, 2.0, 2.5, "3"]',
      ['yes', 'no', '1980_2000', '0101', '1.50', 'None', 'true', 2, 2, 2.5, '3'],
    ],
    ['lt', '1.50', 1.5],
    ['gte', '"1950"', 1950],
    ['contains', '12', '12'],
    ['is_missing', 'null', undefined],
  ])('reads the YAML value of %s %s by its operator and spelling', async (operator, typed, value) => {
    expect(await conditionValue(`field: f, operator: ${operator}, value: ${typed}`)).toEqual(value);
  });

  it("reads a value by its field's type when the field set is given", async () => {
    expect(await conditionValue('field: fuel, operator: in, value: [2, 2.0]', FIELDS)).toEqual(['2', '2.0']);
    expect(await conditionValue('field: année, operator: in, value: [1.50, "1950"]', FIELDS)).toEqual([1.5, 1950]);
  });

  it('leaves values in memory for the check to judge', () => {
    const dag = structuredClone(DAG);
    dag.components[0].assignments = { InfiltrationACH: '0.9', WWR: null, NFloors: [true] };
    expect(parseDag(dag)).toEqual(dag);
  });

  it('is stored with its version first, and reads back', async () => {
    expect(dagToJson(DAG)).toMatch(/^\{\n {2}"format_version": 1,/);
    expect(await loadDag(saved(dagToJson(DAG)))).toEqual({ format_version: 1, ...DAG });
  });

  it('of 10,000 nodes loads, and a fault in its last node has its line', async () => {
    const text = dagToJson({
      ...DAG,
      nodes: Array.from({ length: 10_000 }, (_, id) => ({ ...DAG.nodes[0], id: `n${id}` })),
    });
    expect((await loadDag(saved(text))).nodes).toHaveLength(10_000);
    const at = text.lastIndexOf('"lt"');
    const line = text.slice(0, at).split('\n').length;
    await expect(loadDag(saved(`${text.slice(0, at)}"<"${text.slice(at + 4)}`))).rejects.toThrow(
      `line ${line}: nodes[9999].branches[0].condition.operator must be one of "eq"`,
    );
  });

  it.each([
    ['next_node_ids', 'next_nodes', /line \d+: nodes\[1\].next_nodes .*Did you mean "next_node_ids"/],
    ['"component_ref"', '"component"', /nodes\[1\].node_type .*Did you mean "component_ref"/],
    ['"node_type": "condition",', '', /nodes\[0\].node_type is missing/],
    ['"format_version": 1', '"format_version": "2"', /format version 2/],
  ])('is refused when %s becomes %s', async (from, to, message) => {
    await expect(loadDag(saved(dagToJson(DAG).replace(from, to)))).rejects.toThrow(message);
  });
});

describeShared("the Python original's DAGs", () => {
  it('load with their values unchanged, from JSON and from YAML', async () => {
    const lines = readFileSync(sharedPath('conformance', 'executor-cases.jsonl'), 'utf8').trim().split('\n');
    expect(lines).toHaveLength(77);
    for (const { dag, field_set } of lines.map((line) => JSON.parse(line))) {
      const expected = JSON.parse(JSON.stringify(dag), (_key, value) => value ?? undefined);
      const fieldSet = field_set && parseFieldSet(field_set);
      expect(parseDag(dag)).toEqual(expected);
      expect(await loadDag(saved(JSON.stringify(dag, null, 1)), fieldSet)).toEqual(expected);
      expect(await loadDag(saved(stringify(dag)))).toEqual(expected);
    }
  });
});

it('the samples in docs/formats.md load', async () => {
  const page = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8');
  const [fields, dag] = page.match(/^```yaml[^]*?^```/gm).map((sample) => saved(sample));
  expect((await loadFieldSet(fields)).fields[1].upgrade_order).toEqual(['no', 'yes']);
  expect(validateDagStructure(await loadDag(dag), await loadFieldSet(fields))).toEqual([]);
});
