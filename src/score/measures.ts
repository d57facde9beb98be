import type { Assignments } from '../decision/format.js';
import { ASSEMBLIES } from '../target/assemblies.js';
import type { Parameter, ParameterValue, Target } from '../target/types.js';

/** Something that a table knows and a DAG predicts. */
export interface Measure {
  readonly name: string;
  /** The table's columns. Several are summed. */
  readonly columns: readonly string[];
  /** For a categorical measure, the values that it may take. */
  readonly values?: readonly string[];
  predict(assignments: Assignments): ParameterValue | undefined;
}

/** The medians and modes of US homes in ResStock 3.1.0. With one baseline for all, slices and DAGs compare. */
export const NATIONAL_CONSTANTS: Readonly<Record<string, ParameterValue>> = {
  wall_insulation_r: 1.23,
  roof_insulation_r: 5.28,
  WindowUValue: 4.32,
  WindowSHGF: 0.63,
  InfiltrationACH: 0.75,
  HeatingSystemCOP: 0.9,
  CoolingSystemCOP: 3.81,
  DHWSystemCOP: 0.62,
  HeatingSetpointBase: 21.1,
  SetpointDeadband: 1.7,
  OccupantDensity: 0.0173,
  FacadeStructuralSystem: 'woodframe',
  HeatingFuel: 'NaturalGas',
  DHWFuel: 'NaturalGas',
};

/** A deeper stud is a way to hold insulation, which is scored by itself. */
export function comparable(value: ParameterValue): ParameterValue {
  return value === 'deep_woodframe' ? 'woodframe' : value;
}

function valueOf(parameter: Parameter, assignments: Assignments): ParameterValue | undefined {
  const value = assignments[parameter.name] ?? parameter.default;
  if (parameter.type === 'enum') return typeof value === 'string' ? comparable(value) : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** Which layer holds the insulation is a matter of fit, so a wall or a roof is scored on the sum of its layers. */
function insulationMeasures(target: Target, columns: readonly string[]): Measure[] {
  return ASSEMBLIES.flatMap(({ part, system, cavity, boards }): Measure[] => {
    const name = `${part}_insulation_r`;
    const layers = [cavity, ...boards];
    const known = columns.includes(name) ? [name] : layers.filter((layer) => columns.includes(layer));
    const whole = target.parameters.find(
      (parameter) => parameter.name === system.replace('StructuralSystem', 'RValue'),
    );
    if (known.length === 0 || (whole !== undefined && columns.includes(whole.name))) return [];
    const parts =
      whole === undefined ? target.parameters.filter((parameter) => layers.includes(parameter.name)) : [whole];
    // A whole assembly at its lowest value is bare structure, so the rest is its insulation.
    const structure = whole?.bounds?.ge ?? 0;
    const predict = (assignments: Assignments): number | undefined => {
      const sum = parts.reduce((total, parameter) => total + Number(valueOf(parameter, assignments)), 0);
      return Number.isNaN(sum) ? undefined : sum - structure;
    };
    return [{ name, columns: known, predict }];
  });
}

/** All that the columns let us score. Geometry and weather are left out, as they are given and not predicted. */
export function measuresFor(target: Target, columns: readonly string[]): Measure[] {
  const layers = ASSEMBLIES.flatMap(({ cavity, boards }) => [cavity, ...boards]);
  const named = target.parameters.filter(
    ({ name, direct }) => columns.includes(name) && !direct && !layers.includes(name),
  );
  return [
    ...insulationMeasures(target, columns),
    ...named.map((parameter) => ({
      name: parameter.name,
      columns: [parameter.name],
      values: parameter.values,
      predict: (assignments: Assignments) => valueOf(parameter, assignments),
    })),
  ];
}
