import type { CommercialType, HomeType } from '../../vocabulary/categories/uses.js';
import { askBand, askCommercialType, askEra, askHomeType, askIsHome, askZone, type Building } from '../building.js';
import { homeLoadMedian } from '../figures.js';
import { figureAt, keysUnder, lookUp, roundTo } from '../tables.js';
import type { Leaf } from '../tree/path.js';
import { askHours, COMMERCIAL_USES, prototypeFigure } from '../uses.js';
import { inWords } from '../wording.js';
import { scheduleMean } from './schedules.js';
import { USE_ROLES, type Topic } from './topic.js';

/** Assumption, in W for each dwelling: the mean draw of refrigerator, cooker, washer and dryer, which the table omits. */
const LARGE_APPLIANCES = 170;
/** Assumption: people per dwelling grow with this power of its floor area. */
const HOUSEHOLD_GROWTH = 0.25;

/** Lights, equipment and air handlers are replaced in time, so older buildings take the standard of 2004. */
const FIT_OUT = { usual: '2004', recent: '2013', recentSince: 2015 };
/** The newer standard earns a branch where it cuts the lighting to less than this share. */
const NOTABLE_SAVING = 0.85;

/** Bands of a dwelling's floor area in m2: where each ends, and the area that stands for it. */
const HOUSE_SIZES = { cuts: [90, 130, 180, 260, 600], areas: [75, 110, 155, 215, 320] };
/** Above the last cut the row is a whole building rather than one flat, so its area says nothing of crowding. */
const FLAT_SIZES = { cuts: [65, 95, 130], areas: [50, 80, 110] };

function isFlat(type: HomeType | undefined): boolean {
  return type === 'multifamily_2_4' || type === 'multifamily_5_plus';
}

function homeLoads(building: Building): Leaf {
  const type = askHomeType(building);
  const median = (column: string): number => homeLoadMedian(building, type, column);
  const equipment = median('plug_mean_w_m2') + LARGE_APPLIANCES / median('floor_area_m2');
  const borrowed = building.stock.place.tabula === undefined ? '' : ' Borrowed from US homes, as TABULA has no loads.';
  return {
    name: inWords(type ?? 'home'),
    reason: `Median annual means, divided by the mean of their schedules to give peaks. Assumption: large appliances add ${LARGE_APPLIANCES} W a dwelling.${borrowed}`,
    values: {
      EquipmentPowerDensity: roundTo(equipment / scheduleMean('home', 'Equipment'), 0.1),
      LightingPowerDensity: roundTo(median('lighting_mean_w_m2') / scheduleMean('home', 'Lighting'), 0.1),
    },
  };
}

function askFitOutVintage(building: Building, type: CommercialType): string {
  const lighting = (vintage: string): number =>
    figureAt('us_com_loads', [COMMERCIAL_USES[type].prototype, vintage], 'LightingPowerDensity') ?? NaN;
  const saves = lighting(FIT_OUT.recent) < NOTABLE_SAVING * lighting(FIT_OUT.usual);
  return saves && askEra(building, [FIT_OUT.recentSince]) === 1 ? FIT_OUT.recent : FIT_OUT.usual;
}

export const loads: Topic = {
  id: 'power',
  title: 'Lights and equipment',
  parameters: ['EquipmentPowerDensity', 'LightingPowerDensity'],
  roles: [...USE_ROLES, 'year_built'],
  remark(building, values) {
    const means = (['Equipment', 'Lighting'] as const).flatMap((load) => {
      const peak = values[`${load}PowerDensity`];
      return peak === undefined ? [] : [roundTo(Number(peak) * scheduleMean(askHours(building), load), 0.1)];
    });
    return `annual means with the reference schedules: ${means.join(' ')}`;
  },
  decide(building) {
    if (askIsHome(building)) return homeLoads(building);
    const type = askCommercialType(building);
    const vintage = askFitOutVintage(building, type);
    const { running } = COMMERCIAL_USES[type];
    const installed = (column: string): number => prototypeFigure(building, type, vintage, column);
    return {
      name: vintage === FIT_OUT.recent ? `recent ${type}` : type,
      reason: `Installed power of the US reference building. Assumption: older fittings have been replaced, and 90% of lights and ${running * 100}% of equipment run at the peak.`,
      values: {
        EquipmentPowerDensity: roundTo(installed('EquipmentPowerDensity') * running, 0.1),
        LightingPowerDensity: roundTo(installed('LightingPowerDensity') * 0.9, 0.1),
      },
    };
  },
};

function density(people: number, kind: string, reason: string): Leaf {
  const OccupantDensity = Number(people.toPrecision(people < 0.01 ? 2 : 3));
  return { name: `${kind}, ${Math.round(1 / people)} m2 each`, reason, values: { OccupantDensity } };
}

function homeOccupancy(building: Building): Leaf {
  const type = askHomeType(building);
  const kind = isFlat(type) ? 'flat' : 'house';
  if (building.stock.place.tabula !== undefined) {
    return density(isFlat(type) ? 1 / 35 : 1 / 45, kind, 'Assumption: usual in European homes.');
  }
  const { cuts, areas } = isFlat(type) ? FLAT_SIZES : HOUSE_SIZES;
  const area = areas[askBand(building, 'floor_area', cuts) ?? -1];
  if (area === undefined) {
    return density(
      homeLoadMedian(building, type, 'OccupantDensity'),
      inWords(type ?? 'home'),
      'The median for the type.',
    );
  }
  const median = (column: string): number =>
    homeLoadMedian(building, isFlat(type) ? 'multifamily_2_4' : 'single_family_detached', column);
  return density(
    median('OccupantDensity') * (area / median('floor_area_m2')) ** (HOUSEHOLD_GROWTH - 1),
    `${kind} of about ${area} m2`,
    'The median, scaled to the floor area. Assumption: households grow with the fourth root of the area.',
  );
}

export const occupancy: Topic = {
  id: 'people',
  title: 'Occupants',
  parameters: ['OccupantDensity'],
  roles: USE_ROLES,
  decide(building) {
    if (askIsHome(building)) return homeOccupancy(building);
    const type = askCommercialType(building);
    const { presence } = COMMERCIAL_USES[type];
    const reason = `Design occupancy of the US reference building. Assumption: ${presence * 100}% are present at the peak.`;
    return density(prototypeFigure(building, type, FIT_OUT.usual, 'OccupantDensity') * presence, type, reason);
  },
};

function freshAir(name: string, reason: string, perPerson: number, perArea: number): Leaf {
  const values = {
    VentProvider: perPerson + perArea > 0 ? 'Mechanical' : 'Natural',
    VentFlowRatePerPerson: roundTo(perPerson, 0.0001),
    VentFlowRatePerArea: roundTo(perArea, 0.00001),
  };
  return { name, reason, values };
}

/** In m3/s for each m2 of floor. */
function flowOf(airChanges: number, roomHeight: number): number {
  return (airChanges * roomHeight) / 3600;
}

function homeVentilation(building: Building): Leaf {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    const airChanges = lookUp(building, 'eu_res_tabula', keysUnder('eu_res_tabula', country), 'use_ach');
    const reason = `The method's ${airChanges} air changes an hour for airing, in rooms 2.5 m high. FlatModel's windows never open, so it is supplied as mechanical air, without heat recovery.`;
    return freshAir('airing', reason, 0, flowOf(airChanges, 2.5));
  }
  return askEra(building, [2010]) === 1
    ? freshAir('home with a fan', 'Assumption: a tight new home has a fan near the ASHRAE 62.2 rate.', 0.0035, 0.00015)
    : freshAir('leaks only', 'Assumption: a US home from before 2010 has no fresh-air system.', 0, 0);
}

export const ventilation: Topic = {
  id: 'fresh_air',
  title: 'Fresh air',
  parameters: ['VentProvider', 'VentFlowRatePerPerson', 'VentFlowRatePerArea'],
  roles: ['building_type', 'year_built'],
  decide(building) {
    if (askIsHome(building)) return homeVentilation(building);
    const type = askCommercialType(building);
    const figure = (column: string): number => prototypeFigure(building, type, FIT_OUT.usual, column);
    const perArea = Math.max(figure('VentFlowRatePerArea'), flowOf(figure('vent_ach'), 3));
    return freshAir(type, 'Design rates of the US reference building.', figure('VentFlowRatePerPerson'), perArea);
  },
};

export const airHandling: Topic = {
  id: 'air_handler',
  title: 'Air handling',
  parameters: ['VentHRV', 'VentEconomizer', 'VentDCV'],
  roles: ['building_type', 'year_built', 'climate_zone'],
  decide(building) {
    const isRecent = !askIsHome(building) && askEra(building, [FIT_OUT.recentSince]) === 1;
    const economizes = isRecent && !/^[01]/.test(askZone(building) ?? '');
    return {
      name: economizes ? 'heat recovery and economizer' : isRecent ? 'heat recovery' : 'plain',
      reason: `Assumption: only commercial buildings from ${FIT_OUT.recentSince} on recover heat and, outside the tropics, have an economizer.`,
      values: {
        VentHRV: isRecent ? 'Sensible' : 'NoHRV',
        VentEconomizer: economizes ? 'DifferentialDryBulb' : 'NoEconomizer',
        VentDCV: 'NoDCV',
      },
    };
  },
};
