import { readWall, type WallMaterial } from '../../vocabulary/categories/fabric.js';
import { askEra, askHomeType, askIsHome, askIsTower, askMeaning, type Building } from '../building.js';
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
import { roundTo } from '../tables.js';
import type { Leaf, Shares } from '../tree/path.js';
import { askUpgrade, UPGRADE } from '../upgrades.js';
import { inWords } from '../wording.js';
import { FABRIC_ROLES, PLACE_ROLES, USE_ROLES, type Topic } from './topic.js';

const US_STRUCTURES = ['cmu', 'light_gauge_steel', 'masonry', 'woodframe'];
/** Assumption: no table has the walls of commercial buildings or of towers. */
const COMMERCIAL_STRUCTURES = { masonry: 0.45, cmu: 0.3, light_gauge_steel: 0.25 };
const TOWER_STRUCTURES = { poured_concrete: 0.4, light_gauge_steel: 0.35, masonry: 0.25 };
/** Assumption: commercial buildings from before this year are of bare masonry. */
const MODERN_WALLS = 1945;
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
  if (!isHome && tabula === undefined) {
    const isOld = askEra(building, [MODERN_WALLS]) === 0;
    return [isOld ? { masonry: 1 } : COMMERCIAL_STRUCTURES, 'Assumption: rough shares for commercial buildings.'];
  }
  const type = isHome && !isSpread(building) ? askHomeType(building) : undefined;
  if (tabula !== undefined) return [{ [isHome && type !== 'multifamily_5_plus' ? 'woodframe' : 'masonry']: 1 }, ''];
  if (type === 'mobile_home') return [{ woodframe: 1 }, ''];
  const mayBeTower = type === undefined || type === 'multifamily_5_plus';
  if (mayBeTower && askIsTower(building)) return [TOWER_STRUCTURES, 'Assumption: rough shares for towers.'];
  const rows = askRegion(building);
  const kind = type === 'multifamily_5_plus' ? type : 'all';
  const shares = sharesOf(US_STRUCTURES, (name) => {
    const column = `wall_${name}`;
    return shareOf(building, rows, column, ['all'], kind) ?? shareOf(building, rows, column) ?? 0;
  });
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
    if (askEra(building, [MODERN_WALLS]) === 0) {
      return [layersWithInsulation('Facade', structure, 0), `Assumption: no wall insulation before ${MODERN_WALLS}.`];
    }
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

function wallLeaf({ stock }: Building, layers: Layers, reason: string, remark = ''): Leaf {
  const { structure, cavity, continuous } = layers;
  // North American solid walls are lined on the inside, which cuts their mass off from the rooms.
  const isLined = stock.place.tabula === undefined && fullCavity(structure) === 0;
  return {
    name: `${inWords(structure)}, insulation R ${roundTo(cavity + continuous, 0.01)}${remark}`,
    reason,
    values: {
      ...layerValues(layers),
      ...(isLined && { FacadeExteriorInsulationRValue: 0, FacadeInteriorInsulationRValue: continuous }),
      FacadeRValue: Math.max(LEAST_WALL_R, assemblyR(layers)),
    },
  };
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
    const improved = upgraded(asBuilt, upgrade);
    if (improved === asBuilt || assemblyR(improved) <= assemblyR(asBuilt)) return wallLeaf(building, asBuilt, reason);
    const why = `${reason} Assumption: the upgrade fills any cavity, and a deeper one adds boards.`;
    return wallLeaf(building, improved, why, ', upgraded');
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
      name: outside === 'none' ? 'bare outside' : inWords(outside),
      reason:
        'The cladding on record. Assumption: failing that, the usual one for the structure; and the usual lining.',
      values: { FacadeExteriorFinish: outside, FacadeInteriorFinish: isEuropean ? 'plaster' : 'drywall' },
    };
  },
};
