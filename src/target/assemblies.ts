import data from './data/assemblies.json' with { type: 'json' };
import type { Values } from './types.js';

export interface Structure {
  readonly thickness: number;
  /** Of the solid layer alone. */
  readonly r: number;
  /** Absent where there is no cavity. */
  readonly maxCavityR?: number;
  /** Studs or joists that bridge the cavity. */
  readonly framing?: { readonly share: number; readonly r: number };
  /** The share of the fill's R that counts in an unframed cavity. */
  readonly fillFactor?: number;
}

/** A wall or a roof: the names of its parameters, and what epinterface builds from them. */
export interface Assembly {
  readonly part: string;
  readonly system: string;
  readonly cavity: string;
  readonly boards: readonly [exterior: string, interior: string];
  readonly finishes: readonly string[];
  readonly boardConductivity: number;
  readonly finishThickness: Readonly<Record<string, number>>;
  readonly structures: Readonly<Record<string, Structure>>;
}

export const EMPTY_CAVITY_R = 0.17;
export const FILL_CONDUCTIVITY = 0.043;

export const ASSEMBLIES: readonly Assembly[] = [data.wall, data.roof].map(({ prefix, ...facts }) => ({
  ...facts,
  system: `${prefix}StructuralSystem`,
  cavity: `${prefix}CavityInsulationRValue`,
  boards: [`${prefix}ExteriorInsulationRValue`, `${prefix}InteriorInsulationRValue`],
  finishes: [`${prefix}ExteriorFinish`, `${prefix}InteriorFinish`],
}));

export function structureOf(assembly: Assembly, values: Values): Structure {
  return assembly.structures[String(values[assembly.system])]!;
}

function boardR(assembly: Assembly, values: Values): number {
  return assembly.boards.reduce((sum, name) => sum + Number(values[name]), 0);
}

/** The R of structure and insulation as they act: framing bridges the fill, and a solid system drops it. */
export function effectiveR(assembly: Assembly, values: Values): number {
  const { r, framing, fillFactor = 0 } = structureOf(assembly, values);
  const fill = Number(values[assembly.cavity]);
  const cavityR = framing
    ? 1 / (framing.share / framing.r + (1 - framing.share) / (fill || EMPTY_CAVITY_R))
    : fill * fillFactor;
  return r + cavityR + boardR(assembly, values);
}

export function thicknessOf(assembly: Assembly, values: Values): number {
  const { thickness, fillFactor = 0 } = structureOf(assembly, values);
  const fill = Number(values[assembly.cavity]) * fillFactor * FILL_CONDUCTIVITY;
  const finishes = assembly.finishes.reduce((sum, name) => sum + assembly.finishThickness[String(values[name])]!, 0);
  return thickness + fill + finishes + boardR(assembly, values) * assembly.boardConductivity;
}

export const SLAB = {
  system: 'SlabStructuralSystem',
  insulation: 'SlabInsulationRValue',
  placement: 'SlabInsulationPlacement',
  onGround: data.slabsOnGround,
};

/** The R of the ground floor's insulation, which is dropped when it is put beneath a floor that is not on the ground. */
export function effectiveSlabR(values: Values): number {
  const dropped = values[SLAB.placement] === 'under_slab' && !SLAB.onGround.includes(String(values[SLAB.system]));
  return dropped ? 0 : Number(values[SLAB.insulation]);
}
