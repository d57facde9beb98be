import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from 'oxigraph';
import { inferSchema, initParser } from 'udsv';
import { beforeAll, expect, it } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { describeShared, sharedPath } from '../support/shared.js';

const CAMBRIDGE = sharedPath('inventories/cambridge-ma/ASSESSING_PropertyDatabase_FY2025.csv');
const WEATHER = 'https://example.org/boston.zip';

function readCsv(path) {
  const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  return initParser(inferSchema(text)).stringObjs(text);
}

/** The raising rules, worked out from the recorded facts about FlatModel and not from the product's target. */
function brokenRules(row) {
  const facts = JSON.parse(readFileSync(sharedPath('flat-model/parameters.json'), 'utf8'));
  const within = { ge: (a, b) => a >= b, gt: (a, b) => a > b, le: (a, b) => a <= b, lt: (a, b) => a < b };
  const fits = ({ name, type, effective_bounds, advised_bounds, effective_enum, enum: values, depends_on }) => {
    if (type === 'string') return row[name] === WEATHER;
    if (type === 'enum') return (effective_enum ?? values).includes(row[name]);
    const value = row[name] === '' ? NaN : Number(row[name]);
    const cavity = facts.max_cavity_r[depends_on]?.[row[depends_on]] ?? Infinity;
    const bounds = [...Object.entries(effective_bounds), ...Object.entries(advised_bounds ?? {}), ['le', cavity]];
    return (
      (type !== 'integer' || Number.isInteger(value)) && bounds.every(([kind, limit]) => within[kind](value, limit))
    );
  };
  const needsFans = row.VentHRV !== 'NoHRV' || row.VentEconomizer !== 'NoEconomizer';
  return [
    ...facts.parameters.filter((parameter) => !fits(parameter)).map(({ name }) => name),
    ...(needsFans && ['None', 'Natural'].includes(row.VentProvider) ? ['V1'] : []),
  ];
}

describeShared('the main job on the Cambridge roll', () => {
  const out = join(scratch(), 'out');
  let buildings;
  const homes = () => buildings.filter(({ roll }) => /^(SNGL|TWO|THREE)-F/.test(roll.PropertyClass));
  const meanLeakage = (list) => list.reduce((sum, { result }) => sum + Number(result.InfiltrationACH), 0) / list.length;

  beforeAll(async () => {
    const { status, stderr } = await cli(['run', CAMBRIDGE, '--region', 'US-MA', '--weather', WEATHER, '--out', out]);
    expect(status, stderr).toBe(0);
    const rolls = readCsv(CAMBRIDGE);
    buildings = readCsv(join(out, 'buildings.csv')).map((result, index) => ({ result, roll: rolls[index] }));
  });

  it('gives a result for each row, and at least 90% of them keep every rule', () => {
    const ok = buildings.filter(({ result }) => result.status === 'ok');
    expect(buildings).toHaveLength(1000);
    expect(ok.length).toBeGreaterThanOrEqual(900);
    expect(ok.flatMap(({ result }) => brokenRules(result))).toEqual([]);
  });

  it('burns oil in a home listed with oil', () => {
    const listed = buildings.filter(({ roll }) => roll.Systems_HeatFuel === 'Oil');
    expect(listed.map(({ result }) => result.HeatingFuel)).toEqual(Array(32).fill('FuelOil'));
  });

  it('makes older homes leakier', () => {
    const built = (from, to) =>
      homes().filter(({ roll }) => roll.Condition_YearBuilt >= from && roll.Condition_YearBuilt < to);
    expect(meanLeakage(built(1800, 1940))).toBeGreaterThan(meanLeakage(built(1980, 2030)));
  });

  it('takes the year 0 as missing', () => {
    const { missing } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')).applied.statistics;
    expect(missing).toContainEqual({ field: 'Condition_YearBuilt', buildings: 129 });
  });

  it('can say, in SPARQL, which call and which prompt produced each node', () => {
    const store = new Store();
    store.load(readFileSync(join(out, 'provenance.ttl'), 'utf8'), { format: 'text/turtle' });
    const prefixes = readFileSync(join(out, 'provenance.ttl'), 'utf8').match(/^@prefix (dd|prov): <.*>/gm);
    const rows = store.query(`${prefixes.join('\n').replaceAll('@prefix', 'PREFIX')}
      SELECT ?id ?group WHERE {
        ?node a dd:Node; dd:id ?id; prov:wasGeneratedBy ?call.
        ?call dd:group ?group; prov:used [ a dd:Prompt; prov:value ?prompt ].
      }`);

    const { nodes } = JSON.parse(readFileSync(join(out, 'dag.json'), 'utf8'));
    const answers = rows.map((row) => `${row.get('id').value} ${row.get('group').value}`);
    expect(answers.sort()).toEqual(nodes.map(({ id, group }) => `${id} ${group}`).sort());
  });
});
