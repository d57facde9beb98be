import type { Field } from '../../fields/format.js';
import { readHeatingSystem, type HeatingSystem } from '../../vocabulary/categories/systems.js';
import { assumedFuels } from '../assumed-fuels.js';
import { askMeaning, fieldsOf, meaningOf, type Building } from '../building.js';
import { askHeatingFuel, hasOrderedSystems, HEATING_ROLES } from '../heating-fuel.js';
import { askRegion, shareOf } from '../shares.js';
import { figureAt, lookUp, roundTo } from '../tables.js';
import type { Leaf, Value } from '../tree/path.js';
import { inWords } from '../wording.js';
import { PLACE_ROLES, USE_ROLES, type Topic } from './topic.js';

const TABLE = 'us_res_heating_efficiency';
const COLUMN = 'HeatingSystemCOP_p50';

/** Assumptions: the share of the heat that reaches the rooms. */
const DELIVERED: Partial<Record<HeatingSystem, readonly [name: string, share: number]>> = {
  furnace: ['ducts', 0.85],
  room_heater: ['heaters in the rooms', 1],
  resistance: ['heaters in the rooms', 1],
};

/** Assumptions, for the fuels that the table lacks. */
const EFFICIENCIES: Readonly<Record<string, number>> = { Steam: 0.97, WoodPellets: 0.7, Coal: 0.65 };

function plant(name: string, reason: string, fuel: string, cop: number): Leaf {
  return { name, reason, values: { HeatingFuel: fuel, HeatingSystemCOP: cop } };
}

function askSystem(building: Building): HeatingSystem | undefined {
  return askMeaning(building, 'heating_system', readHeatingSystem);
}

/** Along an upgrade order, whatever follows a heat pump is taken for one too. */
function askRecordedHeatPump(building: Building): boolean {
  const { stock } = building;
  const isHeatPump = (field: Field, value: Value): boolean => {
    const earlier = field.upgrade_order?.slice(0, field.upgrade_order.indexOf(String(value)) + 1) ?? [];
    return [value, ...earlier].some((step) => meaningOf(stock, field, step, readHeatingSystem) === 'heat_pump');
  };
  const fields = [...fieldsOf(stock, 'heating_fuel'), ...fieldsOf(stock, 'heating_system')];
  return fields.some((field) => building.ask(field, (value) => isHeatPump(field, value)));
}

function drawHeatPump(building: Building): boolean {
  const draw = (share: number, reason: string): boolean =>
    building.draw('heat_pump', { heat_pump: share, resistance: 1 - share }, reason) === 'heat_pump';
  const assumed = assumedFuels(building.stock.place);
  if (assumed !== undefined) return draw(assumed.heatPumps, 'Assumption: a rough share of electric heating.');
  const region = askRegion(building);
  const share = (shareOf(building, region, 'heat_pump') ?? 0) / (shareOf(building, region, 'heat_Electricity') ?? 1);
  return draw(roundTo(share, 0.05), "The share among the region's electrically heated homes.");
}

function electricHeating(building: Building): Leaf {
  const ordered = hasOrderedSystems(building.stock);
  const isKnown = (): boolean =>
    askSystem(building) !== undefined || askMeaning(building, 'heating_fuel', readHeatingSystem) !== undefined;
  if (!askRecordedHeatPump(building) && (ordered || isKnown() || !drawHeatPump(building))) {
    const cop = lookUp(building, TABLE, [['Electricity', 'resistance']], COLUMN);
    return plant('electric resistance', 'All the electricity becomes heat.', 'Electricity', cop);
  }
  if (building.stock.place.tabula !== undefined && !ordered) {
    return plant('heat pump', 'Assumption: the seasonal COP of an air-to-water unit.', 'Electricity', 2.8);
  }
  const cop = roundTo(lookUp(building, TABLE, [['Electricity', 'heat_pump']], COLUMN), 0.01);
  return plant('heat pump', 'Median rated efficiency (HSPF / 3.412).', 'Electricity', cop);
}

function fuelledHeating(building: Building, fuel: string): Leaf {
  const name = inWords(fuel);
  if (fuel !== 'Steam' && hasOrderedSystems(building.stock)) {
    return plant(name, 'Assumption: one efficiency for all burnt fuels, so that no upgrade lowers it.', fuel, 0.82);
  }
  if (building.stock.place.tabula === undefined && figureAt(TABLE, [fuel, 'all'], COLUMN) !== undefined) {
    return plant(name, 'Median rated efficiency (AFUE).', fuel, lookUp(building, TABLE, [[fuel, 'all']], COLUMN));
  }
  return plant(name, 'Assumption: a usual seasonal efficiency for the fuel.', fuel, EFFICIENCIES[fuel] ?? 0.85);
}

export const heating: Topic = {
  id: 'heating',
  title: 'Heating',
  parameters: ['HeatingFuel', 'HeatingSystemCOP'],
  roles: [...HEATING_ROLES, ...USE_ROLES, ...PLACE_ROLES, 'year_built'],
  decide(building) {
    const fuel = askHeatingFuel(building);
    return fuel === 'Electricity' ? electricHeating(building) : fuelledHeating(building, fuel);
  },
};

export const heatDelivery: Topic = {
  id: 'delivery',
  title: 'Heat delivery',
  parameters: ['HeatingDistributionCOP'],
  roles: ['heating_system'],
  decide(building) {
    const system = hasOrderedSystems(building.stock) ? undefined : askSystem(building);
    const [name, share] = (system && DELIVERED[system]) ?? ['pipes or ducts', 0.9];
    const reason = `Assumption: ${Math.round(share * 100)}% of the heat reaches the rooms.`;
    return { name, reason, values: { HeatingDistributionCOP: share } };
  },
};
