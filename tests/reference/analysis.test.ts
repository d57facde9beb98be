import { describe, expect, it } from 'vitest';
import { analyzeWithReference, fieldsBearingOn } from '../../src/reference/analysis.js';
import { referenceFigures } from '../../src/reference/grounding.js';
import { defaultGroups } from '../../src/target/groups.js';
import { getTarget, TARGET_IDS } from '../../src/target/targets.js';
import { categorical, numeric, withRole, YEAR } from './support.js';

const target = getTarget();
const sharesIn = (building_stock_description) =>
  analyzeWithReference({ fields: [], building_stock_description }, target).expected_shares.map(
    ({ parameter, value, share }) => `${parameter} ${value} ${share}`,
  );

describe('the analysis', () => {
  it.each([
    [
      'Heating: gas ~65%, oil ~20%, electric/heat pump ~15%.',
      ['HeatingFuel NaturalGas 0.65', 'HeatingFuel FuelOil 0.2', 'HeatingFuel Electricity 0.15'],
    ],
    ['Hot water is 70% electric and 30% gas.', ['DHWFuel Electricity 0.7', 'DHWFuel NaturalGas 0.3']],
    [
      'Walls are 80% wood frame, 20% brick.',
      ['FacadeStructuralSystem woodframe 0.8', 'FacadeStructuralSystem masonry 0.2'],
    ],
  ])('reads the shares in "%s"', (text, shares) => expect(sharesIn(text)).toEqual(shares));

  it.each([
    'Homes from before 1940 are 60% oil and 40% gas.',
    'Gas boilers are 80% efficient, oil boilers 20% less.',
    'The grid is 55% gas and 40% coal.',
    'About 30% use oil, and 10% propane.',
    'Gas is 50-60%, oil 30-40%.',
  ])('reads no shares into "%s"', (text) => expect(sharesIn(text)).toEqual([]));

  it("orders upgrades where the words leave no doubt, and keeps the user's own order", () => {
    const fields = [
      categorical('weatherization', ['weatherized', 'unknown', 'not_weatherized']),
      categorical('glazing', ['Triple', 'Single', 'Double'], { role: 'windows' }),
      categorical('package', ['B', 'A'], { upgrade_order: ['A', 'B'] }),
      withRole('heating_fuel', ['oil', 'gas']),
    ];
    expect(analyzeWithReference({ fields }, target).fields.map(({ upgrade_order }) => upgrade_order)).toEqual([
      ['not_weatherized', 'weatherized'],
      ['Single', 'Double', 'Triple'],
      ['A', 'B'],
      [],
    ]);
  });

  it('trusts a field less when its categories cannot be read', () => {
    const fields = [withRole('wall', ['brick', 'wood']), withRole('roof', ['1', '2', 'flat'])];
    expect(analyzeWithReference({ fields }, target).fields.map(({ trust }) => trust)).toEqual(['high', 'low']);
  });

  it('gives a group only the fields that bear on it', () => {
    const fieldSet = { fields: [YEAR, withRole('heating_fuel', ['gas']), numeric('income', 0, 1e6)] };
    expect(fieldsBearingOn(fieldSet, ['InfiltrationACH'])).toEqual(['year_built']);
    expect(fieldsBearingOn(fieldSet, ['DHWFuel'])).toEqual(['year_built', 'heating_fuel']);
  });
});

describe('the figures for a prompt', () => {
  const uses = [
    'Single family',
    'Apartments',
    'Duplex',
    'Office',
    'Retail',
    'School',
    'Hotel',
    'Hospital',
    'Warehouse',
  ];
  const fields = [YEAR, withRole('building_type', uses)];

  it.each(['US-MA', 'DE', 'CA-QC'])('name every parameter of each group within the budget, in %s', (region) => {
    for (const each of TARGET_IDS.map(getTarget)) {
      for (const { parameters } of defaultGroups(each)) {
        const { text } = referenceFigures({ region, fields }, each, parameters);
        expect(text.length).toBeLessThanOrEqual(1500);
        expect(parameters.filter((name) => !text.includes(name))).toEqual([]);
      }
    }
  });

  it("give the region's figures by year, with their source", () => {
    const { text, sources } = referenceFigures({ region: 'US-MA', fields: [] }, target, ['InfiltrationACH']);
    expect(text).toContain(
      'InfiltrationACH\nany use:\n before 1960: 1\n 1960-1989: 0.75\n 1990-1999: 0.5\n from 2000: 0.35',
    );
    expect(sources).toEqual([expect.stringContaining('ResStock 3.1.0')]);
  });

  it.each([{}, { region: 'JP' }])('are empty where no table fits %j', (place) => {
    expect(referenceFigures({ ...place, fields }, target, ['InfiltrationACH'])).toEqual({ text: '', sources: [] });
  });
});
