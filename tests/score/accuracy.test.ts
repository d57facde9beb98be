import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { loadDag } from '../../src/documents/dag.js';
import { loadFieldSet } from '../../src/documents/field-set.js';
import { profileInventory } from '../../src/profile/profile.js';
import { scoreDag } from '../../src/score/score-dag.js';
import { draft } from '../reference/support.js';
import { ROOT, scratch } from '../support/cli.js';
import { describeShared, sharedPath } from '../support/shared.js';

const SAMPLED = sharedPath('stock/truth-resstock-sampled.csv');
const SPARSE_COLUMNS = 9;
const SLOW = 120_000;

const sliceOf = ({ slices }, name) => slices.find(({ slice }) => slice === name);
const scoreOf = ({ numeric, categorical }, name) =>
  [...numeric, ...categorical].find(({ parameter }) => parameter === name);

/** A scratch copy of the sampled set, with each line's cells passed through `change`; undefined drops the line. */
function rewritten(change) {
  const lines = readFileSync(SAMPLED, 'utf8').trim().split(/\r?\n/);
  const path = join(scratch(), 'homes.csv');
  writeFileSync(path, lines.flatMap((line, index) => change(line.split(','), index)?.join(',') ?? []).join('\n'));
  return path;
}

function expectFuelSharesKept(slice) {
  expect(scoreOf(slice, 'HeatingFuel').share_distance).toBeLessThanOrEqual(0.06);
  expect(scoreOf(slice, 'DHWFuel').share_distance).toBeLessThanOrEqual(0.06);
}

describeShared("the score of the Python original's DAG", () => {
  it('is the published one', async () => {
    const typologies = { multifamily_2_4: 'small_multifamily_2_4', multifamily_5_plus: '', mobile_home: '' };
    const truth = rewritten((cells, index) => [
      ...cells,
      index === 0 ? 'building_typology' : (typologies[cells[6]] ?? cells[6]),
    ]);
    const fieldSet = await loadFieldSet(sharedPath('conformance/ma-working.fields.yaml'));
    const dag = await loadDag(sharedPath('conformance/ma-working.dag.json'));
    const slice = sliceOf(await scoreDag(dag, truth, fieldSet), 'MA');
    expect(slice.mean_ratio).toBeCloseTo(1.21, 2);
    expect(slice.numeric).toHaveLength(11);
    for (const [name, ratio] of Object.entries({
      wall_insulation_r: 1.03,
      roof_insulation_r: 1.21,
      OccupantDensity: 2.13,
    })) {
      expect(scoreOf(slice, name).ratio).toBeCloseTo(ratio, 2);
    }
    expect(scoreOf(slice, 'HeatingFuel').accuracy).toBeCloseTo(0.33, 2);
    expect(scoreOf(slice, 'HeatingFuel').share_distance).toBeCloseTo(0.39, 2);
  });
});

describeShared('one reference DAG for all US homes', () => {
  let score;
  beforeAll(async () => {
    const fieldSet = await loadFieldSet(join(ROOT, 'examples/us-homes.fields.yaml'));
    const { dag } = draft(fieldSet);
    score = (path, options) => scoreDag(dag, path, fieldSet, options);
  }, SLOW);

  it('has a mean ratio of at most 0.85 on both slices, without draws', async () => {
    const { slices } = await score(SAMPLED, { draws: false });
    expect(slices.map(({ slice }) => slice)).toEqual(['MA', 'national']);
    for (const { mean_ratio } of slices) expect(mean_ratio).toBeLessThanOrEqual(0.85);
  });

  it('keeps the fuel shares of Massachusetts with draws, under any seed', async () => {
    const slices = await Promise.all(
      ['0', '1', '2'].map(async (seed) => sliceOf(await score(SAMPLED, { seed }), 'MA')),
    );
    slices.forEach(expectFuelSharesKept);
    expect(new Set(slices.map(({ mean_ratio }) => mean_ratio)).size).toBe(3);
  });

  it('is scored on weighted survey rows as the published baselines are', async () => {
    const setpoints = sliceOf(await score(sharedPath('stock/truth-recs2020.csv')), 'MA');
    expect(scoreOf(setpoints, 'HeatingSetpointBase').rows).toBe(550);
    expect(scoreOf(setpoints, 'HeatingSetpointBase').baseline_error).toBeCloseTo(1.447, 3);
    const households = sliceOf(await score(sharedPath('stock/truth-recs2015.csv')), 'other_divisions');
    expect(scoreOf(households, 'HeatingFuel').baseline_accuracy).toBeCloseTo(0.51, 2);
    expect(scoreOf(households, 'HeatingFuel').accuracy).toBeGreaterThan(0.51);
  });
});

describeShared('a reference DAG from the profile of one slice', () => {
  it.each(['MA', 'national'])(
    'meets the bounds for %s',
    async (name) => {
      const sparse = rewritten((cells, index) =>
        index === 0 || cells[1] === name ? cells.slice(0, SPARSE_COLUMNS) : undefined,
      );
      const { fieldSet } = await profileInventory(sparse);
      const { dag } = draft(fieldSet);
      expect(sliceOf(await scoreDag(dag, SAMPLED, fieldSet, { draws: false }), name).mean_ratio).toBeLessThanOrEqual(
        0.85,
      );
      expectFuelSharesKept(sliceOf(await scoreDag(dag, SAMPLED, fieldSet), name));
    },
    SLOW,
  );
});
