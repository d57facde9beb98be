import type { Field } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { lexicon, NO, YES } from '../vocabulary/categories/lexicon.js';
import { readFuel, readHeatingSystem, readFuelOfSystem, type Fuel } from '../vocabulary/categories/systems.js';
import { assumedFuels } from './assumed-fuels.js';
import { askIsHome, askMeaning, fieldsOf, type Building } from './building.js';
import {
  AS_EXPECTED,
  askRegion,
  expectedShares,
  homeFuelShares,
  isSpread,
  shareOf,
  sharesOf,
  tidyShares,
  US_FUELS,
} from './shares.js';
import { recordsUpgrade, type Stock } from './stock.js';
import { ABOVE_ZERO, rankShares, type Shares } from './tree/path.js';
import { inWords } from './wording.js';

export const HEATING_ROLES: readonly Role[] = ['heating_fuel', 'heating_system', 'gas_use', 'oil_use', 'steam_use'];

const readMetered = lexicon([
  ['no', NO],
  ['yes', YES],
]);

/** Whether a field orders heating systems as upgrades. Efficiencies must then never fall along that order. */
export function hasOrderedSystems(stock: Stock): boolean {
  const roles: Role[] = ['heating_fuel', 'heating_system', 'hot_water_fuel'];
  return roles.some((role) => fieldsOf(stock, role).some(recordsUpgrade));
}

/** Whether a meter shows use of a fuel; undefined without a reading. */
export function askMetered(building: Building, role: Role): boolean | undefined {
  let reading: false | undefined;
  for (const field of fieldsOf(building.stock, role)) {
    const isUsed = askMeter(building, field);
    if (isUsed) return true;
    reading ??= isUsed;
  }
  return reading;
}

function askMeter(building: Building, field: Field): boolean | undefined {
  return building.ask(
    field,
    (value) => {
      if (typeof value !== 'string') return value === undefined ? undefined : value > 0;
      const reading = building.stock.read(field, value, readMetered);
      return reading === undefined ? undefined : reading === 'yes';
    },
    [ABOVE_ZERO],
  );
}

/** Steam and oil are bought for heat alone, so they outweigh gas, which may serve only a kitchen. */
function askMeteredFuel(building: Building): Fuel | undefined {
  if (askMetered(building, 'steam_use')) return 'Steam';
  if (askMetered(building, 'oil_use')) return 'FuelOil';
  return askMetered(building, 'gas_use') ? 'NaturalGas' : undefined;
}

/** The heating fuels of all the region's buildings together. */
export function regionalFuels(building: Building): Shares {
  const assumed = assumedFuels(building.stock.place);
  if (assumed !== undefined) return assumed.fuels;
  const region = askRegion(building);
  return sharesOf(US_FUELS, (fuel) => shareOf(building, region, `heat_${fuel}`) ?? 0);
}

function unknownFuelShares(building: Building): [shares: Shares, reason: string] {
  const expected = expectedShares(building, 'HeatingFuel', () => regionalFuels(building));
  if (expected !== undefined) return [expected, AS_EXPECTED];
  const { stock } = building;
  const isHome = askIsHome(building);
  if (assumedFuels(stock.place) !== undefined) {
    const shares = without(regionalFuels(building), isHome ? [] : ['WoodPellets', 'Coal']);
    return [shares, 'Assumption: rough shares for the region. Set expected_shares to replace them.'];
  }
  if (!isHome) {
    return [tidyShares(regionalFuels(building)), "Assumption: commercial buildings burn what the region's homes do."];
  }
  // Eras triple the draws, which pays only where a single region's fuels are all drawn.
  const byEra = !isSpread(building) && !HEATING_ROLES.some((role) => stock.fields.has(role));
  return [tidyShares(homeFuelShares(building, { byEra })), "The shares among the region's homes."];
}

/** Leaves out the fuels that the record speaks against, unless none would remain. */
export function without(shares: Shares, fuels: readonly string[]): Shares {
  const rest = rankShares(shares).filter(([fuel]) => !fuels.includes(fuel));
  return rest.length === 0 || fuels.length === 0 ? shares : Object.fromEntries(rest);
}

function drawFuel(building: Building): string {
  const meters = Object.entries({ steam_use: 'Steam', oil_use: 'FuelOil', gas_use: 'NaturalGas' });
  const unused = meters.filter(([role]) => askMetered(building, role as Role) === false).map(([, fuel]) => fuel);
  // Where fuels are metered and none is used, electricity is what remains.
  if (unused.includes('NaturalGas') && !askIsHome(building)) return 'Electricity';
  const hasBoiler = askMeaning(building, 'heating_system', readHeatingSystem) === 'boiler';
  const [shares, reason] = unknownFuelShares(building);
  const excluded = hasBoiler ? [...unused, 'Electricity'] : unused;
  const against = excluded.filter((fuel) => (shares[fuel] ?? 0) > 0);
  const narrowed = against.length === 0 ? '' : ` The record speaks against ${against.map(inWords).join(' and ')}.`;
  return building.draw('heating_fuel', without(shares, against), reason + narrowed);
}

/** The fuel on record, else the one that the system or the meters imply, else a draw. */
export function askHeatingFuel(building: Building): string {
  return (
    askMeaning(building, 'heating_fuel', readFuel) ??
    askMeaning(building, 'heating_system', readFuelOfSystem) ??
    askMeteredFuel(building) ??
    drawFuel(building)
  );
}
