import {
  ASSEMBLIES,
  EMPTY_CAVITY_R,
  effectiveSlabR,
  FILL_CONDUCTIVITY,
  SLAB,
  structureOf,
  thicknessOf,
  type Assembly,
} from '../assemblies.js';
import { extremeOf, rounded } from '../parameters.js';
import { plausibleMost } from '../ranges.js';
import type { Rule, Values } from '../types.js';

const MAX_THICKNESS = 3;
/** More than the thickest structure and both finishes together, in m. */
const MAX_FIXED_THICKNESS = 0.7;

const roundedDown = (limit: number): number => Math.floor(limit * 1000) / 1000;

/** The outer board takes what the cavity cannot hold, and the inner one what is too much for the outer. */
function moveExcess(assembly: Assembly, values: Values): Values {
  const limit = roundedDown(structureOf(assembly, values).maxCavityR ?? 0);
  const changes = { [assembly.cavity]: limit };
  let excess = Number(values[assembly.cavity]) - limit;
  for (const board of assembly.boards) {
    const moved = Math.min(excess, plausibleMost(board) - Number(values[board]));
    if (moved > 0) changes[board] = rounded(Number(values[board]) + moved, 10);
    excess -= Math.max(moved, 0);
  }
  return changes;
}

function cavityLimit(assembly: Assembly): Rule {
  const { system, cavity, boards, structures } = assembly;
  const limits = Object.entries(structures).flatMap(([name, { maxCavityR }]) =>
    maxCavityR === undefined ? [] : [`${roundedDown(maxCavityR)} in ${name}`],
  );
  return {
    effect: 'raises',
    parameter: cavity,
    reads: [system, cavity],
    statement: `${cavity} is at most ${limits.join(', ')}. Put any more in ${boards[0]}.`,
    problem(values) {
      const limit = structureOf(assembly, values).maxCavityR ?? Infinity;
      if (Number(values[cavity]) <= limit) return undefined;
      return `${cavity} ${values[cavity]} does not fit ${system} ${values[system]}, which holds at most ${roundedDown(limit)} m2K/W. Move the excess to ${boards[0]}.`;
    },
    remedy: {
      reason: 'the cavity cannot hold that much insulation, so the excess moves to a continuous layer',
      alsoReads: boards,
      changes: (values) => moveExcess(assembly, values),
    },
  };
}

function missingCavity(assembly: Assembly): Rule {
  const { system, cavity, boards } = assembly;
  return {
    effect: 'ignored',
    parameter: cavity,
    reads: [system, cavity],
    statement: `Any other ${system} has no cavity: set ${cavity} to 0 there.`,
    problem: (values) =>
      values[cavity] !== 0 && structureOf(assembly, values).maxCavityR === undefined
        ? `${cavity} ${values[cavity]} is ignored, as ${system} ${values[system]} has no cavity. Put it in ${boards.join(' or ')}.`
        : undefined,
  };
}

function thinFill(assembly: Assembly): Rule {
  const { system, cavity } = assembly;
  return {
    effect: 'unusual',
    parameter: cavity,
    reads: [system, cavity],
    statement: `An empty framed cavity is ${cavity} 0, which counts as an air gap of ${EMPTY_CAVITY_R}.`,
    problem: (values) =>
      values[cavity] !== 0 && Number(values[cavity]) < EMPTY_CAVITY_R && structureOf(assembly, values).framing
        ? `${cavity} ${values[cavity]} insulates less than 0, which counts as an air gap of ${EMPTY_CAVITY_R} m2K/W. Use 0 for an empty cavity.`
        : undefined,
  };
}

function thicknessLimit(assembly: Assembly): Rule {
  const { part, system, cavity, boards, finishes } = assembly;
  const layers = [...boards, cavity];
  return {
    effect: 'raises',
    parameter: boards[0],
    reads: [system, ...layers, ...finishes],
    statement: `The whole ${part} is at most ${MAX_THICKNESS} m thick.`,
    problem(values) {
      const thickness = thicknessOf(assembly, values);
      if (thickness <= MAX_THICKNESS) return undefined;
      const given = layers.map((name) => `${name} ${values[name]}`).join(', ');
      return `The ${part} would be ${rounded(thickness)} m thick (${given}), and ${MAX_THICKNESS} m is the limit. A US R-value must be multiplied by 0.1761.`;
    },
    mayBreak(valuesOf) {
      const most = (name: string): number => extremeOf(valuesOf(name), Math.max, 0);
      const insulation =
        (most(boards[0]) + most(boards[1])) * assembly.boardConductivity + most(cavity) * FILL_CONDUCTIVITY;
      return insulation + MAX_FIXED_THICKNESS > MAX_THICKNESS;
    },
  };
}

const droppedSlabInsulation: Rule = {
  effect: 'ignored',
  parameter: SLAB.insulation,
  reads: [SLAB.system, SLAB.insulation, SLAB.placement],
  statement: `${SLAB.placement} under_slab works only with ${SLAB.onGround.join(' or ')}; auto always works.`,
  problem: (values) =>
    effectiveSlabR(values) < Number(values[SLAB.insulation])
      ? `${SLAB.insulation} ${values[SLAB.insulation]} is ignored, as nothing can go under ${SLAB.system} ${values[SLAB.system]}. Set ${SLAB.placement} to auto.`
      : undefined,
};

export const ENVELOPE_RULES: readonly Rule[] = [
  ...ASSEMBLIES.flatMap((assembly) =>
    [cavityLimit, missingCavity, thinFill, thicknessLimit].map((rule) => rule(assembly)),
  ),
  droppedSlabInsulation,
];
