import { weatherParameter } from '../target/groups.js';
import { statedValues } from './direct-inputs.js';
import type { Input } from './inputs.js';
import type { OpenRun } from './open-run.js';
import type { Origin } from './origins.js';

const SIDES = [
  ['Width', 'Depth'],
  ['footprint'],
  ['footprint_area'],
  ['floor_area', 'NFloors'],
  ['floor_area', 'height'],
  ['floor_area'],
];

/** For each parameter, the keys of `direct` that the inventory reader can work it out from, in its order of choice. */
const BASES = new Map([
  ['NFloors', [['NFloors'], ['height'], ['floor_area', 'footprint'], ['floor_area', 'footprint_area']]],
  ['F2FHeight', [['height', 'NFloors'], ['height']]],
  ['Width', SIDES],
  ['Depth', SIDES],
  ['Rotation', [['footprint']]],
]);

/** Where a value that won over the DAG came from. */
export function directOrigin(run: OpenRun, parameter: string, value: unknown, inputs: readonly Input[]): Origin {
  const inputFor = (key: string): Input | undefined => inputs.find((input) => input.direct === key);
  const own = inputFor(parameter);
  if (own !== undefined && own.value === value) return { origin: 'read', how: `Read from the column ${own.column}.` };
  if (parameter === weatherParameter(run.target).name && value === run.resultOptions.weather) {
    return { origin: 'read', how: 'Given by --weather.' };
  }
  if (value === statedValues(run.fieldSet)[parameter]) {
    if (own === undefined) return { origin: 'read', how: 'Fixed by the field set for every building.' };
    if (own.value === null) return { origin: 'defaulted', how: `The field set's value, as ${own.column} has none.` };
  }
  const keys = BASES.get(parameter)?.find((basis) => basis.every((key) => (inputFor(key)?.value ?? null) !== null));
  const columns = keys?.map((key) => inputFor(key)?.column).join(' and ');
  return { origin: 'derived', how: `Worked out from ${columns ?? "the building's own geometry"}.` };
}
