import { lexicon, mainPartFirst, NO, YES } from './lexicon.js';

/** FlatModel's names for the fuels that heat buildings. District heat is booked to `Steam`. */
export type Fuel = 'Electricity' | 'NaturalGas' | 'Propane' | 'FuelOil' | 'WoodPellets' | 'Coal' | 'Steam';

const HEAT_PUMP = `heat pump, ht pump, heatpump, hp, hpwh, ashp, gshp, mini split, minisplit, geothermal, ground source, air source, vrf,
  pompe a chaleur, pac, thermopompe, ~warmepumpe, ~waermepumpe, ~warmtepomp, bomba de calor, aerotermia, pompa di calore`;

const readEnergy = lexicon<Exclude<Fuel, 'Steam'> | 'district_heat' | 'steam' | 'denied'>([
  ['denied', 'no gas, not gas, non gas, off gas, non electric, sans gaz, ~gasloos, ~gasvrij'],
  [
    'district_heat',
    `district, purchased steam, city steam, heat network, community scheme, reseau de chaleur, chauffage urbain,
    ~fernwarme, ~fernwaerme, ~nahwarme, ~stadsverwarming, ~warmtenet, red de calor, teleriscaldamento`,
  ],
  ['Electricity', 'gas backup, oil backup, propane backup'],
  ['Propane', 'propane, lpg, lp, bottled, butane, gpl, ~flussiggas, propaan, propano, butano, glp'],
  [
    'FuelOil',
    'oil, kerosene, kero, diesel, fioul, mazout, ~heizol, ~heizoel, ~olheizung, ~olkessel, ol, oel, ~olie, gasoleo, gasoil, gasolio',
  ],
  [
    'NaturalGas',
    'gas, naturalgas, methane, biogas, ng, gaz, ~erdgas, ~aardgas, ~gasheiz, ~gaskessel, ~gastherme, ~gasketel, metano',
  ],
  [
    'Electricity',
    `electric, electricity, electrical, elec, resistance, ~electri, ~elettric, ~elektr, ~strom, ~nachtspeicher`,
  ],
  ['Electricity', `storage heater, ${HEAT_PUMP}`],
  ['WoodPellets', 'wood, pellet, biomass, bois, granules, ~holz, ~hackschnitzel, hout, lena, biomasa, legna'],
  ['Coal', 'coal, anthracite, charbon, ~kohle, kolen, carbon'],
  ['steam', 'steam, vapeur, dampf, stoom, vapor'],
]);

export function readFuel(text: string): Fuel | undefined {
  const energy = mainPartFirst(readEnergy)(text);
  if (energy === 'denied') return undefined;
  return energy === 'district_heat' || energy === 'steam' ? 'Steam' : energy;
}

/** The fuel that a heating system implies. Steam radiators imply none: a boiler of any fuel feeds them. */
export function readFuelOfSystem(text: string): Fuel | undefined {
  return readEnergy(text) === 'steam' ? undefined : readFuel(text);
}

export type HeatingSystem = 'heat_pump' | 'district_heat' | 'boiler' | 'furnace' | 'room_heater' | 'resistance';

export const readHeatingSystem = lexicon<HeatingSystem>([
  ['heat_pump', HEAT_PUMP],
  [
    'district_heat',
    'district, heat network, community scheme, reseau de chaleur, chauffage urbain, ~fernwarme, ~stadsverwarming, ~warmtenet',
  ],
  [
    'resistance',
    `resistance, electric baseboard, elec baseboard, elec base, electric wall, elec wall, electric radiant, storage heater,
    convecteur, plinthe, ~nachtspeicher`,
  ],
  [
    'boiler',
    `boiler, hot water, water, wtr, hw, steam, hydronic, radiator, radiant, gas w, oil w, oth w, chaudiere, eau chaude, ~kessel,
    ~therme, ~zentralheizung, ~ketel, cv, caldera`,
  ],
  [
    'room_heater',
    'space heat, space heater, unit heater, wall, floor, stove, fireplace, baseboard, poele, ~ofen, ~kachel, estufa',
  ],
  [
    'furnace',
    `furnace, forced air, warm air, hot air, fha, fwa, gas a, oil a, gravity, ducted, packaged, rooftop, hvac, h v a c,
    air chaud, air pulse, fournaise, ~luftheizung, ~luchtverwarming, aire caliente`,
  ],
]);

export type Cooling = 'central' | 'room_units' | 'district_cooling' | 'none';

export const readCooling = lexicon<Cooling>([
  ['none', `${NO}, none, no, not, without, aucun, aucune, sans, kein, keine, geen, sin, ninguno`],
  ['district_cooling', 'district, reseau de froid, ~fernkalte'],
  ['room_units', 'room, window, wall, individual, portable, partial, ptac, mobile'],
  [
    'central',
    `${YES}, central, ducted, ductless, refrigerated, split, chiller, chilled, packaged, heat pump, ashp, gshp, ac, a c, air conditioning, air conditioned,
    cooled, climatisation, climatise, ~klima, airco, aire acondicionado`,
  ],
]);

export const readThermostat = lexicon<'smart' | 'plain'>([
  ['plain', `${NO}, none, no, not, non, without, sans, kein, geen, sin`],
  [
    'smart',
    `${YES}, smart, =controls, nest, ecobee, wifi, wi fi, learning, connected, connecte, ~intelligent, slim, slimme`,
  ],
  ['plain', 'manual, programmable, standard, basic, dial, analog, manuel, manuell, handmatig'],
]);
