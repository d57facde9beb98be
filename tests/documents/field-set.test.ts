import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadFieldSet, parseFieldSet } from '../../src/documents/field-set.js';
import { InputError } from '../../src/support/errors.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { DAG, FIELDS, FIELDS_YAML, saved } from './samples.js';

const load = (text) => loadFieldSet(saved(text));
const edited = (from, to) => FIELDS_YAML.replace(from, to);

describe('a field set', () => {
  it('keeps unquoted names as they were typed', async () => {
    const names = ['yes', 'no', '1980_2000', '0101', '1.50', 'None', 'null', 'true', '1e3', '2001-01-01', '2'];
    const { fields } = await load(`fields:
      - name: 2020
        field_type: categorical
        categories: [${names}]
        upgrade_order: [${names}]
        aliases: { 0101: [101, off], no: n }
        meanings: { 1.50: None }
        missing_values: [NULL, None, 0000, -1]`);
    expect(fields[0]).toEqual({
      name: '2020',
      field_type: 'categorical',
      categories: names,
      upgrade_order: names,
      aliases: { '0101': ['101', 'off'], no: ['n'] },
      meanings: { '1.50': 'None' },
      missing_values: ['NULL', 'None', '0000', -1],
    });
  });

  it('keeps the spelling of numbers that JSON gives as categories', async () => {
    const { fields } = await load('{"fields":[{"name":"a","field_type":"categorical","categories":[1.50,2,true]}]}');
    expect(fields[0].categories).toEqual(['1.50', '2', 'true']);
  });

  it.each([
    ['500_000', 500_000],
    ['1,500,000', 1_500_000],
    ['2025,5', 2025.5],
    ['2e4', 20_000],
    ['02025', 2025],
  ])('reads the number %s', async (typed, number) => {
    expect((await load(edited('2025', typed))).fields[0].max_value).toBe(number);
  });

  it('reads shares as percentages, and a lone value as a list', async () => {
    const text = `${edited('[gas, oil]', 'gas')}expected_shares:\n  heatingfuel: { NaturalGas: 65%, FuelOil: 0.2 }`;
    const { fields, expected_shares } = await load(text);
    expect(fields[1].categories).toEqual(['gas']);
    expect(expected_shares).toEqual({ HeatingFuel: { NaturalGas: 0.65, FuelOil: 0.2 } });
  });

  it('reads a stray tab where only one width fits, and a role in any letter case', async () => {
    const { fields } = await load(edited('    max_value', '\trole: Year Built\n\tmax_value'));
    expect(fields[0]).toMatchObject({ role: 'year_built', max_value: 2025 });
  });

  it('follows anchors and merge keys', async () => {
    const { fields } = await load('fields:\n- &a { name: a, field_type: plaintext, unit: m }\n- { <<: *a, name: b }');
    expect(fields[1]).toEqual({ name: 'b', field_type: 'plaintext', unit: 'm' });
  });

  it('drops nulls and unknown keys, fills defaults, and is then left as it is', () => {
    const extras = { author: 'A city', notes: 'x', version: 2, id_column: null };
    const fieldSet = parseFieldSet({ ...FIELDS, ...extras, supplementary_context: [{ title: 'T', content: 'C' }] });
    expect(fieldSet).toStrictEqual({
      ...FIELDS,
      supplementary_context: [{ title: 'T', content: 'C', format_hint: 'plaintext' }],
    });
    expect(parseFieldSet(fieldSet)).toStrictEqual(fieldSet);
  });

  it('treats __proto__ as an ordinary name', async () => {
    const { fields } = await load(edited('[gas, oil]', '[__proto__]\n    aliases: { __proto__: [constructor] }'));
    expect(Object.entries(fields[1].aliases)).toEqual([['__proto__', ['constructor']]]);
  });

  it.each([
    [edited('numeric', 'numerical'), /line 4: fields\[0\].field_type .* not "numerical". Did you mean "numeric"/],
    [edited('2025', '2,025'), /line 7: fields\[0\].max_value must be a number, not "2,025". Write it like 1234.5/],
    [edited('2025', '1600'), /line 6: .* is 1700, above max_value 1600/],
    [edited('    min_value: 1700\n', ''), /line 3: .*"année" needs min_value/],
    [edited('name: fuel', 'name: année'), /line 8: .* repeats "année"/],
    [edited('name: fuel', 'name: draw:fuel'), /line 8: .*kept for draws/],
    [edited('[gas, oil]', '[]'), /line 10: .*List the categories of "fuel"/],
    [edited('[gas, oil]', 'gas, oil'), /line 10: .*must be a list/],
    [edited('[gas, oil]', '[“gas, bottled”]'), /line 10, .*straight quotes/],
    [edited('oil]', 'oil]\n    upgrade_order: [oil, gaz]'), /line 11: .*"gaz".*Did you mean "gas"/],
    [edited('oil]', 'oil]\n    aliases: { gas: [oil] }'), /line 11: .*already stands for "oil"/],
    [edited('oil]', 'oil]\n    mising_values: [x]'), /line 11: .*Did you mean "missing_values"/],
    [edited('region', 'regoin'), /line 1: regoin .*Did you mean "region"/],
    [edited('WWR', 'floors'), /line 12: direct.floors .*Did you mean "NFloors"/],
    [edited('value: 0.15', 'unit: m'), /line 12: direct.WWR has no source/],
    [edited('0.15', '0,15'), /line 12, .*"15" reads as a key/],
    [edited('"The owner’s guess, often"', 'Note: a guess'), /line 5, .*Quote the text/],
    ['fields: []\ndirect:\n  WWR:\n\tvalue: 0.15', /line 4, .*Indent with spaces/],
    [edited('oil]', 'oil]\n    role: heating_feul'), /line 11: .*Did you mean "heating_fuel"/],
    [iconv.encode(edited('année', 'Год постройки'), 'windows-1251'), /line 3, .*Save the file as UTF-8/],
    [iconv.encode(edited('année', '建造年份').replace('’', ''), 'gbk'), /line 3, .*Save the file as UTF-8/],
    [`${FIELDS_YAML}region: FR`, /line 13, .*"region" is given twice/],
    [`${FIELDS_YAML}Region: FR`, /line 13: Region repeats "region"/],
    [`${FIELDS_YAML}expected_shares: { HeatingFuel: { NaturalGas: 65 } }`, /line 13: .*<= 1, but is 65/],
    [`${FIELDS_YAML}expected_shares: { HeatingFuel: { NaturalGas: 0.7, FuelOil: 0.7 } }`, /line 13: .*adds up to 1.4/],
    [`${FIELDS_YAML}expected_shares: { HeatingFuel: { Natural_Gaz: 1 } }`, /Did you mean "NaturalGas"/],
    [`${FIELDS_YAML}expected_shares: { HeatFuel: { NaturalGas: 1 } }`, /Did you mean "HeatingFuel"/],
    ['format_version: 2\nfields: something new', /format version 2.*Upgrade/],
    [`Here:\n\`\`\`\n${edited('1700', 'old')}\`\`\``, /line 8: .*not "old"/],
    ['{\n"fields": [\n{"name": "a"\n"field_type": "plaintext"}]}', /line 4, .*a comma is missing/],
    ['{\n"fields": [],\n"fields": []}', /line 3, .*given twice/],
    [JSON.stringify({ ...FIELDS, region: [] }, null, 2), /line 2: region must be text/],
    [JSON.stringify(DAG), /is a DAG, but a field set is expected/],
    ['# Nothing yet\n', /is empty/],
  ])('is refused with the line, the value and the fix (%#)', async (text, message) => {
    const error = await load(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it("may be in epinterface's older form", async () => {
    const text = `Name: Town
Fields:
  - { Name: Insulated, Options: [yes, no] }
  - { Name: Age, Min: 0, Max: 300 }
Num_Floors_col: storeys
GFA_col: area
Building_ID_col: pid
region: US-MA`;
    expect(await load(text)).toEqual({
      region: 'US-MA',
      id_column: 'pid',
      context_description: 'Town',
      fields: [
        { name: 'Insulated', field_type: 'categorical', categories: ['yes', 'no'] },
        { name: 'Age', field_type: 'numeric', min_value: 0, max_value: 300 },
      ],
      direct: { NFloors: { column: 'storeys' }, floor_area: { column: 'area', unit: 'm2' } },
    });
  });
});

describeShared('real field sets', () => {
  it.each(['ma-last', 'ma-working'])('%s loads with nothing changed but its nulls', async (name) => {
    const path = sharedPath('conformance', `${name}.fields.yaml`);
    const withoutNulls = parse(readFileSync(path, 'utf8'), (_key, value) => value ?? undefined);
    expect(await loadFieldSet(path)).toEqual(withoutNulls);
  });

  it('the semantic fields of Massachusetts load', async () => {
    const { fields, direct } = await loadFieldSet(sharedPath('conformance', 'semantic-fields-ma.yml'));
    expect(fields).toHaveLength(19);
    expect(fields[2].categories).toEqual(['pre_1975', 'btw_1975_2003', 'post_2003']);
    expect(direct).toEqual({ height: { column: 'height (m)', unit: 'm' } });
  });
});
