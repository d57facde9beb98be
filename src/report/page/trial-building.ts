import type { Building } from '../../apply/building.js';
import type { TrialData, TrialInput } from '../trial-data.js';

export type Entered = string | number | null;

/** The building that the inventory reader would make of a row with these values. */
export function buildingFrom({ inputs, stated }: TrialData, id: string, entered: readonly Entered[]): Building {
  const values = inputs.map((input, index) => (isAccepted(input, entered[index]) ? (entered[index] ?? null) : null));
  const notes = inputs.flatMap(({ name }, index) =>
    values[index] === entered[index] ? [] : `${name} is outside its range, so it counts as missing`,
  );
  const measure = (key: string): number | undefined => {
    const index = inputs.findIndex(({ gives }) => gives?.key === key);
    const amount = Number(values[index]) * (inputs[index]?.gives?.factor ?? 1);
    return amount > 0 ? amount : typeof stated[key] === 'number' ? stated[key] : undefined;
  };
  const floors = measure('NFloors');
  return {
    id,
    fields: Object.fromEntries(inputs.flatMap(({ name, tested }, index) => (tested ? [[name, values[index]]] : []))),
    constants: stated,
    direct: floors === undefined ? {} : { NFloors: Math.round(floors) },
    floorArea: measure('floor_area'),
    notes: notes.join('; '),
  };
}

function isAccepted(
  { min_value: least = -Infinity, max_value: most = Infinity }: TrialInput,
  value?: Entered,
): boolean {
  return typeof value !== 'number' || (value >= least && value <= most);
}
