import { readFuel, readHeatingSystem } from '../../vocabulary/categories/systems.js';
import { assumedFuels } from '../assumed-fuels.js';
import { askCommercialType, askHomeType, askIsHome, askMeaning, type Building } from '../building.js';
import { homeLoadMedian } from '../figures.js';
import {
  askHeatingFuel,
  askMetered,
  hasOrderedSystems,
  HEATING_ROLES,
  regionalFuels,
  without,
} from '../heating-fuel.js';
import { askRegion, expectedShares, isSpread, shareOf, sharesOf, tidyShares, US_FUELS } from '../shares.js';
import { figureAt, lookUp, roundTo } from '../tables.js';
import { rankShares, type Leaf, type Shares } from '../tree/path.js';
import { COMMERCIAL_USES, prototypeFigure } from '../uses.js';
import { inWords } from '../wording.js';
import { PLACE_ROLES, USE_ROLES, type Topic } from './topic.js';

const TABLE = 'us_res_water_heating';
const WATER_FUELS = [...US_FUELS, 'Steam'];
const FITTING_ROUNDS = 20;
/** Lets a wanted fuel appear even beside a heating fuel with which the table never pairs it. */
const RAREST_PAIR = 0.001;

/** The table's water is mixed to 40.6 degC; FlatModel heats from 10 to 55. */
const HOT_SHARE_OF_MIXED = 0.68;
/** Assumption: a day's hot water is this many hours at the peak rate. */
const PEAK_HOURS = 6;

/** The hot-water fuels that go with a heating fuel, before they are fitted to the region. */
function pairedFuels(building: Building, heatingFuel: string): Shares {
  if (heatingFuel === 'Steam') return { Steam: 1 };
  if (!WATER_FUELS.includes(heatingFuel)) return { Electricity: 1 };
  if (assumedFuels(building.stock.place) !== undefined) return { Electricity: 0.25, [heatingFuel]: 0.75 };
  return sharesOf(US_FUELS, (fuel) => figureAt(TABLE, [heatingFuel, fuel], 'share') ?? 0);
}

/** Reweighs the pairs until, over a stock with these heating fuels, hot water has the wanted shares. */
function fittedFuels(building: Building, heatingFuel: string, heating: Shares, wanted: Shares): Shares {
  const targets = rankShares(wanted);
  const pairsOf = (fuel: string): number[] => {
    const paired = pairedFuels(building, fuel);
    return targets.map(([option]) => Math.max(paired[option] ?? 0, RAREST_PAIR));
  };
  const stock = rankShares(heating).map(([fuel, share]) => ({ share, pairs: pairsOf(fuel) }));
  let weights = targets.map(() => 1);
  const weighed = (pairs: readonly number[]): number[] => {
    const parts = pairs.map((pair, option) => pair * weights[option]!);
    const total = parts.reduce((sum, part) => sum + part);
    return parts.map((part) => part / total);
  };
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const given = stock.map(({ share, pairs }) => weighed(pairs).map((part) => part * share));
    const reached = (option: number): number => given.reduce((sum, parts) => sum + parts[option]!, 0);
    weights = weights.map((weight, option) => (weight * targets[option]![1]) / reached(option));
  }
  return Object.fromEntries(weighed(pairsOf(heatingFuel)).map((part, option) => [targets[option]![0], part]));
}

function regionalWaterFuels(building: Building): Shares {
  if (assumedFuels(building.stock.place) !== undefined) return { Electricity: 1 };
  const region = askRegion(building);
  return sharesOf(US_FUELS, (fuel) => shareOf(building, region, `dhw_${fuel}`) ?? 0);
}

function waterFuelShares(building: Building, heatingFuel: string): [shares: Shares, reason: string] {
  const expected = expectedShares(building, 'DHWFuel', () => regionalWaterFuels(building));
  if (expected !== undefined) {
    const heating = expectedShares(building, 'HeatingFuel', () => regionalFuels(building)) ?? regionalFuels(building);
    const fitted = fittedFuels(building, heatingFuel, heating, expected);
    return [fitted, 'It follows the heating fuel, fitted to the shares that the field set expects.'];
  }
  if (assumedFuels(building.stock.place) !== undefined || !US_FUELS.some((fuel) => fuel === heatingFuel)) {
    return [pairedFuels(building, heatingFuel), 'Assumption: the heating plant mostly heats the water too.'];
  }
  const fitted = fittedFuels(building, heatingFuel, regionalFuels(building), regionalWaterFuels(building));
  building.cite({ table: TABLE, cell: heatingFuel });
  return [fitted, "It follows the heating fuel, fitted to the shares among the region's homes."];
}

function askWaterFuel(building: Building): string {
  const recorded = askMeaning(building, 'hot_water_fuel', readFuel);
  if (recorded !== undefined && WATER_FUELS.includes(recorded)) return recorded;
  const heatingFuel = askHeatingFuel(building);
  const hasNoGas = heatingFuel !== 'NaturalGas' && askMetered(building, 'gas_use') === false;
  if (hasNoGas && heatingFuel === 'Electricity') return heatingFuel;
  const [shares, reason] = waterFuelShares(building, heatingFuel);
  const possible = without(shares, hasNoGas ? ['NaturalGas'] : []);
  return building.draw('hot_water_fuel', tidyShares(possible, isSpread(building) ? 0.05 : 0.01), reason);
}

function heater(building: Building, fuel: string): [name: string, cop: number, reason: string] {
  const ordered = hasOrderedSystems(building.stock);
  const hasHeatPump = (): boolean => askMeaning(building, 'hot_water_fuel', readHeatingSystem) === 'heat_pump';
  if (fuel === 'Electricity' && !ordered && hasHeatPump())
    return ['heat pump', 2.3, 'Assumption: a usual energy factor.'];
  if (fuel !== 'Electricity') {
    if (ordered) return [fuel, 0.6, 'Assumption: one efficiency for all fuels, so that no upgrade lowers it.'];
    if (fuel === 'Steam') return [fuel, 0.9, 'Assumption: a heat exchanger with a tank.'];
    if (building.stock.place.tabula !== undefined) return [fuel, 0.75, 'Assumption: heated by the boiler.'];
  }
  return [fuel, lookUp(building, TABLE, [['all', fuel]], 'DHWSystemCOP_p50'), 'Median energy factor in US homes.'];
}

export const hotWater: Topic = {
  id: 'water_heater',
  title: 'Water heater',
  parameters: ['DHWFuel', 'DHWSystemCOP', 'DHWDistributionCOP'],
  roles: ['hot_water_fuel', ...HEATING_ROLES, ...USE_ROLES, ...PLACE_ROLES, 'year_built'],
  decide(building) {
    const fuel = askWaterFuel(building);
    const [name, cop, reason] = heater(building, fuel);
    const values = { DHWFuel: fuel, DHWSystemCOP: cop, DHWDistributionCOP: 0.9 };
    return { name: inWords(name), reason: `${reason} Assumption: pipes lose a tenth.`, values };
  },
};

function dailyUse(litres: number, reason: string): Leaf {
  const rounded = Math.max(1, Math.round(litres));
  return { name: `${rounded} litres a day for each person`, reason, values: { DHWFlowRatePerPerson: rounded / 1000 } };
}

export const hotWaterUse: Topic = {
  id: 'water_use',
  title: 'Hot water',
  parameters: ['DHWFlowRatePerPerson'],
  roles: USE_ROLES,
  decide(building) {
    if (askIsHome(building)) {
      if (building.stock.place.tabula !== undefined) return dailyUse(35, 'Assumption: usual in European homes.');
      const mixed = homeLoadMedian(building, askHomeType(building), 'fixture_water_m3_day_person');
      return dailyUse(
        roundTo(mixed * HOT_SHARE_OF_MIXED * 1000, 5),
        'Median use at taps and showers, as water at 55 degC.',
      );
    }
    const type = askCommercialType(building);
    const { litres, presence } = COMMERCIAL_USES[type];
    if (litres !== undefined) return dailyUse(litres, `Assumption: usual for the use (${type}).`);
    const figure = (column: string): number => prototypeFigure(building, type, '2004', column);
    const perPerson = (figure('hot_water_peak_l_h_m2') * PEAK_HOURS) / (figure('OccupantDensity') * presence);
    return dailyUse(perPerson, `The reference building's peak rate. Assumption: it runs ${PEAK_HOURS} hours a day.`);
  },
};
