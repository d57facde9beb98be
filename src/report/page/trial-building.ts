import type { Building } from '../../apply/building.js';
import { floorsFitFloorArea } from '../../inventory/geometry.js';
import type { TrialData, TrialInput } from '../trial-data.js';

export type Entered = string | number | null;

/** The building that the inventory reader would make of a row with these values. */
export function buildingFrom({ inputs, stated }: TrialData, id: string, entered: readonly Entered[]): Building {
  const values = new Map(inputs.map((input, index) => [input, entered[index] ?? null]));
  const notes: string[] = [];
  const setAside = (input: TrialInput, reason: string): void => {
    values.set(input, null);
    notes.push(`${input.name} is ${reason}, so it counts as missing`);
  };
  const giving = (key: string): TrialInput | undefined => inputs.find(({ gives }) => gives?.key === key);
  const measure = (key: string): number | undefined => {
    const input = giving(key);
    const amount = Number(input && values.get(input)) * (input?.gives?.factor ?? 1);
    return amount > 0 ? amount : typeof stated[key] === 'number' ? stated[key] : undefined;
  };

  for (const [input, value] of values) if (!isInRange(input, value)) setAside(input, 'outside its range');
  const floorArea = measure('floor_area');
  const floors = Math.round(measure('NFloors') ?? 0);
  const fits = floorArea === undefined || floors === 0 || floorsFitFloorArea(floors, floorArea);
  const floorsInput = giving('NFloors');
  if (!fits && floorsInput !== undefined) setAside(floorsInput, 'too many floors for the floor area');
  return {
    id,
    fields: Object.fromEntries([...values].flatMap(([{ name, tested }, value]) => (tested ? [[name, value]] : []))),
    constants: stated,
    direct: floors > 0 && fits ? { NFloors: floors } : {},
    floorArea,
    notes: notes.join('; '),
  };
}

function isInRange({ min_value = -Infinity, max_value = Infinity }: TrialInput, value: Entered): boolean {
  return typeof value !== 'number' || (value >= min_value && value <= max_value);
}
