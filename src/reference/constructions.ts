import { ASSEMBLIES, effectiveR, EMPTY_CAVITY_R } from '../target/assemblies.js';
import type { ParameterValue } from '../target/types.js';
import type { WallMaterial } from '../vocabulary/categories/fabric.js';
import { roundTo } from './tables.js';

/** What a material on record implies. A cladding alone implies the structure that usually stands behind it. */
export const WALL_BUILDS: Readonly<Record<WallMaterial, { structure?: string; finish?: string }>> = {
  woodframe: { structure: 'woodframe', finish: 'wood_siding' },
  wood_siding: { structure: 'woodframe', finish: 'wood_siding' },
  vinyl_siding: { structure: 'woodframe', finish: 'vinyl_siding' },
  metal_siding: { structure: 'woodframe', finish: 'metal_panel' },
  fiber_cement: { structure: 'woodframe', finish: 'fiber_cement' },
  brick_veneer: { structure: 'woodframe', finish: 'brick_veneer' },
  stone_veneer: { structure: 'woodframe', finish: 'stone_veneer' },
  stucco: { finish: 'stucco' },
  masonry: { structure: 'masonry' },
  cavity_masonry: { structure: 'cavity_masonry' },
  cmu: { structure: 'cmu' },
  poured_concrete: { structure: 'poured_concrete' },
  light_gauge_steel: { structure: 'light_gauge_steel' },
  sheet_metal: { structure: 'sheet_metal' },
};

/** The nominal R that a framed or hollow structure holds: a full batt, just within FlatModel's limit. */
const FULL_CAVITIES: Readonly<Record<string, number>> = {
  woodframe: 2.29,
  woodframe_24oc: 2.29,
  deep_woodframe: 3.45,
  deep_woodframe_24oc: 3.45,
  light_gauge_steel: 1.94,
  cavity_masonry: 1.94,
  light_wood_truss: 3.45,
  deep_wood_truss: 5.78,
};

/** An assumption: the R of the inner and outer finishes together. */
const FINISHES_R = 0.15;

/** A structure with its nominal insulation, in m2K/W. */
export interface Layers {
  readonly part: 'Facade' | 'Roof';
  readonly structure: string;
  readonly cavity: number;
  readonly continuous: number;
}

export function fullCavity(structure: string): number {
  return FULL_CAVITIES[structure] ?? 0;
}

/** Fills the cavity first; what does not fit becomes a continuous layer. */
export function layersWithInsulation(part: Layers['part'], structure: string, nominal: number): Layers {
  // A fill thinner than the air gap that it replaces would insulate less than none.
  const insulation = nominal < EMPTY_CAVITY_R ? 0 : nominal;
  const cavity = Math.min(insulation, fullCavity(structure));
  return { part, structure, cavity: roundTo(cavity, 0.01), continuous: roundTo(insulation - cavity, 0.01) };
}

/** The layers that come nearest to this R for the whole assembly, in steps that widen as the insulation thickens. */
export function layersWithAssemblyR(part: Layers['part'], structure: string, wanted: number): Layers {
  let layers = layersWithInsulation(part, structure, 0);
  for (let nominal = 0.2; ; nominal = roundTo(nominal + (nominal < 1 ? 0.1 : 0.25), 0.01)) {
    const thicker = layersWithInsulation(part, structure, nominal);
    if ((assemblyR(layers) + assemblyR(thicker)) / 2 >= wanted) return layers;
    layers = thicker;
  }
}

/** The parameters of the layers, with the continuous one outside the structure. */
export function layerValues({ part, structure, cavity, continuous }: Layers): Record<string, ParameterValue> {
  return {
    [`${part}StructuralSystem`]: structure,
    [`${part}CavityInsulationRValue`]: cavity,
    [`${part}ExteriorInsulationRValue`]: continuous,
    [`${part}InteriorInsulationRValue`]: 0,
  };
}

/** The R of all layers after thermal bridging, without surface films. */
export function assemblyR(layers: Layers): number {
  const assembly = ASSEMBLIES.find(({ system }) => system.startsWith(layers.part))!;
  return roundTo(effectiveR(assembly, layerValues(layers)) + FINISHES_R, 0.01);
}

/** The R of an element's layers, from a U-value that includes its surface films. */
export function resistanceOf(uValue: number): number {
  return 1 / uValue - 0.17;
}
