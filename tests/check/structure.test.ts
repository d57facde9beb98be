import { describe, expect, it } from 'vitest';
import { checkDag } from '../../src/check/check-dag.js';
import { validateDagAssignments, validateDagStructure } from '../../src/check/structure.js';
import { assign, choose, dagOf } from '../support/small-stock.js';
import { FIELD_SET, SOUND } from './oracle.js';

const testing = (condition) => dagOf(['test'], choose('test', condition, 'end'), assign('end', {}));

describe('the checks of structure', () => {
  it.each([
    [['yaer', 'lt', 1950], 'unknown_field', /Did you mean "year"/],
    [['retrofit', 'in', ['some', 'Deep']], 'unknown_category', /Did you mean "deep"/],
    [['retrofit', 'lt', 'some'], 'unfit_operator', /categorical/],
    [['year', 'contains', '19'], 'unfit_operator', /numeric/],
    [['year', 'lt', '1950'], 'unfit_value', /"1950" is not a number/],
    [['note', 'eq', null], 'unfit_value', /is_missing/],
    [['note', 'in', 'ab'], 'unfit_value', /takes a list/],
    [['retrofit', 'eq', ['deep']], 'unfit_value', /one value/],
    [['draw:fuel', 'lt', 65], 'unfit_value', /0\.65/],
  ])('refuse the test %j', (condition, code, message) => {
    expect(validateDagStructure(testing(condition), FIELD_SET)).toMatchObject([
      { code, message: expect.stringMatching(message), node_ids: ['test'] },
    ]);
    expect(checkDag(testing(condition), FIELD_SET).findings[0].code).toBe(code);
  });

  it.each([
    [['year', 'lt', '1950'], 'never'],
    [['year', 'contains', '19'], 'never'],
    [['retrofit', 'gt', 'none'], 'sometimes'],
    [['note', 'in', 'ab'], 'never'],
    [['note', 'lt', 'm'], undefined],
  ])('leave the coverage as the executor has it behind the faulty test %j, or open', (condition, list) => {
    const dag = dagOf(
      ['base'],
      assign('base', SOUND, ['test']),
      choose('test', condition, 'end'),
      assign('end', { WWR: 0.2 }),
    );
    const { coverage } = checkDag(dag, FIELD_SET);
    expect(coverage.always).toContain('InfiltrationACH');
    expect(Object.keys(coverage).find((key) => coverage[key].includes('WWR'))).toBe(list);
  });

  it('accept draws, and any field when there is no field set', () => {
    expect(validateDagStructure(testing(['draw:fuel', 'is_missing']), FIELD_SET)).toEqual([]);
    expect(validateDagStructure(testing(['anything', 'lt', 3]))).toEqual([]);
  });

  it.each([
    ['cycle', dagOf(['a'], assign('a', SOUND, ['b']), assign('b', {}, ['a']))],
    ['duplicate_node_id', dagOf(['a'], assign('a', SOUND), assign('a', {}))],
    ['unknown_target', dagOf(['a'], assign('a', {}, ['gone']))],
    ['unknown_entry', dagOf(['gone'], assign('a', SOUND))],
    ['unknown_component', dagOf(['a'], { node_type: 'component_ref', id: 'a', component_id: 'gone' })],
    ['malformed', dagOf(['a'], { node_type: 'condition', id: 'a' })],
    ['malformed', testing(['year', 'between', [1, 2]])],
    ['malformed', null],
  ])('give one finding, %s, and no exception for a broken DAG', (code, dag) => {
    expect(checkDag(dag, FIELD_SET)).toMatchObject({ ok: false, verdict: 'refuted', findings: [{ code }] });
  });

  it('refuse a DAG without nodes', () => {
    const { findings, coverage } = checkDag(dagOf([]), FIELD_SET);
    expect([findings[0].code, coverage.never.length]).toEqual(['no_entry', 72]);
  });

  it('find a bad value that the proof only warns of, since no row ends up with it', () => {
    const dag = dagOf(['first'], assign('first', { WindowSHGF: 40 }, ['last']), assign('last', SOUND));
    expect(validateDagAssignments(dag)).toMatchObject([
      { code: 'invalid_value', parameter: 'WindowSHGF', node_ids: ['first'] },
    ]);
    expect(checkDag(dag, { fields: [] })).toMatchObject({ ok: true, findings: [{ code: 'dormant_value' }] });
  });
});
