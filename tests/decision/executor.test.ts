import { describe, expect, it } from 'vitest';
import { DAGExecutor, InvalidModelError } from '../../src/decision/executor.js';
import { getTarget } from '../../src/target/targets.js';
import { assign, choose, dagOf, GEOMETRY, smallDag, soundValues, WEATHER } from '../support/small-stock.js';

describe('execute', () => {
  it('gives the rows of a class one frozen result', () => {
    const executor = new DAGExecutor(smallDag());
    const result = executor.execute({ year: 1900 });
    expect(executor.execute({ year: 1939.5, owner: 'someone' })).toBe(result);
    expect(executor.execute({ year: 1940 })).not.toBe(result);
    expect([result, result.assignments, result.trace, ...Object.values(result.trace)].every(Object.isFrozen)).toBe(
      true,
    );
  });

  it('keeps no more results than its cache allows', () => {
    const executor = new DAGExecutor(smallDag(), { cacheSize: 1 });
    expect(executor.execute({ year: 1900 })).toBe(executor.execute({ year: 1900 }));
    expect(executor.execute({ year: 2000 })).not.toBe(executor.execute({ year: 2000 }));
  });

  it('is not changed by later edits to the DAG, and leaves the DAG editable', () => {
    const dag = smallDag();
    const executor = new DAGExecutor(dag);
    dag.nodes[1].branches[0].condition.value = 0;
    dag.nodes[2].assignments.InfiltrationACH = 9;
    expect(executor.execute({ year: 1900 }).assignments.InfiltrationACH).toBe(1.2);
  });

  it('gives the most likely value without draws, and the stated shares with them', () => {
    const executor = new DAGExecutor(smallDag());
    const fuelOf = (row) => executor.execute(row).assignments.HeatingFuel;
    const fuels = Array.from({ length: 5000 }, (_, id) => fuelOf(executor.withDraws({ year: 1900 }, id)));
    expect(fuelOf({ year: 1900 })).toBe('NaturalGas');
    expect(fuels.filter((fuel) => fuel === 'FuelOil').length / fuels.length).toBeCloseTo(0.3, 1);
  });

  it('runs a chain that is deeper than the call stack', () => {
    const chain = Array.from({ length: 30_000 }, (_, i) => choose(`n${i}`, ['x', 'gte', i], `n${i + 1}`));
    const executor = new DAGExecutor(dagOf(['n0'], ...chain, assign('n30000', { WWR: 0.2 })));
    expect(executor.execute({ x: 30_000 }).assignments).toEqual({ WWR: 0.2 });
  });

  it.each([
    ['a link to nothing', dagOf(['a'], assign('a', {}, ['wall']), assign('walls', {})), /"wall".*Did you mean "walls"/],
    ['an unknown entry', dagOf(['b'], assign('a', {})), /"b"/],
    ['a cycle', dagOf(['a'], assign('a', {}, ['b']), assign('b', {}, ['a'])), /"a" -> "b" -> "a"/],
    ['a repeated id', dagOf(['a'], assign('a', {}), assign('a', {})), /the id "a"/],
  ])('refuses a DAG with %s', (_, dag, message) => {
    expect(() => new DAGExecutor(dag)).toThrow(message);
  });
});

describe('executeToFlatModel', () => {
  const direct = { ...GEOMETRY, EPWURI: WEATHER };

  it('fills defaults, and lets direct values beat the DAG unless they are null', () => {
    const model = new DAGExecutor(smallDag()).executeToFlatModel({}, { EPWURI: WEATHER, NFloors: 5, Width: null });
    expect(Object.keys(model)).toEqual(getTarget().parameters.map(({ name }) => name));
    expect(model).toMatchObject({ NFloors: 5, Width: 10, InfiltrationACH: 0.3, RoofExteriorInsulationRValue: 2.5 });
  });

  it('builds for the target that it is given', () => {
    const dag = dagOf(['a'], assign('a', soundValues(getTarget('flatmodel-1.3'))));
    expect(Object.keys(new DAGExecutor(dag, { target: 'flatmodel-1.3' }).executeToFlatModel({}, direct))).toHaveLength(
      58,
    );
    expect(() => new DAGExecutor(dag).executeToFlatModel({}, direct)).toThrow(/"FacadeRValue" is not a parameter/);
  });

  it('lists all that is wrong with a model in one error', () => {
    const old = { FacadeStructuralSystem: 'woodframe', FacadeCavityInsulationRValue: 4 };
    const build = () => new DAGExecutor(smallDag({ old })).executeToFlatModel({ year: 1900 }, { Width: 5, Nfloors: 2 });
    expect(build).toThrow(InvalidModelError);
    expect(build).toThrow(
      /Did you mean "NFloors".*no value for EPWURI.*Width must be.*FacadeCavityInsulationRValue 4/s,
    );
  });

  it('names the parameters that the DAG leaves unset', () => {
    const executor = new DAGExecutor(dagOf(['a'], assign('a', { ...soundValues(), DHWFuel: undefined })));
    expect(() => executor.executeToFlatModel({}, direct)).toThrow('The DAG does not set DHWFuel for this row.');
  });
});
