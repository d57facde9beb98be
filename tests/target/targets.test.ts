import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { soundBuilding } from '../../bench/support/proof-dags.js';
import { schemaProblems } from '../../src/schema/validate.js';
import { ASSEMBLIES, effectiveR } from '../../src/target/assemblies.js';
import { defaultGroups, tiedParameters, weatherParameter } from '../../src/target/groups.js';
import { parametersByName } from '../../src/target/parameters.js';
import { rangeOf, rangeProblem } from '../../src/target/ranges.js';
import { describeParameters, getFlatModelSchemaDescription, targetSchema } from '../../src/target/schema.js';
import { getTarget, TARGET_IDS } from '../../src/target/targets.js';
import { findViolations, valueProblem } from '../../src/target/violations.js';
import { ROOT } from '../support/cli.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { GEOMETRY, WEATHER } from '../support/small-stock.js';

const flatModel = getTarget();
const violated = (values) => findViolations(flatModel, values).map(({ parameter }) => parameter);

describe.each(TARGET_IDS)('the target %s', (id) => {
  const target = getTarget(id);
  const names = target.parameters.map(({ name }) => name);

  it('puts every parameter but the weather in one tied set, and each set in one group', () => {
    const groups = defaultGroups(target).map(({ parameters }) => parameters);
    const expected = names.filter((name) => name !== weatherParameter(target).name).sort();
    expect(tiedParameters(target).flat().sort()).toEqual(expected);
    expect(groups.flat().sort()).toEqual(expected);
    for (const set of tiedParameters(target))
      expect(groups.some((group) => set.every((name) => group.includes(name)))).toBe(true);
  });

  it('ties heating to hot water, and leaves cooling apart', () => {
    expect(tiedParameters(target).find((set) => set.includes('HeatingFuel'))).toEqual([
      'HeatingFuel',
      'HeatingSystemCOP',
      'HeatingDistributionCOP',
      'DHWFuel',
      'DHWSystemCOP',
      'DHWDistributionCOP',
    ]);
  });

  it('has a schema with the effective limits', () => {
    const building = { ...soundBuilding(target.parameters), ...GEOMETRY, EPWURI: WEATHER };
    expect(schemaProblems(targetSchema(target), building)).toEqual([]);
    expect(schemaProblems(targetSchema(target), { ...building, HeatingSetpointBase: 23 })).toHaveLength(1);
    expect(targetSchema(target, ['Width'])).toMatchObject({
      required: ['Width'],
      properties: { Width: { exclusiveMinimum: 6 } },
    });
  });

  it('describes every parameter, and hot water by the day', () => {
    const text = getFlatModelSchemaDescription(id);
    for (const name of names) expect(text).toContain(`- ${name} (`);
    expect(text).toContain('DHWFlowRatePerPerson (number; m3/day/person');
  });

  it('is named nowhere in the checker or the mender', () => {
    for (const folder of ['src/check', 'src/mend'].map((path) => join(ROOT, path))) {
      for (const file of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
        const words = new Set(readFileSync(join(folder, file), 'utf8').match(/\w+/g));
        expect(
          names.filter((name) => words.has(name) && /[A-Z].*[A-Z]/.test(name)),
          file,
        ).toEqual([]);
      }
    }
  });
});

describe('the rules', () => {
  it('are told to a model with the parameters that they touch, and only then', () => {
    expect(describeParameters(flatModel, ['RoofCavityInsulationRValue'])).toContain('3.455 in light_wood_truss');
    expect(describeParameters(flatModel, ['WindowTVis'])).not.toContain('Rules');
  });

  it('refuse an assembly over 3 m, counting its structure and finishes', () => {
    const wall = { FacadeExteriorInsulationRValue: 40, FacadeInteriorInsulationRValue: 35 };
    expect(violated(wall)).toEqual([]);
    expect(violated({ ...wall, FacadeExteriorFinish: 'brick_veneer' })).toEqual(['FacadeExteriorInsulationRValue']);
  });

  it('count thermal bridging as epinterface does', () => {
    const bare = { FacadeExteriorInsulationRValue: 0, FacadeInteriorInsulationRValue: 0 };
    const gain = (system) =>
      effectiveR(ASSEMBLIES[0], { ...bare, FacadeStructuralSystem: system, FacadeCavityInsulationRValue: 2.293 }) -
      effectiveR(ASSEMBLIES[0], { ...bare, FacadeStructuralSystem: system, FacadeCavityInsulationRValue: 0 });
    expect([gain('woodframe'), gain('light_gauge_steel')]).toEqual([expect.closeTo(1.35, 2), expect.closeTo(1.01, 2)]);
  });

  it.each([
    ['https://example.org/a.zip?key=1', true],
    ['/data/boston.zip', true],
    ['C:\\weather\\boston.zip', true],
    ['https://example.zip', false],
    ['https://example.org/a.ZIP', false],
    ['https://example.org/get?file=a.zip', false],
    ['s3://bucket/a.zip', false],
    ['boston.zip', false],
    ['', false],
  ])('take %j as weather: %s', (text, valid) => {
    expect(valueProblem(weatherParameter(flatModel), text) === undefined).toBe(valid);
  });
});

describeShared('against the recorded facts, the targets', () => {
  it('hold each cavity up to its exact limit', () => {
    const { max_cavity_r } = JSON.parse(readFileSync(sharedPath('flat-model', 'parameters.json'), 'utf8'));
    for (const [parameter, limits] of Object.entries(max_cavity_r)) {
      const cavity = parameter.replace('StructuralSystem', 'CavityInsulationRValue');
      for (const [system, limit] of Object.entries(limits)) {
        expect(violated({ [parameter]: system, [cavity]: limit ?? 9 })).toEqual([]);
        if (limit) expect(violated({ [parameter]: system, [cavity]: limit + 1e-9 })).toEqual([cavity]);
      }
    }
  });

  it('find plausible every reference figure that is within its limits', () => {
    const ALIASES = {
      wall_insulation_r: 'FacadeExteriorInsulationRValue',
      roof_insulation_r: 'RoofExteriorInsulationRValue',
      glazing_g: 'WindowSHGF',
      heating_setpoint_c: 'HeatingSetpointBase',
      fixture_water_m3_day_person: 'DHWFlowRatePerPerson',
      stories: 'NFloors',
    };
    const FROM_U = {
      wall_u: 'FacadeExteriorInsulationRValue',
      roof_u: 'RoofExteriorInsulationRValue',
      floor_u: 'SlabInsulationRValue',
    };
    const figures = readdirSync(sharedPath('stock', 'reference')).flatMap((file) => {
      const [header, ...rows] = readFileSync(sharedPath('stock', 'reference', file), 'utf8')
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','));
      return header.flatMap((column, at) => {
        const name = column.replace(/_(p\d0|mean|harmonic)$/, '');
        const parameter = parametersByName(flatModel).get(FROM_U[name] ?? ALIASES[name] ?? name);
        const cells = parameter?.unit ? rows.map((row) => row[at]).filter((cell) => cell !== '') : [];
        return cells.map((cell) => [parameter, FROM_U[name] ? 1 / cell : Number(cell)]);
      });
    });
    const valid = figures.filter(([parameter, value]) => valueProblem(parameter, value) === undefined);
    expect(valid.length).toBeGreaterThan(25_000);
    expect(valid.flatMap(([parameter, value]) => rangeProblem(parameter, value, 'plausible') ?? [])).toEqual([]);
  });
});

describe('the manual', () => {
  it('gives every range as the checker has it', () => {
    const lines = readFileSync(join(ROOT, 'docs/checks.md'), 'utf8').split('\n');
    for (const parameter of TARGET_IDS.flatMap((id) => getTarget(id).parameters).filter(rangeOf)) {
      const { plausible, usual, source } = rangeOf(parameter);
      const row = lines.findLast((line) => line.startsWith('| `') && line.includes(`\`${parameter.name}\``));
      expect(row).toContain(`${plausible.join(' to ')} | ${usual.join(' to ')} | ${source}`);
    }
  });
});
