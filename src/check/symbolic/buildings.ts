import type { ParameterValue, Values } from '../../target/types.js';
import type { Diagram, Diagrams } from './diagrams.js';

/** One parameter for every row; undefined where it has no value fit to be judged. */
export type Column = Diagram<ParameterValue | undefined>;

/** Several parameters for every row; undefined where any of them is. */
export type Buildings = Diagram<Values | undefined>;

export function joinColumns(
  diagrams: Diagrams,
  names: readonly string[],
  columnOf: (name: string) => Column,
): Buildings {
  return names.reduce<Buildings>(
    (buildings, name) =>
      diagrams.combine(buildings, columnOf(name), (values, value) =>
        values === undefined || value === undefined ? undefined : { ...values, [name]: value },
      ),
    diagrams.constant({}),
  );
}
