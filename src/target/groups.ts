import { HEATING, HOT_WATER } from './plants.js';
import { rulebookOf } from './rulebook.js';
import type { Parameter, Target } from './types.js';

export interface ParameterGroup {
  id: string;
  title: string;
  parameters: string[];
}

/** Each takes the parameters of some of the target's own sections. */
const GROUPS = [
  { id: 'schedules', title: 'Schedules', sections: ['Equipment Schedule', 'Lighting Schedule', 'Occupancy Schedule'] },
  { id: 'thermostat', title: 'Thermostat', sections: ['Thermostat Setpoints'] },
  { id: 'systems', title: 'Heating, cooling and hot water', sections: ['HVAC Systems', 'Domestic Hot Water'] },
  { id: 'loads', title: 'Loads and ventilation', sections: ['Space Use', 'Ventilation'] },
  { id: 'openings', title: 'Windows and air leakage', sections: ['Envelope', 'Windows'] },
  { id: 'walls', title: 'Walls', sections: ['Facade Construction'] },
  { id: 'roof_floor', title: 'Roof and ground floor', sections: ['Roof Construction', 'Slab Construction'] },
  { id: 'geometry', title: 'Geometry', sections: ['Geometry'] },
];

export function weatherParameter(target: Target): Parameter {
  return target.parameters.find((parameter) => parameter.group === 'Weather')!;
}

/** Every parameter but the weather, in the smallest sets that can be drafted and proved apart. */
export function tiedParameters(target: Target): string[][] {
  const { rules, measures } = rulebookOf(target);
  const ties = [
    ...[...rules, ...measures].map(({ reads }) => reads),
    // No rule joins them, but a home's hot-water fuel mostly follows its heating fuel.
    [HEATING.fuel, HOT_WATER.fuel],
  ];
  const weather = weatherParameter(target);
  const names = target.parameters.filter((parameter) => parameter !== weather).map(({ name }) => name);
  const setOf = new Map(names.map((name) => [name, [name]]));
  for (const tie of ties) {
    const joined = names.filter((name) => tie.some((member) => setOf.get(member)?.includes(name)));
    for (const name of joined) setOf.set(name, joined);
  }
  return [...new Set(setOf.values())];
}

export function defaultGroups(target: Target): ParameterGroup[] {
  return GROUPS.map(({ id, title, sections }) => ({
    id,
    title,
    parameters: target.parameters.filter(({ group }) => sections.includes(group)).map(({ name }) => name),
  }));
}
