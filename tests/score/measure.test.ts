import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scoreDag } from '../../src/score/score-dag.js';
import { cli, scratch } from '../support/cli.js';

const fieldSet = { fields: [{ name: 'year', field_type: 'numeric', min_value: 1800, max_value: 2030 }] };
const setting = (id, assignments) => ({ node_type: 'assignment', id, description: '', assignments });
const dagOf = (older, newer = older, more = {}) => ({
  description: '',
  components: [],
  entry_node_ids: ['age'],
  nodes: [
    {
      node_type: 'condition',
      id: 'age',
      description: '',
      branches: [{ condition: { field: 'year', operator: 'lt', value: 1970 }, target_node_id: 'older' }],
      default_target_id: 'newer',
    },
    setting('older', older),
    setting('newer', newer),
  ],
  ...more,
});
const dag = dagOf({ InfiltrationACH: 1, HeatingFuel: 'FuelOil' }, { InfiltrationACH: 0.5, HeatingFuel: 'NaturalGas' });

function file(text, name = 'truth.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

const TRUTH = `year,town,weight,InfiltrationACH,HeatingFuel
1900,A,3,1.25,FuelOil
2000,A,1,0.5,electricity
2000,B,4,,NaturalGas
`;

describe('a score', () => {
  it('weighs rows, skips blanks and compares with the national constant', async () => {
    const { overall } = await scoreDag(dag, file(TRUTH), fieldSet);
    expect(overall.numeric).toMatchObject([{ rows: 2, baseline: 0.75, error: 0.75 / 4, baseline_error: 1.75 / 4 }]);
    expect(overall.mean_ratio).toBeCloseTo(0.75 / 1.75);
    expect(overall.categorical).toMatchObject([{ accuracy: 7 / 8, share_distance: 1 / 8, baseline_accuracy: 0.5 }]);
  });

  it("takes the table's own median as the constant on request, and slices by any column", async () => {
    const { slices } = await scoreDag(dag, file(TRUTH), fieldSet, { baseline: 'table', by: 'town' });
    expect(slices).toMatchObject([
      { slice: 'A', rows: 2, numeric: [{ baseline: 1.25 }] },
      { slice: 'B', rows: 1, mean_ratio: null, numeric: [] },
    ]);
  });

  it("sums a roof's layers, with the default of one that is left unset", async () => {
    const truth = file('year,RoofCavityInsulationRValue,RoofInteriorInsulationRValue\n1900,5,1\n');
    const { overall } = await scoreDag(dagOf({ RoofCavityInsulationRValue: 3 }), truth, fieldSet);
    expect(overall.numeric).toMatchObject([{ parameter: 'roof_insulation_r', true_mean: 6, predicted_mean: 5.5 }]);
  });

  it('takes the bare structure off a whole assembly of the released target', async () => {
    const released = dagOf({ FacadeRValue: 2.2884 }, undefined, { target: 'flatmodel-1.3' });
    const { overall } = await scoreDag(released, file('year,wall_insulation_r\n1900,2\n'), fieldSet);
    expect(overall.numeric[0].error).toBeCloseTo(0);
  });

  it('gives a DAG no credit for rows that it leaves unset', async () => {
    const { overall, notices } = await scoreDag(dagOf({}), file(TRUTH), fieldSet);
    expect(overall.mean_ratio).toBe(1);
    expect(notices).toContain('The DAG sets no InfiltrationACH for 2 rows; the baseline stands in.');
  });

  it.each([
    ['year,InfiltrationACH\n1900,1\n1900,leaky\n', {}, /row 2, column "InfiltrationACH": "leaky" is not a number/],
    ['year,HeatingFuel\n1900,Natural Gas\n', {}, /Did you mean "NaturalGas"/],
    ['year,weight,InfiltrationACH\n1900,-1,1\n', {}, /"-1" is negative/],
    ['year,ach\n1900,1\n', {}, /no known values to score/],
    ['built,InfiltrationACH\n1900,1\n', {}, /none of the columns that the DAG tests: "year"/],
    [TRUTH, { by: 'twon' }, /no column "twon".*Did you mean "town"/],
  ])('refuses a table that it cannot score (%#)', async (text, options, message) => {
    await expect(scoreDag(dag, file(text), fieldSet, options)).rejects.toThrow(message);
  });

  it('is printed by the command as tables, or as JSON', async () => {
    const args = [
      'score',
      file(JSON.stringify(dag), 'dag.json'),
      file(TRUTH),
      '--fields',
      file(JSON.stringify(fieldSet), 'fields.json'),
    ];
    const [text, json] = await Promise.all([cli([...args, '--by', 'town']), cli([...args, '--json'])]);
    expect(text).toMatchObject({ status: 0, stdout: expect.stringContaining('Slice "A": 2 rows, mean ratio 0.43') });
    expect(JSON.parse(json.stdout).overall.categorical[0].accuracy).toBe(7 / 8);
  });
});
