import { cooling, thermostat } from './comfort.js';
import { floors, plan, storeys } from './geometry.js';
import { heatDelivery, heating } from './heating.js';
import { hotWater, hotWaterUse } from './hot-water.js';
import { airHandling, loads, occupancy, ventilation } from './loads.js';
import { leakage, windows } from './openings.js';
import { groundFloor, roof, roofFinishes } from './roof-floor.js';
import { schedules } from './schedules.js';
import type { Topic } from './topic.js';
import { wallFinishes, walls } from './walls.js';

const TOPICS: readonly Topic[] = [
  ...[
    schedules,
    thermostat,
    heating,
    heatDelivery,
    cooling,
    hotWater,
    hotWaterUse,
    loads,
    occupancy,
    ventilation,
    airHandling,
  ],
  ...[leakage, windows, walls, wallFinishes, roof, roofFinishes, groundFloor, storeys, floors, plan],
];

/** The topics that set any of these parameters. */
export function topicsFor(parameters: readonly string[]): Topic[] {
  return TOPICS.filter((topic) => topic.parameters.some((name) => parameters.includes(name)));
}
