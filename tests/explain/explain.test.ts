import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { explainBuilding } from '../../src/explain/explain.js';
import { parameterLabel } from '../../src/explain/labels.js';
import { getTarget, TARGET_IDS } from '../../src/target/targets.js';
import { cli, scratch } from '../support/cli.js';
import { appliedRows, editDag, reviewFolder } from '../support/review-folder.js';
import { homes } from '../support/review.js';

const explainValue = async (folder, id, parameter, options) =>
  (await explainBuilding(folder, id, { parameter, ...options })).buildings[0].parameters[0];

let folder;
beforeAll(async () => (folder = await reviewFolder()));

describe('an explanation', () => {
  it.each([[{}], [{ seed: 'other', weather: 'https://example.org/town.zip' }], [{ draws: false }]])(
    'gives every building the values, status and notes that apply does (%j)',
    async (settings) => {
      const run = await reviewFolder({ ...homes(), ...settings });
      const rows = await appliedRows(run);
      expect(rows).toHaveLength(16);
      for (const [index, applied] of rows.entries()) {
        const { buildings } = await explainBuilding(run, applied.id);
        const { id, status, notes, parameters } = buildings.find(({ row }) => row === index + 1);
        const values = Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
        expect({ id, ...values, status, notes }).toEqual({ EPWURI: null, ...applied });
      }
    },
  );

  it('names the branches, the component, what it overrode, the reason and the call', async () => {
    const call = { id: 'envelope-2', model: 'groq:test-model', attempt: 2, documents: ['Town survey'] };
    expect(await explainValue(folder, 'a1', 'InfiltrationACH')).toMatchObject({
      value: 1.1,
      origin: 'derived',
      path: [{ node_id: 'age', condition: { operator: 'lt', value: 1950 }, values: { year: 1900 } }],
      set_by: {
        node: { id: 'old' },
        component: { id: 'leaky', reason: 'From blower-door tests.', authorship: { status: 'drafted', call } },
      },
      overrode: [{ value: 0.5, node: { id: 'typical' } }],
    });
  });

  it.each([
    ['a1', 'NFloors', 'read', /the column floors/],
    ['a1', 'WWR', 'read', /Fixed by the field set/],
    ['a1', 'Width', 'derived', /from area and floors/],
    ['a2', 'Width', 'derived', /floor area and the storeys/],
    ['a1', 'HeatingFuel', 'derived', /from fuel/],
    ['u1', 'HeatingFuel', 'drawn', /by chance/],
    ['a2', 'NFloors', 'defaulted', /DAG's default/],
    ['a1', 'SlabInsulationRValue', 'defaulted', /target's default/],
    ['a1', 'EPWURI', 'unset', /Nothing/],
  ])('says that for %s, %s was %s', async (id, parameter, origin, how) => {
    expect(await explainValue(folder, id, parameter)).toMatchObject({ origin, how: expect.stringMatching(how) });
  });

  it('credits the footprint, not the floor area, for sides that come from an outline', async () => {
    const ring = [
      [0, 0],
      [0.0002, 0],
      [0.0002, 0.0001],
      [0, 0.0001],
      [0, 0],
    ];
    const properties = { id: 'f', year: 1900, fuel: 'oil', floors: 2, area: 300 };
    const feature = { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
    const inventory = join(scratch(), 'homes.geojson');
    writeFileSync(inventory, JSON.stringify({ type: 'FeatureCollection', features: [feature] }));
    expect(await explainValue(folder, 'f', 'Width', { inventory })).toMatchObject({
      value: expect.closeTo(22.26, 1),
      how: 'Worked out from the footprint.',
    });
  });

  it('calls a value drawn only if another draw would change it', async () => {
    const run = await reviewFolder();
    editDag(run, (dag, part) => {
      for (const id of ['oil', 'gas']) part(id).assignments.CoolingFuel = 'Electricity';
    });
    expect(await explainValue(run, 'u1', 'CoolingFuel')).toMatchObject({ origin: 'defaulted', path: { length: 2 } });
  });

  it('tells the most likely choice from a draw, and a stand-in from a cell', async () => {
    const { fieldSet, ...rest } = homes();
    fieldSet.direct.F2FHeight = { column: 'floors', unit: 'ft', value: 10, missing_values: [1, 2, 3] };
    const run = await reviewFolder({ ...rest, fieldSet, draws: false });
    expect(await explainValue(run, 'u1', 'HeatingFuel')).toMatchObject({ value: 'NaturalGas', origin: 'defaulted' });
    expect(await explainValue(run, 'a1', 'F2FHeight')).toMatchObject({ value: 3.048, origin: 'defaulted' });
  });

  it("shows an edited component as edited and an added node as added, not as the model's", async () => {
    const run = await reviewFolder();
    editDag(run, (dag, part) => {
      Object.assign(part('leaky'), { description: 'Our own tests.', assignments: { InfiltrationACH: 1.4 } });
      dag.nodes.push({ node_type: 'assignment', id: 'mine', description: 'Mine.', assignments: { WindowUValue: 2 } });
      dag.entry_node_ids.push('mine');
    });
    const { stdout, stderr } = await cli(['explain', run, '--id', 'a1', '--parameter', 'InfiltrationACH']);
    expect(stdout).toContain('InfiltrationACH = 1.4 ACH');
    expect(stdout).toContain(
      "Our own tests.\n  Chosen here because: Before 1950.\n  Edited since it was drafted.\n  The drafter's reason was: From blower-door tests.",
    );
    expect(stderr).toMatch(/Edited since the run.*dag.json/);
    expect((await explainValue(run, 'a1', 'WindowUValue')).set_by.node.authorship).toEqual({ status: 'added' });
  });

  it.each([
    ['lost', (path) => rmSync(path)],
    ['damaged', (path) => writeFileSync(path, 'not Turtle')],
  ])('still explains a value when the provenance is %s, and credits nobody', async (_, spoil) => {
    const run = await reviewFolder();
    spoil(join(run, 'provenance.ttl'));
    const { buildings, notices } = await explainBuilding(run, 'a1', { parameter: 'HeatingFuel' });
    expect(buildings[0].parameters[0].set_by.node.authorship).toEqual({ status: 'unknown' });
    expect(notices).toEqual([expect.stringContaining('provenance.ttl')]);
  });
});

describe('the explain command', () => {
  it('shows each row of a repeated id, with the cell that was set aside', async () => {
    const { status, stdout, stderr } = await cli(['explain', folder, '--id', 'twin']);
    expect(status).toBe(0);
    expect(stdout.match(/^Building .*/gm)).toEqual(['Building "twin" (row 3): ok', 'Building "twin" (row 4): ok']);
    expect(stdout).toContain('year: missing (the cell says "1700")');
    expect(stdout.match(/^ +\w+ = /gm)).toHaveLength(2 * 72);
    expect(stderr).toContain('2 rows have this id');
  });

  it('prints JSON alone with --json', async () => {
    const { stdout } = await cli(['explain', folder, '--id', 'a1', '--parameter', 'HeatingFuel', '--json']);
    expect(JSON.parse(stdout).buildings[0].parameters).toMatchObject([{ name: 'HeatingFuel', value: 'FuelOil' }]);
  });

  it.each([
    ['twim', undefined, /has the id "twim". Did you mean "twin"\?/],
    ['zzzzzzzz', undefined, /Its first id is "a1"/],
    ['a1', 'HeatingFule', /Did you mean "HeatingFuel"\?/],
    ['a1', 'infiltration', /Did you mean "InfiltrationACH"\?/],
    ['a1', 'air leakage', /Did you mean "InfiltrationACH"\?/],
    ['a1', '__proto__', /no parameter "__proto__"/],
  ])('suggests what was meant by %s %s', async (id, parameter, message) => {
    await expect(explainBuilding(folder, id, { parameter })).rejects.toThrow(message);
  });

  it('asks for a moved inventory, and reads it from --inventory', async () => {
    const run = await reviewFolder();
    const inventory = join(scratch(), 'moved.csv');
    renameSync(join(run, 'homes.csv'), inventory);
    expect(await cli(['explain', run, '--id', 'a1'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not at .*homes.csv.*--inventory/),
    });
    expect(await explainValue(run, 'a1', 'HeatingFuel', { inventory })).toMatchObject({ value: 'FuelOil' });
  });

  it('refuses a DAG that apply would refuse', async () => {
    const run = await reviewFolder();
    editDag(run, (dag, part) => (part('fuel').default_target_id = 'nowhere'));
    await expect(explainBuilding(run, 'a1')).rejects.toThrow(/structure is broken/);
  });
});

it.each(TARGET_IDS)('gives each parameter of %s a label of its own, in plain words', (id) => {
  const labels = getTarget(id).parameters.map(({ name }) => parameterLabel(name));
  expect(new Set(labels).size).toBe(labels.length);
  expect(labels.filter((label) => /interp|rvalue|cop\b|dhw|[a-z][A-Z]/.test(label))).toEqual([]);
});
