import { readWall, type WallMaterial } from '../../vocabulary/categories/fabric.js';
import { askHomeType, askIsHome, askMeaning, type Building } from '../building.js';
import {
  assemblyR,
  fullCavity,
  layersWithAssemblyR,
  layersWithInsulation,
  layerValues,
  resistanceOf,
  WALL_BUILDS,
  type Layers,
} from '../constructions.js';
import { commercialEnvelope, tabulaFigure, usHomeMedian } from '../figures.js';
import { AS_EXPECTED, askRegion, expectedShares, isSpread, shareOf, sharesOf, tidyShares } from '../shares.js';
import type { Shares } from '../tree/path.js';
import { askUpgrade, UPGRADE } from '../upgrades.js';
import { FABRIC_ROLES, PLACE_ROLES, spaced, USE_ROLES, type Topic } from './topic.js';

const US_STRUCTURES = ['cmu', 'light_gauge_steel', 'masonry', 'woodframe'];
/** Assumption: no table has the walls of commercial buildings. */
const COMMERCIAL_STRUCTURES = { masonry: 0.45, cmu: 0.3, light_gauge_steel: 0.25 };
/** Where houses are mostly of timber. Elsewhere, outside the US tables, they are taken to be of masonry. */
const TIMBER_COUNTRIES = /^(US|CA|AU|NZ|JP|NO|SE|FI)/;
/** Assumption: R-10 boards, added when a solid wall is insulated or any wall is deeply retrofitted. */
const ADDED_BOARDS = 1.76;
/** The lowest `FacadeRValue` that epinterface 1.3 builds, rounded up. */
const LEAST_WALL_R = 0.29;

function regionalStructures(building: Building): [shares: Shares, reason: string] {
  const { region, tabula } = building.stock.place;
  if (!TIMBER_COUNTRIES.test(region)) return [{ masonry: 1 }, ''];
  const isHome = askIsHome(building);
  if (!isHome && tabula === undefined)
    return [COMMERCIAL_STRUCTURES, 'Assumption: rough shares for commercial buildings.'];
  const isBlock = !isHome || (!isSpread(building) && askHomeType(building) === 'multifamily_5_plus');
  if (tabula !== undefined) return [{ [isBlock ? 'masonry' : 'woodframe']: 1 }, ''];
  const rows = askRegion(building);
  const share = (structure: string, type?: string): number | undefined =>
    shareOf(building, rows, `wall_${structure}`, ['all'], type);
  const shares = sharesOf(
    US_STRUCTURES,
    (name) => (isBlock ? share(name, 'multifamily_5_plus') : undefined) ?? share(name) ?? 0,
  );
  return [tidyShares(shares), "The shares among the region's homes."];
}

function askMaterial(building: Building): WallMaterial | undefined {
  return askMeaning(building, 'wall', readWall);
}

function askStructure(building: Building): string {
  const material = askMaterial(building);
  const recorded = material === undefined ? undefined : WALL_BUILDS[material].structure;
  if (recorded !== undefined) return recorded;
  const expected = expectedShares(building, 'FacadeStructuralSystem', () => regionalStructures(building)[0]);
  const [shares, reason] = expected === undefined ? regionalStructures(building) : [expected, AS_EXPECTED];
  return building.draw('wall_structure', shares, reason);
}

function commercialConstruction(structure: string): string {
  if (structure.includes('woodframe')) return 'wood_framed';
  return structure === 'light_gauge_steel' ? 'steel_framed' : structure === 'sheet_metal' ? 'metal_building' : 'mass';
}

function wallAsBuilt(building: Building, structure: string): [layers: Layers, reason: string] {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    const layers = layersWithAssemblyR('Facade', structure, resistanceOf(tabulaFigure(building, country, 'wall_u')));
    return [layers, "Insulated to match the example building's U-value. Assumption: the structure, unless on record."];
  }
  if (!askIsHome(building)) {
    // The table's insulation is what is left after bridging, so it is the whole assembly that must match.
    const wanted = commercialEnvelope(building, commercialConstruction(structure), 'wall_layers_r');
    return [
      layersWithAssemblyR('Facade', structure, wanted),
      'Insulated to match the reference building of its vintage.',
    ];
  }
  const nominal = usHomeMedian(building, 'wall_insulation_r');
  const isFixed = building.stock.expectedShares.has('FacadeStructuralSystem');
  const needsDepth = structure === 'woodframe' && nominal > fullCavity(structure) && !isFixed;
  return [
    layersWithInsulation('Facade', needsDepth ? 'deep_woodframe' : structure, nominal),
    'Median wall insulation.',
  ];
}

function upgraded(layers: Layers, upgrade: number): Layers {
  if (upgrade === UPGRADE.none) return layers;
  const full = fullCavity(layers.structure);
  const getsBoards = upgrade === UPGRADE.deep || (upgrade === UPGRADE.targeted && full === 0);
  return { ...layers, cavity: full, continuous: Math.max(layers.continuous, getsBoards ? ADDED_BOARDS : 0) };
}

export const walls: Topic = {
  id: 'wall',
  title: 'Walls',
  parameters: [...Object.keys(layerValues(layersWithInsulation('Facade', 'masonry', 0))), 'FacadeRValue'],
  roles: [...FABRIC_ROLES, 'wall'],
  decide(building) {
    const structure = askStructure(building);
    const upgrade = askUpgrade(building, 'wall');
    const [asBuilt, reason] = wallAsBuilt(building, structure);
    const layers = upgraded(asBuilt, upgrade);
    const isImproved = assemblyR(layers) > assemblyR(asBuilt);
    const { cavity, continuous } = isImproved ? layers : asBuilt;
    // Solid walls are lined on the inside, where their mass stays outside the insulation.
    const lining =
      fullCavity(structure) === 0 && structure !== 'sheet_metal' && building.stock.place.tabula === undefined;
    const final = { ...asBuilt, cavity, continuous };
    return {
      name: `${spaced(final.structure)}, insulation R ${Number((cavity + continuous).toFixed(2))}${isImproved ? ', upgraded' : ''}`,
      reason: isImproved ? `${reason} Assumption: the upgrade fills any cavity, and a deeper one adds boards.` : reason,
      values: {
        ...layerValues(final),
        ...(lining && { FacadeExteriorInsulationRValue: 0, FacadeInteriorInsulationRValue: continuous }),
        FacadeRValue: Math.max(LEAST_WALL_R, assemblyR(final)),
      },
    };
  },
};

function usualCladding(structure: string, isEuropean: boolean): string {
  if (structure.includes('woodframe')) return isEuropean ? 'wood_siding' : 'vinyl_siding';
  if (structure === 'light_gauge_steel') return 'metal_panel';
  return isEuropean && structure !== 'sheet_metal' ? 'stucco' : 'none';
}

export const wallFinishes: Topic = {
  id: 'cladding',
  title: 'Wall finishes',
  parameters: ['FacadeExteriorFinish', 'FacadeInteriorFinish'],
  roles: ['wall', ...USE_ROLES, ...PLACE_ROLES],
  decide(building) {
    const isEuropean = building.stock.place.tabula !== undefined;
    const material = askMaterial(building);
    const recorded = material === undefined ? undefined : WALL_BUILDS[material].finish;
    const outside = recorded ?? usualCladding(askStructure(building), isEuropean);
    return {
      name: outside === 'none' ? 'bare outside' : spaced(outside),
      reason:
        'The cladding on record. Assumption: failing that, the usual one for the structure; and the usual lining.',
      values: { FacadeExteriorFinish: outside, FacadeInteriorFinish: isEuropean ? 'plaster' : 'drywall' },
    };
  },
};
