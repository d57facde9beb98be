import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { withPlace } from '../../src/fields/place.js';
import { commentedYaml, fieldSetToYaml } from '../../src/fields/yaml.js';

const field = (name, categories = ['a']) => ({ name, field_type: 'categorical', categories });

describe('a field set as YAML', () => {
  it.each(['1.1', '1.2'])('keeps names that look like other things as text under YAML %s', (version) => {
    const categories = [
      'yes',
      'No',
      'Y',
      'off',
      'null',
      '~',
      '1980_2000',
      '020',
      '1e3',
      '1:30',
      '2020-01-01',
      '<<',
      'a, b',
      '#1',
    ];
    const aliases = Object.fromEntries(categories.map((category) => [category, [`${category} `]]));

    const [read] = parse(fieldSetToYaml({ fields: [{ ...field('on', categories), aliases }] }), { version }).fields;

    expect(read).toMatchObject({ name: 'on', categories, aliases });
  });

  it('has the descriptions that the Python original requires', () => {
    expect(parse(fieldSetToYaml({ fields: [field('fuel')] }))).toMatchObject({
      format_version: 1,
      context_description: '',
      fields: [{ description: '', data_quality_description: '' }],
    });
  });

  it('keeps the comments of an earlier text where their keys survive', () => {
    const base = `# Head

region: US-MA # Typed by hand
fields:
  # About fuel
  - name: fuel
    # Two kinds
    categories: [a]
  # About walls
  - name: wall
  # About roofs
  - name: roof
direct:
  # Surveyed
  WWR: { value: 0.2 }
`;
    const fieldSet = { region: 'FR', fields: [field('roof'), field('fuel')], direct: { WWR: { value: 0.3 } } };

    const text = fieldSetToYaml(fieldSet, base);

    for (const kept of [
      /^# Head\n/,
      /region: FR # Typed by hand/,
      /# About fuel\n {2}- name: fuel/,
      /# Two kinds\n +categories/,
      /# About roofs\n {2}- name: roof/,
      /# Surveyed\n {2}WWR/,
    ]) {
      expect(text).toMatch(kept);
    }
    expect(text).not.toContain('About walls');
    expect(fieldSetToYaml(fieldSet, text)).toBe(text);
  });

  it('lets no text in a comment become a key', () => {
    const text = commentedYaml({ fields: [] }, [{ path: ['fields'], lines: ['a\nregion: FR\u2028region: DE'] }]);
    expect(text).toContain('# a region: FR region: DE\n');
  });
});

describe('a place', () => {
  it('replaces the one in the field set, in its standard spelling', () => {
    const fieldSet = { region: 'FR', climate_zone: '4a', fields: [] };
    expect(withPlace(fieldSet, { region: 'us_ma' })).toEqual({ region: 'US-MA', climate_zone: '4A', fields: [] });
    expect(withPlace({ fields: [] }, { region: 'UK' }).region).toBe('GB');
  });

  it.each([
    [{ region: 'Massachusetts' }, /"Massachusetts" is not an ISO 3166 code/],
    [{ region: 'NY' }, /US-NY/],
    [{ climateZone: '9Z' }, /"9Z" is not an ASHRAE 169 zone/],
  ])('refuses %j', (place, message) => {
    expect(() => withPlace({ fields: [] }, place)).toThrow(message);
  });
});
