import type { Interval } from './ranges.js';

/** What a kind of plant can achieve. The ranges are assumptions; `typical` is ResStock's median where it has one. */
export interface Efficiency {
  readonly plausible: Interval;
  readonly usual: Interval;
  readonly typical: number;
}

/** Heating, cooling or hot water: the names of its parameters, and its efficiency by kind of fuel. */
export interface Plant {
  readonly service: string;
  readonly fuel: string;
  readonly cop: string;
  readonly distribution: string;
  readonly electric: Efficiency;
  /** Burnt fuels and steam. The top of the range leaves room for absorption machines. */
  readonly thermal: Efficiency;
}

function namesOf(prefix: string): Pick<Plant, 'fuel' | 'cop' | 'distribution'> {
  return { fuel: `${prefix}Fuel`, cop: `${prefix}SystemCOP`, distribution: `${prefix}DistributionCOP` };
}

export const HEATING: Plant = {
  service: 'heating',
  ...namesOf('Heating'),
  electric: { plausible: [0.5, 7], usual: [0.9, 5.5], typical: 1 },
  thermal: { plausible: [0.2, 1.45], usual: [0.5, 1.1], typical: 0.8 },
};

export const HOT_WATER: Plant = {
  service: 'hot water',
  ...namesOf('DHW'),
  electric: { plausible: [0.4, 6], usual: [0.7, 4.5], typical: 0.92 },
  thermal: { plausible: [0.2, 1.45], usual: [0.45, 1.1], typical: 0.59 },
};

const COOLING: Plant = {
  service: 'cooling',
  ...namesOf('Cooling'),
  electric: { plausible: [1, 9.9], usual: [2, 7], typical: 3.81 },
  thermal: { plausible: [0.3, 2], usual: [0.6, 1.5], typical: 1 },
};

export const PLANTS: readonly Plant[] = [HEATING, COOLING, HOT_WATER];

/** Nothing is known of the plant behind a custom fuel or bought chilled water. */
export function efficiencyOf(plant: Plant, fuel: unknown): Efficiency | undefined {
  if (fuel === 'CustomFuel' || fuel === 'ChilledWater') return undefined;
  return fuel === 'Electricity' ? plant.electric : plant.thermal;
}

/** Primary energy for each unit delivered. Assumptions, close to ENERGY STAR's US source-site ratios. */
export function sourceFactor(fuel: unknown): number {
  return fuel === 'Electricity' ? 2.8 : fuel === 'Steam' ? 1.2 : 1;
}
