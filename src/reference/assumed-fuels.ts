import type { Place } from './place.js';
import type { Shares } from './tree/path.js';

type Mix = readonly [gas: number, oil: number, electricity: number, district: number, wood: number, heatPumps: number];

/**
 * Assumptions, not survey figures: the rough percentage of buildings heated by each fuel, and last the percentage of
 * electric heating that is by heat pump. They stand in where no table has fuels and a neighbour's would mislead.
 */
const MIXES: Readonly<Record<string, Mix>> = {
  AT: [25, 15, 15, 30, 15, 60],
  BE: [60, 25, 10, 0, 5, 25],
  BG: [5, 0, 45, 15, 35, 35],
  CH: [20, 40, 25, 5, 10, 70],
  CY: [0, 35, 55, 0, 10, 65],
  CZ: [35, 0, 10, 40, 15, 40],
  DE: [50, 25, 5, 15, 5, 55],
  DK: [15, 5, 10, 65, 5, 65],
  ES: [45, 15, 35, 0, 5, 35],
  FI: [0, 5, 35, 50, 10, 45],
  FR: [35, 10, 40, 5, 10, 20],
  GB: [80, 5, 10, 5, 0, 10],
  GR: [15, 40, 30, 0, 15, 55],
  HU: [55, 0, 5, 15, 25, 40],
  IE: [40, 40, 15, 0, 5, 30],
  IS: [0, 0, 10, 90, 0, 10],
  IT: [70, 5, 10, 5, 10, 65],
  NL: [85, 0, 10, 5, 0, 80],
  NO: [0, 0, 80, 5, 15, 40],
  PT: [10, 5, 55, 0, 30, 25],
  RS: [10, 0, 20, 25, 45, 10],
  SE: [0, 0, 40, 55, 5, 65],
  SI: [15, 10, 20, 15, 40, 65],
  'CA-AB': [90, 0, 10, 0, 0, 10],
  'CA-BC': [50, 0, 45, 0, 5, 20],
  'CA-MB': [55, 0, 45, 0, 0, 10],
  'CA-NB': [5, 10, 75, 0, 10, 35],
  'CA-NL': [0, 15, 75, 0, 10, 20],
  'CA-NS': [0, 40, 50, 0, 10, 40],
  'CA-QC': [10, 5, 80, 0, 5, 15],
  'CA-SK': [85, 0, 15, 0, 0, 10],
};

const POLAND = { NaturalGas: 20, Electricity: 5, Steam: 40, WoodPellets: 10, Coal: 25 };

/** Undefined where the US tables serve. */
export function assumedFuels({ region, tabula }: Place): { fuels: Shares; heatPumps: number } | undefined {
  const mix = MIXES[region] ?? (tabula === undefined ? undefined : (MIXES[region.slice(0, 2)] ?? MIXES[tabula]));
  if (mix === undefined) return tabula === 'PL' ? { fuels: POLAND, heatPumps: 0.5 } : undefined;
  const [NaturalGas, FuelOil, Electricity, Steam, WoodPellets, heatPumps] = mix;
  return { fuels: { NaturalGas, FuelOil, Electricity, Steam, WoodPellets }, heatPumps: heatPumps / 100 };
}
