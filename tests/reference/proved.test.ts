import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { analyzeWithReference } from '../../src/reference/analysis.js';
import { draftFromReference } from '../../src/reference/draft.js';
import { HOME_TYPES } from '../../src/vocabulary/categories/uses.js';
import { tiedParameters } from '../../src/target/groups.js';
import { getTarget, TARGET_IDS } from '../../src/target/targets.js';
import { draft, numeric, withRole, YEAR } from './support.js';

const TABULA = 'AT BE BG CY CZ DE DK ES FR GB GR HU IE IT NL NO PL RS SE SI'.split(' ');
const ZONES = '0A 0B 1A 1B 2A 2B 3 3A 3B 3C 4A 4B 4C 5A 5B 5C 6A 6B 7 7B 8'.split(' ');
const COMMERCIAL =
  'office retail supermarket restaurant school college hospital outpatient hotel laboratory assembly warehouse'.split(
    ' ',
  );

const CATEGORIES = {
  year_built: ['pre1940', '1950s', '1980-1999', 'after 2010'],
  year_renovated: ['never', '1990s', '2000_2010', '2010_present'],
  building_type: [...HOME_TYPES, ...COMMERCIAL, 'residential', 'commercial'],
  heating_fuel: ['gas', 'oil', 'electric', 'heat pump', 'wood', 'coal', 'steam', 'propane'],
  heating_system: ['boiler', 'gas warm air', 'heat pump', 'district heating', 'stove', 'electric baseboard'],
  hot_water_fuel: ['gas', 'oil', 'electric', 'heat pump', 'wood', 'district'],
  cooling: ['yes', 'no', 'window units', 'district'],
  wall: [
    'wood',
    'vinyl',
    'brick',
    'cavity wall',
    'block',
    'concrete',
    'metal',
    'curtain wall',
    'stucco',
    'insulated brick',
  ],
  roof: ['flat', 'gable', 'slate', 'thatch'],
  foundation: ['slab', 'basement'],
  windows: ['single', 'double', 'low-e', 'triple'],
  retrofit: ['no', 'weatherized', 'deep'],
  thermostat: ['smart', 'manual'],
  floors: ['1Story', '2Story', '10+'],
  gas_use: ['yes', 'no'],
  state: ['MA', 'Texas', 'AK', 'HI', 'WA'],
  climate_zone: ZONES,
};
const RANGES = {
  year_built: [0, 1950, 2005, 2030],
  year_renovated: [0, 1950, 2000, 2030],
  floor_area: [0, 50, 900, 1e6],
  floors: [0, 1, 3, 80],
  dwellings: [0, 1, 4, 300],
  gas_use: [-5, 0, 10, 1e6],
  oil_use: [0, 1, 1e6],
  steam_use: [0, 1, 1e6],
  retrofit: [0, 1, 2020],
  windows: [1, 2, 3],
  climate_zone: [1, 4, 8],
};

const categoricalField = fc
  .constantFrom(...Object.keys(CATEGORIES))
  .chain((role) =>
    fc
      .tuple(fc.shuffledSubarray([...CATEGORIES[role], 'xq7', '__proto__'], { minLength: 1, maxLength: 4 }), fc.nat(3))
      .map(([categories, dice]) => withRole(role, categories, dice === 0 ? { upgrade_order: categories } : {})),
  );
const numericField = fc
  .constantFrom(...Object.keys(RANGES))
  .chain((role) =>
    fc.subarray(RANGES[role], { minLength: 2, maxLength: 2 }).map(([low, high]) => numeric(role, low, high, { role })),
  );
const sharesOf = (name) => {
  const { values } = getTarget().parameters.find((parameter) => parameter.name === name);
  return fc.dictionary(fc.constantFrom(...values), fc.constantFrom(0, 0.05, 0.3), { maxKeys: 3 });
};
const fieldSets = fc.record(
  {
    fields: fc
      .array(fc.oneof({ arbitrary: categoricalField, weight: 2 }, numericField), { maxLength: 7 })
      .map((fields) => fields.map((field, index) => ({ ...field, name: `column ${index}` }))),
    region: fc.oneof(
      fc.constantFrom('US', 'US-MA', 'US-FL', 'US-AK', 'US-PR', 'CA', 'CA-QC', 'IN', 'FI', 'CH'),
      fc.constantFrom(...TABULA),
    ),
    climate_zone: fc.constantFrom(...ZONES),
    expected_shares: fc.record(
      {
        HeatingFuel: sharesOf('HeatingFuel'),
        DHWFuel: sharesOf('DHWFuel'),
        FacadeStructuralSystem: sharesOf('FacadeStructuralSystem'),
      },
      { requiredKeys: [] },
    ),
  },
  { requiredKeys: ['fields'] },
);

/** The field set as the flow hands it to the drafter, so that the proof covers the upgrades that the analysis found. */
function analyzed(fieldSet, target) {
  const { fields } = analyzeWithReference(fieldSet, getTarget(target));
  const orderOf = ({ upgrade_order }) => (upgrade_order.length > 0 ? { upgrade_order } : {});
  return { ...fieldSet, fields: fieldSet.fields.map((field, index) => ({ ...field, ...orderOf(fields[index]) })) };
}

function expectProved(fieldSet, target) {
  const { verdict, findings } = checkDag(draft(fieldSet, { target }).dag, fieldSet, { requireAll: true });
  expect(findings.filter(({ code }) => code !== 'unused_field').map(({ message }) => message)).toEqual([]);
  expect(verdict).toBe('proved');
}

describe('a reference DAG', () => {
  it('is proved, with no warning but for unused fields, whatever the fields, place and target', () => {
    const property = fc.property(fieldSets, fc.constantFrom(...TARGET_IDS), (fieldSet, target) => {
      fc.pre(fieldSet.region !== 'IN' || fieldSet.climate_zone !== undefined);
      const { FacadeStructuralSystem, ...fuels } = fieldSet.expected_shares ?? {};
      const walls = target === 'flatmodel' && FacadeStructuralSystem ? { FacadeStructuralSystem } : {};
      expectProved(analyzed({ ...fieldSet, expected_shares: { ...fuels, ...walls } }, target), target);
    });
    fc.assert(property, { seed: 20260, numRuns: 100 });
  }, 120_000);

  it.each(TABULA)('is proved for every type and period of %s', (region) => {
    const fields = [YEAR, withRole('building_type', [...HOME_TYPES, 'office'])];
    for (const target of TARGET_IDS) expectProved({ region, fields }, target);
  });

  it.each(TARGET_IDS)('is proved for every US use and zone in %s', (target) => {
    expectProved({ region: 'US-TX', fields: [YEAR, withRole('building_type', CATEGORIES.building_type)] }, target);
    const types = withRole('building_type', ['office', 'single_family_detached', 'multifamily_5_plus']);
    expectProved({ region: 'US-TX', fields: [YEAR, types, withRole('climate_zone', ZONES)] }, target);
  });

  it('loses no efficiency along any order of heating systems', () => {
    const systems = ['oil boiler', 'gas furnace', 'wood stove', 'electric baseboard', 'heat pump', 'district heating'];
    for (const order of [systems, systems.toReversed()]) {
      const fields = [withRole('heating_system', systems, { upgrade_order: order })];
      for (const region of ['US-MA', 'DK']) expectProved({ region, fields }, 'flatmodel');
    }
  });

  it('sets exactly the parameters asked for, for each tied set alone', () => {
    const fieldSet = { region: 'US-MA', fields: [YEAR] };
    for (const parameters of tiedParameters(getTarget())) {
      const { dag } = draftFromReference(fieldSet, getTarget(), parameters);
      const { coverage } = checkDag(dag, fieldSet);
      expect(coverage.always.toSorted()).toEqual(parameters.toSorted());
      expect(coverage.sometimes).toEqual([]);
    }
  });
});
