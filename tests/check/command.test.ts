import { describe, expect, it } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { drawValue } from '../../src/decision/draws.js';
import { cli } from '../support/cli.js';
import { assign, choose, dagOf, FIELD_SET, homes, smallStock } from '../support/small-stock.js';
import { SOUND } from './oracle.js';

/** Old homes get `old`, and a draw gives 30% oil. */
const dagWith = (old) =>
  dagOf(
    ['base'],
    assign('base', { ...SOUND, HeatingFuel: 'NaturalGas', HeatingSystemCOP: 0.8 }, ['age', 'fuel']),
    choose('age', ['year', 'lt', 1940], 'old'),
    assign('old', old),
    choose('fuel', ['draw:fuel', 'lt', 0.3], 'oil'),
    assign('oil', { HeatingFuel: 'FuelOil' }),
  );

const check = ({ at }, ...flags) => cli(['check', at('dag.json'), '--fields', at('fields.yaml'), ...flags]);

async function measured(stock, ...flags) {
  const { stdout } = await check(stock, '--inventory', stock.inventory, '--json', ...flags);
  return JSON.parse(stdout);
}

describe('decision-dag check', () => {
  it('opens with the verdict, and exits with 0 for a proved DAG', async () => {
    const { status, stdout } = await check(smallStock([], { dag: dagWith({}) }));
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^PROVED: /)]);
  });

  it('shows each error with its example and node, and exits with 1', async () => {
    const { status, stdout } = await check(smallStock([], { dag: dagWith({ InfiltrationACH: 12 }) }));
    expect(status).toBe(1);
    expect(stdout).toMatch(/^NOT PROVED[^]*InfiltrationACH 12 .*ACH50.*\n +example: year = 1800; nodes: old/);
  });

  it('prints the result of checkDag as JSON, for the target asked for', async () => {
    const stock = smallStock([], { dag: dagWith({}) });
    const { stdout } = await check(stock, '--json', '--target', 'flatmodel-1.3');
    expect(JSON.parse(stdout)).toEqual(checkDag(stock.dag, stock.fieldSet, { target: 'flatmodel-1.3' }));
  });

  it('exits with 1 when undecided, and with 2 for bad input', async () => {
    const stock = smallStock([], { dag: dagWith({}) });
    expect(await check(stock, '--budget', '10')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^UNDECIDED/),
    });
    expect(await check(stock, '--inventory', stock.at('absent.csv'))).toMatchObject({ status: 2 });
  });

  it('counts the buildings that a finding touches, with years outside the field set as missing', async () => {
    const stock = smallStock(['a,1900', 'b,1939', 'c,1940', 'd,', 'e,0'], { dag: dagWith({ InfiltrationACH: 12 }) });
    expect((await measured(stock)).findings).toMatchObject([{ code: 'absurd_value', buildings: 2 }]);
  });

  it('does not count buildings whose own geometry replaces a bad value', async () => {
    const fieldSet = { ...FIELD_SET, direct: { NFloors: { column: 'floors' } } };
    const stock = smallStock(['a,1900,2', 'b,1900,'], {
      dag: dagWith({ NFloors: 0 }),
      fieldSet,
      header: 'parcel,year,floors',
    });
    expect((await measured(stock)).findings).toMatchObject([{ parameter: 'NFloors', buildings: 1 }]);
  });

  it('compares stock shares under the seed, and warns only of a real gap', async () => {
    const fieldSet = { ...FIELD_SET, expected_shares: { HeatingFuel: { NaturalGas: 0.7, FuelOil: 0.3 } } };
    const lines = homes(2000);
    const stock = smallStock(lines, { dag: dagWith({}), fieldSet });
    const oil = lines.filter((line) => drawValue('7', 'draw:fuel', line.split(',')[0]) < 0.3).length;

    const drawn = await measured(stock, '--seed', '7');
    expect(drawn.findings).toEqual([]);
    expect(drawn.shares).toContainEqual({
      parameter: 'HeatingFuel',
      value: 'FuelOil',
      expected: 0.3,
      actual: oil / 2000,
    });
    expect(await measured(stock, '--no-draws')).toMatchObject({
      ok: true,
      findings: [{ code: 'share_gap', parameter: 'HeatingFuel' }],
    });
  });
});
