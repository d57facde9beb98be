import { describe, expect, it } from 'vitest';
import { guessRole, looksPersonal } from '../../src/vocabulary/columns.js';

const numeric = (name, min_value, max_value, more) => ({ name, field_type: 'numeric', min_value, max_value, ...more });
const categorical = (name, categories, more) => ({ name, field_type: 'categorical', categories, ...more });

describe('the role of a field that states none', () => {
  it.each([
    ['year_built', numeric('YrBlt', 1700, 2025)],
    ['year_built', numeric('x1', 1700, 2025, { description: 'Year the building was originally constructed.' })],
    ['year_built', categorical('Age_bracket', ['pre_1975', 'btw_1975_2003', 'post_2003'])],
    ['year_renovated', categorical('last_renovation', ['never', 'before_1980', '1980_2000', '2010_present'])],
    ['retrofit', categorical('weatherization_status', ['weatherized', 'not_weatherized', 'unknown'])],
    ['thermostat', categorical('has_smart_thermostat', ['yes', 'no'])],
    ['building_type', categorical('building_typology', ['single_family_detached', 'small_multifamily_2_4'])],
    ['heating_fuel', categorical('heating', ['gas', 'oil', 'electricity'])],
    ['heating_fuel', categorical('col7', ['natural gas', 'fuel oil', 'propane'])],
    ['heating_system', categorical('heating', ['boiler', 'furnace', 'heat pump'])],
    ['floor_area', numeric('Wohnfläche', 10, 900)],
    ['floors', numeric('nb_etages', 1, 30)],
    [
      undefined,
      numeric('income', 0, 500_000, { description: 'Annual income. Correlates with floor area and year built.' }),
    ],
    [undefined, numeric('sale_year', 1950, 2025)],
    [undefined, numeric('garage_year_built', 1900, 2025)],
    [undefined, numeric('lot_area', 0, 90_000)],
    [undefined, categorical('owner_name', ['Wood', 'Stone', 'Brick'])],
    ['roof', numeric('year_built', 1700, 2025, { role: 'roof' })],
    ['floors', numeric('x1', 1, 9, { role: 'stories' })],
    ['year_built', numeric('year_built', 1700, 2025, { role: 'my own' })],
  ])('is %s for %j', (role, field) => {
    expect(guessRole(field)).toBe(role);
  });
});

describe('a column that looks personal', () => {
  it.each([
    'OWNER1',
    'ownername',
    'Site Address',
    'SITEADDRES',
    'e-mail',
    'Contact Phone',
    'Eigentümer',
    'nom',
    'eigenaar',
    'Dirección',
  ])('includes %s', (name) => expect(looksPersonal(name)).toBe(true));

  it.each(['year_built', 'use_name', 'Hotel', 'nombre_de_logements', 'building_type'])('does not include %s', (name) =>
    expect(looksPersonal(name)).toBe(false),
  );
});
