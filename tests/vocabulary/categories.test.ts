import { describe, expect, it } from 'vitest';
import { categoryFit, readCategory } from '../../src/vocabulary/categories.js';
import { readGlazing, readRetrofit, readRoof, readWall } from '../../src/vocabulary/categories/fabric.js';
import { readYear } from '../../src/vocabulary/categories/numbers.js';
import { readClimateZone, readState } from '../../src/vocabulary/categories/places.js';
import { readCooling, readFuel, readHeatingSystem, readThermostat } from '../../src/vocabulary/categories/systems.js';
import { readUse } from '../../src/vocabulary/categories/uses.js';

/** For each reader: what it should make of some categories. Under `undefined` are those that it must not guess at. */
const READINGS = [
  [
    readUse,
    {
      single_family_detached: [
        'SNGL-FAM-RES',
        '1Fam',
        'Einfamilienhaus',
        'Maison individuelle',
        'Vrijstaande woning',
        'Vivienda unifamiliar',
      ],
      single_family_attached: [
        'TwnhsE',
        'Semi-Detached House',
        'Reihenhaus',
        'Tussenwoning',
        'single_family_attached',
        'ROW B/GAR 2 STY',
        'Single-Family Attached',
      ],
      multifamily_2_4: ['THREE-FM-RES', '2fmCon', 'small_multifamily_2_4', 'Triplex'],
      multifamily_5_plus: [
        'CNDO LUX',
        '4-8-UNIT-APT',
        'Multifamily LR (1-4)',
        'Mehrfamilienhaus',
        'Logement collectif',
      ],
      office: [
        'GEN-OFFICE',
        'Bürogebäude',
        'Kantoorfunctie',
        'OFFICE-CONDO',
        'Detached Office',
        'Office 2-4 story',
        'Hôtel de ville',
      ],
      retail: ['Mobile Phone Store', 'Store with apartment', 'Retail Row'],
      outpatient: ['Medical Office'],
      hotel: ['Residence Hall/Dormitory'],
      warehouse: ['MANUFACTURNG', 'Self-Storage Facility', 'PUB UTIL REG', 'Industrial Condominium', 'Semi-Industrial'],
      commercial: ['NonResidential', 'Nichtwohngebäude', 'Commercial Condominium'],
      residential: ['Résidentiel', 'woonfunctie'],
      undefined: ['Other', '101', 'Excellent', 'constructor'],
    },
  ],
  [
    readFuel,
    {
      NaturalGas: ['Gas', 'mains gas', 'Gaz naturel', 'Erdgas', 'NATURAL_GAS', 'Utility gas'],
      Propane: ['LP Gas', 'Bottled gas', 'Flüssiggas'],
      FuelOil: ['#2 Oil', 'Mazout', 'Heizöl', 'Gasóleo'],
      Electricity: ['ELEC', 'Électricité', 'Wärmepumpe'],
      Steam: ['Fernwärme', 'Réseau de chaleur', 'District steam'],
      undefined: ['Solar', 'Boiler', 'Gable', 'No gas'],
    },
  ],
  [
    readHeatingSystem,
    {
      boiler: ['HOT-WATR-RAD', 'GasW', 'Chaudière gaz', 'HR-ketel'],
      furnace: ['FORCED-AIR', 'GasA'],
      heat_pump: ['Air source heat pump', 'Pompe à chaleur'],
    },
  ],
  [
    readWall,
    {
      vinyl_siding: ['ALUMNM-VINYL', 'VinylSd'],
      wood_siding: ['Frame-Clapbrd', 'WOOD-SHN-SHK', 'Wd Sdng'],
      fiber_cement: ['Asbstos Shingl', 'CemntBd'],
      brick_veneer: ['BrkFace'],
      cmu: ['CONCR-BLOCK', 'CBlock', 'Parpaing'],
      masonry: ['BrkComm', 'Pierre', 'Baksteen', 'Ladrillo'],
    },
  ],
  [readRoof, { asphalt_shingle: ['Aspahlt Shingl', 'CompShg'], built_up_roof: ['Tar&Grv'], pitched: ['Satteldach'] }],
  [readGlazing, { single: ['Simple vitrage'], double: ['Doppelverglasung'], low_e: ['Double, low-E', 'HR++'] }],
  [
    readCooling,
    { none: ['N', 'False', 'No central air'], central: ['Y', 'Central A/C'], room_units: ['Window units'] },
  ],
  [readThermostat, { smart: ['yes', 'Nest'], plain: ['not smart', 'Manual'] }],
  [
    readRetrofit,
    { none: ['not_weatherized', 'unsaniert'], weatherized: ['teilsaniert', 'Rénové'], undefined: ['unknown'] },
  ],
  [
    readYear,
    {
      1930: ['pre1940', 'before_1940', '<1940', 'avant 1940'],
      1935: ['1930s'],
      1954: ['1950-1959', '1950-59', '1954-06-01', '19540601'],
      2012: ['2010_present', '2010+', 'ab 2010', '2010 or later'],
      undefined: ['never', '12345'],
    },
  ],
  [readState, { MA: ['MA', 'us-ma', 'Massachusetts'], undefined: ['QC'] }],
  [readClimateZone, { '5A': ['5a', 'Zone 5A', 'CZ5A'], '3B': ['3B-4B'], 7: ['7'], undefined: ['12', 'cold'] }],
];

describe('the vocabulary of categories', () => {
  const cases = READINGS.flatMap(([read, meanings]) =>
    Object.entries(meanings).map(([meaning, texts]) => ({ meaning, texts, read })),
  );

  it.each(cases)('reads $texts as $meaning', ({ read, meaning, texts }) => {
    expect(texts.map((text) => String(read(text)))).toEqual(texts.map(() => meaning));
  });

  it('takes the main fuel and not its backup, and finds none in plain prose', () => {
    const texts = ['Heat pump with gas backup', 'Heat pump / oil backup', 'Gas with wood stove', 'there is no heating'];
    expect(texts.map((text) => readFuel(text))).toEqual(['Electricity', 'Electricity', 'NaturalGas', undefined]);
  });

  it("prefers a category's stated meaning, then its own words, then its aliases", () => {
    const field = { meanings: { Gas: 'propane' }, aliases: { O: ['heating oil'] } };
    const readings = ['Gas', 'O', 'constructor'].map((category) => readCategory(field, category, readFuel));
    expect(readings).toEqual(['Propane', 'FuelOil', undefined]);
  });

  it('measures how well categories fit a role, leaving out those that say nothing', () => {
    expect(categoryFit('heating_fuel', ['Gas', 'Oil', 'Electric', 'Solar', 'Unknown'])).toBe(0.75);
    expect(categoryFit('wall', ['Good', 'Average', 'Poor'])).toBe(0);
    expect(categoryFit('other', [])).toBe(0);
  });
});
