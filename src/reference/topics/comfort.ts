import { readCooling, readThermostat, type Cooling } from '../../vocabulary/categories/systems.js';
import { askCommercialType, askEra, askIsHome, askMeaning, fieldsOf, type Building } from '../building.js';
import { askHomeZone, usHomeMedian } from '../figures.js';
import { recordsUpgrade } from '../stock.js';
import { lookUp, roundTo } from '../tables.js';
import type { Leaf } from '../tree/path.js';
import { COMMERCIAL_USES, type Hours } from '../uses.js';
import { PLACE_ROLES, type Topic } from './topic.js';

/** FlatModel's limits. */
const HIGHEST_HEATING_SETPOINT = 22;
const WIDEST_DEADBAND = 10;
/** A median deadband of 0 comes from households that never heat and cool in one season; FlatModel would do both. */
const NARROWEST_DEADBAND = 1.1;

interface Setpoints {
  readonly heating: number;
  readonly deadband: number;
  readonly reason: string;
}

type Setback = readonly [heating: number, cooling: number, weekend: number];

const SETBACKS: Readonly<Record<Hours, Setback | undefined>> = {
  home: undefined,
  lodging: undefined,
  hospital: undefined,
  office: [5, 3, 0.9],
  school: [5, 3, 0.9],
  shop: [5, 3, 0],
};
const SMART_SETBACK: Setback = [3, 2, 0];

/** "No central air" leaves room for window units, which "no cooling" does not. */
function askCooling(building: Building): Cooling | undefined {
  const recorded = askMeaning(building, 'cooling', readCooling);
  const aboutCentral = fieldsOf(building.stock, 'cooling').every((field) => /centr/i.test(field.name));
  return recorded === 'none' && aboutCentral ? 'room_units' : recorded;
}

function homeSetpoints(building: Building): Setpoints {
  if (building.stock.place.tabula !== undefined) {
    return {
      heating: 20,
      deadband: 6,
      reason: 'Assumption: heated to 20 degC and cooled from 26, as is usual in Europe.',
    };
  }
  const zone = askHomeZone(building);
  const rows = [[zone], [zone.charAt(0)], ['all']];
  const surveyed = (column: string): number => lookUp(building, 'us_res_setpoints', rows, `${column}_setpoint_c_p50`);
  const heating = Math.min(surveyed('heating'), HIGHEST_HEATING_SETPOINT);
  const deadband = Math.max(roundTo(surveyed('cooling') - heating, 0.1), NARROWEST_DEADBAND);
  return { heating, deadband, reason: 'Median daytime setpoints of surveyed households, at least 1.1 K apart.' };
}

function withCooling(setpoints: Setpoints, kind: Cooling | undefined): Setpoints {
  if (kind === 'none') {
    const reason = `${setpoints.reason} Assumption: FlatModel always cools, so the widest deadband stands for no cooling.`;
    return { ...setpoints, deadband: WIDEST_DEADBAND, reason };
  }
  if (kind !== 'room_units') return setpoints;
  const reason = `${setpoints.reason} Assumption: without central air, only some rooms are cooled, on hot days.`;
  return { ...setpoints, deadband: Math.max(setpoints.deadband, 6), reason };
}

function askSetback(building: Building, hours: Hours): [setback: Setback | undefined, reason: string] {
  if (fieldsOf(building.stock, 'thermostat').length > 0) {
    return askMeaning(building, 'thermostat', readThermostat) === 'smart'
      ? [SETBACKS[hours] ?? SMART_SETBACK, 'Assumption: a smart thermostat sets back at night.']
      : [undefined, 'No setback, as no smart thermostat is on record.'];
  }
  const reason = SETBACKS[hours] === undefined ? 'no setback in a building in use at night' : 'set back when closed';
  return [SETBACKS[hours], `Assumption: ${reason}.`];
}

function thermostatOf(building: Building): Leaf {
  const type = askIsHome(building) ? undefined : askCommercialType(building);
  const usual =
    type === undefined
      ? homeSetpoints(building)
      : type === 'warehouse'
        ? { heating: 16, deadband: WIDEST_DEADBAND, reason: 'Assumption: a store or works is only tempered.' }
        : { heating: 21, deadband: 3, reason: 'Assumption: heated to 21 degC and cooled from 24.' };
  const [setback, why] = askSetback(building, type === undefined ? 'home' : COMMERCIAL_USES[type].hours);
  const { heating, deadband, reason } = withCooling(usual, askCooling(building));
  const [HeatingSetpointSetback, CoolingSetpointSetback, WeekendSetback] = setback ?? [0, 0, 0];
  const closed = WeekendSetback > 0 ? 'nights and weekends' : 'nights';
  return {
    name: `${heating} to ${roundTo(heating + deadband, 0.1)} degC, ${setback ? `set back ${closed}` : 'constant'}`,
    reason: `${reason} ${why}`,
    values: {
      HeatingSetpointBase: heating,
      SetpointDeadband: deadband,
      HeatingSetpointSetback,
      CoolingSetpointSetback,
      NightSetback: setback === undefined ? 0 : 1,
      WeekendSetback,
      SummerSetback: 0,
    },
  };
}

export const thermostat: Topic = {
  id: 'setpoints',
  title: 'Thermostat',
  parameters: [
    ...['HeatingSetpointBase', 'SetpointDeadband', 'HeatingSetpointSetback', 'CoolingSetpointSetback'],
    ...['NightSetback', 'WeekendSetback', 'SummerSetback'],
  ],
  roles: ['building_type', ...PLACE_ROLES, 'thermostat', 'cooling'],
  decide: thermostatOf,
};

function coolingPlant(name: string, reason: string, cop: number, distribution: number, fuel = 'Electricity'): Leaf {
  const values = { CoolingFuel: fuel, CoolingSystemCOP: cop, CoolingDistributionCOP: distribution };
  return { name: `${name}, COP ${cop}`, reason, values };
}

export const cooling: Topic = {
  id: 'cooling',
  title: 'Cooling',
  parameters: ['CoolingFuel', 'CoolingSystemCOP', 'CoolingDistributionCOP'],
  roles: ['building_type', ...PLACE_ROLES, 'year_built', 'cooling'],
  decide(building) {
    // Gaining cooling is no loss of efficiency, so an ordered field acts on the setpoints alone.
    const kind = fieldsOf(building.stock, 'cooling').some(recordsUpgrade) ? undefined : askCooling(building);
    if (kind === 'room_units') return coolingPlant('room units', 'Assumption: EER 10, with no ducts.', 2.9, 1);
    if (kind === 'district_cooling') {
      return coolingPlant('district cooling', 'Assumption: bought as chilled water.', 1, 0.9, 'ChilledWater');
    }
    if (building.stock.place.tabula === undefined && askIsHome(building)) {
      const reason = 'Median rated efficiency (SEER / 3.412). Assumption: ducts lose a tenth.';
      return coolingPlant('air conditioner', reason, usHomeMedian(building, 'CoolingSystemCOP'), 0.9);
    }
    const cop = askEra(building, [2005]) === 1 ? 3.6 : 3.1;
    return coolingPlant('compressor', 'Assumption: usual for its age; a tenth is lost in distribution.', cop, 0.9);
  },
};
