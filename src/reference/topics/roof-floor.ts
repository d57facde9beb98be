import { readFoundation, readRoof } from '../../vocabulary/categories/fabric.js';
import { askEra, askHomeType, askIsHome, askIsTower, askMeaning, askZone, type Building } from '../building.js';
import {
  assemblyR,
  fullCavity,
  layersWithAssemblyR,
  layersWithInsulation,
  layerValues,
  resistanceOf,
  type Layers,
} from '../constructions.js';
import { commercialEnvelope, tabulaFigure, usHomeMedian } from '../figures.js';
import { roundTo } from '../tables.js';
import { askRenovated, askUpgrade, UPGRADE } from '../upgrades.js';
import { inWords } from '../wording.js';
import { FABRIC_ROLES, USE_ROLES, type Topic } from './topic.js';

/** Assumptions: the least insulation after an upgrade. R-38 in an attic, R-25 on a deck and R-10 in a floor. */
const UPGRADED = { attic: 6.69, deck: 4.4, floor: 1.76 };
/** The lowest `RoofRValue` and `SlabRValue` that epinterface 1.3 builds, rounded up. */
const LEAST_R = { roof: 0.42, floor: 0.26 };
/** Assumption: the R of a concrete floor and its covering. */
const BARE_FLOOR_R = 0.15;
/** Assumption: 300 mm of XPS. A few Nordic examples imply more, which changes the heat loss very little. */
const MOST_FLOOR_INSULATION = 8;

function askIsBlock(building: Building): boolean {
  return !askIsHome(building) || askHomeType(building) === 'multifamily_5_plus';
}

/** The shallowest truss that holds the insulation; what even the deepest cannot hold goes on top. */
function atticWith(nominal: number): Layers {
  const fitsLight = nominal <= fullCavity('light_wood_truss');
  return layersWithInsulation('Roof', fitsLight ? 'light_wood_truss' : 'deep_wood_truss', nominal);
}

function roofAsBuilt(building: Building): [layers: Layers, reason: string] {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    const structure = askIsBlock(building) ? 'poured_concrete' : 'light_wood_truss';
    const layers = layersWithAssemblyR('Roof', structure, resistanceOf(tabulaFigure(building, country, 'roof_u')));
    return [layers, "Insulated to match the example building's U-value. Assumption: the structure."];
  }
  if (askIsHome(building)) {
    const isTower = askHomeType(building) === 'multifamily_5_plus' && askIsTower(building);
    const nominal = usHomeMedian(building, 'RoofCavityInsulationRValue');
    return isTower
      ? [layersWithInsulation('Roof', 'poured_concrete', nominal), 'Median roof insulation. Assumption: on concrete.']
      : [atticWith(nominal), 'Median attic or roof insulation. Assumption: a timber roof deep enough to hold it.'];
  }
  const layers = layersWithInsulation('Roof', 'metal_deck', commercialEnvelope(building, 'mass', 'roof_insulation_r'));
  return [layers, 'The reference building of its vintage. Assumption: the insulation lies on a metal deck.'];
}

export const roof: Topic = {
  id: 'roof',
  title: 'Roof',
  parameters: [...Object.keys(layerValues(atticWith(0))), 'RoofRValue'],
  roles: [...FABRIC_ROLES, 'roof'],
  decide(building) {
    const hadWork = askUpgrade(building, 'roof') > UPGRADE.none || askRenovated(building);
    const [asBuilt, reason] = roofAsBuilt(building);
    const isDeck = fullCavity(asBuilt.structure) === 0;
    const improved = isDeck ? { ...asBuilt, continuous: UPGRADED.deck } : atticWith(UPGRADED.attic);
    const layers = hadWork && assemblyR(improved) > assemblyR(asBuilt) ? improved : asBuilt;
    const insulation = roundTo(layers.cavity + layers.continuous, 0.01);
    return {
      name: `${inWords(layers.structure)}, insulation R ${insulation}${layers === asBuilt ? '' : ', upgraded'}`,
      reason: layers === asBuilt ? reason : `Assumption: an upgrade brings the roof to US R-${isDeck ? 25 : 38}.`,
      values: { ...layerValues(layers), RoofRValue: Math.max(LEAST_R.roof, assemblyR(layers)) },
    };
  },
};

export const roofFinishes: Topic = {
  id: 'roofing',
  title: 'Roof finishes',
  parameters: ['RoofExteriorFinish', 'RoofInteriorFinish'],
  roles: ['roof', ...USE_ROLES],
  decide(building) {
    const { stock } = building;
    const covering = askMeaning(building, 'roof', readCovering);
    const shape = covering ?? askMeaning(building, 'roof', readRoof) ?? (askIsBlock(building) ? 'flat' : 'pitched');
    const pitched = stock.place.tabula === undefined ? 'asphalt_shingle' : 'tile_roof';
    const finish = shape === 'flat' ? 'epdm_membrane' : shape === 'pitched' ? pitched : shape;
    return {
      name: inWords(finish),
      reason:
        "The covering on record. Assumption: failing that, the usual one for the roof's shape; and a plain ceiling.",
      values: { RoofExteriorFinish: finish, RoofInteriorFinish: 'gypsum_board' },
    };
  },
};

function readCovering(text: string): ReturnType<typeof readRoof> {
  const reading = readRoof(text);
  return reading === 'flat' || reading === 'pitched' ? undefined : reading;
}

function floorAsBuilt(building: Building): [insulation: number, reason: string] {
  const country = building.stock.place.tabula;
  if (country !== undefined) {
    const wanted = resistanceOf(tabulaFigure(building, country, 'floor_u')) - BARE_FLOOR_R;
    const needed = Math.min(Math.max(0, wanted), MOST_FLOOR_INSULATION);
    return [roundTo(needed, needed < 1 ? 0.25 : 0.5), "Insulated to match the example building's U-value."];
  }
  const isInsulated = askEra(building, [2000]) === 1 && Number.parseInt(askZone(building) ?? '4') >= 4;
  return [isInsulated ? UPGRADED.floor : 0, 'Assumption: US R-10 from 2000 on in zones 4 to 8, and otherwise none.'];
}

export const groundFloor: Topic = {
  id: 'floor',
  title: 'Ground floor',
  parameters: [
    ...['SlabStructuralSystem', 'SlabInsulationRValue', 'SlabInsulationPlacement'],
    ...['SlabInteriorFinish', 'SlabExteriorFinish', 'SlabRValue'],
  ],
  roles: [...FABRIC_ROLES, 'foundation'],
  decide(building) {
    const isSuspended = askMeaning(building, 'foundation', readFoundation) === 'suspended';
    const least = askUpgrade(building, 'foundation') >= UPGRADE.targeted ? UPGRADED.floor : 0;
    const [asBuilt, reason] = floorAsBuilt(building);
    const insulation = Math.max(asBuilt, least);
    return {
      name: `${isSuspended ? 'suspended' : 'slab'}, insulation R ${insulation}`,
      reason: `${insulation > asBuilt ? 'Assumption: an upgrade adds US R-10.' : reason} FlatModel has no basements.`,
      values: {
        SlabStructuralSystem: isSuspended ? 'reinforced_concrete_suspended' : 'slab_on_grade',
        SlabInsulationRValue: insulation,
        SlabInsulationPlacement: 'auto',
        SlabInteriorFinish: 'wood_floor',
        SlabExteriorFinish: 'none',
        SlabRValue: Math.max(LEAST_R.floor, roundTo(insulation + BARE_FLOOR_R, 0.01)),
      },
    };
  },
};
