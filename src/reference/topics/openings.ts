import { GLAZINGS, type Glazing } from '../../vocabulary/categories/fabric.js';
import { askBand, askHomeType, askIsHome, type Building } from '../building.js';
import { askCommercialVintage, commercialEnvelope, tabulaFigure, usHomeMedian } from '../figures.js';
import { roundTo } from '../tables.js';
import { askGlazingRank, askRenovated, askUpgrade, RENOVATED_SINCE, UPGRADE } from '../upgrades.js';
import { prototypeFigure } from '../uses.js';
import { inWords } from '../wording.js';
import { FABRIC_ROLES, type Topic } from './topic.js';

/** Assumptions: the percentage of its era's leakage that each kind of work removes. */
const SEALED = { weatherized: 25, deep: 50, renovated: 10 };

/** Assumptions: m2 of walls and roof for each m3, in buildings under 1,000 m2, up to 10,000 m2 and larger. */
const SURFACE_TO_VOLUME = [0.45, 0.2, 0.12];
/** Assumption: the year's mean leakage over the design rate, which holds in a stiff wind with the fans off. */
const MEAN_OVER_DESIGN = 0.6;
/** Assumption, in air changes an hour: doors and shafts let in this much, however tight the skin. */
const TIGHTEST_COMMERCIAL = 0.1;

function leakageAsBuilt(building: Building): [airChanges: number, reason: string] {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    return [tabulaFigure(building, country, 'InfiltrationACH'), "The method's standard leakage for the period."];
  }
  if (askIsHome(building)) return [usHomeMedian(building, 'InfiltrationACH'), 'Median blower-door result / 20.'];
  const surface = SURFACE_TO_VOLUME[askBand(building, 'floor_area', [1000, 10000]) ?? 1] ?? 0;
  const rate = prototypeFigure(building, 'office', askCommercialVintage(building), 'infiltration_m3_s_m2_exterior');
  return [
    Math.max(TIGHTEST_COMMERCIAL, roundTo(rate * 3600 * surface * MEAN_OVER_DESIGN, 0.05)),
    `Design leakage of the US reference office. Assumption: ${surface} m2 of skin for each m3, and a mean of ${MEAN_OVER_DESIGN * 100}% of the design rate.`,
  ];
}

export const leakage: Topic = {
  id: 'leakage',
  title: 'Air leakage',
  parameters: ['InfiltrationACH'],
  roles: FABRIC_ROLES,
  decide(building) {
    const upgrade = askUpgrade(building, 'leakage');
    const works: [name: string, cut: number][] = [];
    if (upgrade === UPGRADE.deep) works.push(['deep retrofit', SEALED.deep]);
    else if (upgrade > UPGRADE.none) works.push(['weatherized', SEALED.weatherized]);
    if (askRenovated(building)) works.push([`renovated since ${RENOVATED_SINCE}`, SEALED.renovated]);
    const [asBuilt, reason] = leakageAsBuilt(building);
    const remaining = works.reduce((share, [, cut]) => share * (1 - cut / 100), 1);
    const InfiltrationACH = Math.max(0.02, roundTo(asBuilt * remaining, 0.001));
    const cuts = works.map(([name, cut]) => `${cut}% less as ${name}`).join(', then ');
    return {
      name: [`${InfiltrationACH} ACH`, ...works.map(([name]) => name)].join(', '),
      reason: works.length === 0 ? reason : `${reason} Assumption: from its era's ${asBuilt}, ${cuts}.`,
      values: { InfiltrationACH },
    };
  },
};

interface Window {
  readonly u: number;
  readonly gain: number;
  readonly reason: string;
}

/** Assumptions, close to the usual ratings of whole windows. */
const GLAZED: Readonly<Record<Glazing, readonly [u: number, gain: number]>> = {
  single: [5.2, 0.7],
  double: [2.78, 0.56],
  low_e: [1.8, 0.44],
  triple: [1.1, 0.4],
};
/** Assumption: the share of a window that is glass. TABULA gives the solar gain of the glass alone. */
const GLASS_SHARE = 0.7;

function windowAsBuilt(building: Building): Window {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    const figure = (column: string): number => tabulaFigure(building, country, column);
    const reason = `The example building's windows. Assumption: frames take ${100 - GLASS_SHARE * 100}% of their area.`;
    return { u: roundTo(figure('WindowUValue'), 0.1), gain: roundTo(figure('glazing_g') * GLASS_SHARE, 0.05), reason };
  }
  if (!askIsHome(building)) {
    const figure = (column: string): number => commercialEnvelope(building, 'mass', column);
    return { u: figure('WindowUValue'), gain: figure('WindowSHGF'), reason: 'The reference building of its vintage.' };
  }
  const recorded = askHomeType(building);
  const type = recorded && (recorded.startsWith('multi') ? 'multifamily_5_plus' : 'single_family_detached');
  const median = (column: string): number => usHomeMedian(building, column, type);
  return { u: median('WindowUValue'), gain: median('WindowSHGF'), reason: 'The median, replacement windows included.' };
}

function glazed(glazing: Glazing, why: string): Window {
  const [u, gain] = GLAZED[glazing];
  return { u, gain, reason: `Assumption: usual ratings for ${inWords(glazing)} glazing, ${why}.` };
}

function askWindow(building: Building): Window {
  const recorded = GLAZINGS[askGlazingRank(building) ?? -1];
  if (recorded === 'single') return glazed(recorded, 'as on record');
  const isReplaced =
    recorded === undefined && (askUpgrade(building, 'windows') >= UPGRADE.targeted || askRenovated(building));
  const asBuilt = windowAsBuilt(building);
  const newer = recorded ? glazed(recorded, 'as on record') : isReplaced ? glazed('low_e', 'fitted later') : asBuilt;
  return newer.u < asBuilt.u ? newer : asBuilt;
}

export const windows: Topic = {
  id: 'windows',
  title: 'Windows',
  parameters: ['WindowUValue', 'WindowSHGF', 'WindowTVis'],
  roles: [...FABRIC_ROLES, 'windows'],
  decide(building) {
    const { u, gain, reason } = askWindow(building);
    return {
      name: `U ${u}, SHGC ${gain}`,
      reason: `${reason} Assumption: they pass a tenth more light than heat.`,
      values: { WindowUValue: u, WindowSHGF: gain, WindowTVis: roundTo(gain * 1.1, 0.01) },
    };
  },
};
