import { ASSEMBLIES, effectiveR, effectiveSlabR, SLAB } from './assemblies.js';
import { rounded } from './parameters.js';
import { PLANTS, sourceFactor, type Plant } from './plants.js';
import { HEAT_RECOVERY } from './rules/ventilation.js';
import type { Measure, Values } from './types.js';

/** Sums that differ only by rounding are equal. */
const falls = (before: number, after: number): boolean => after < before - 1e-9 * Math.abs(before);

function single(parameter: string, worse: 'rises' | 'falls', outcome: string): Measure {
  const sign = worse === 'falls' ? 1 : -1;
  return {
    reads: [parameter],
    statement: `${parameter} never ${worse} with an upgrade.`,
    loss: (before, after) =>
      falls(sign * Number(before[parameter]), sign * Number(after[parameter]))
        ? { parameter, message: `${outcome}: ${parameter} ${worse} from ${before[parameter]} to ${after[parameter]}` }
        : undefined,
  };
}

/** Blames the first number that fell, or else the first choice that changed. */
function lossAmong(
  reads: readonly string[],
  before: Values,
  after: Values,
  outcome: string,
): ReturnType<Measure['loss']> {
  const changed = reads.filter((name) => before[name] !== after[name]);
  const parameter = changed.find((name) => Number(after[name]) < Number(before[name])) ?? changed[0]!;
  const changes = changed.map((name) => `${name} ${before[name]} to ${after[name]}`);
  return { parameter, message: `${outcome} (${changes.join(', ')})` };
}

function insulation(part: string, reads: readonly string[], resistance: (values: Values) => number): Measure {
  return {
    reads,
    statement: `The ${part}'s total R, after thermal bridging, never falls with an upgrade.`,
    loss(before, after) {
      const [from, to] = [resistance(before), resistance(after)];
      if (!falls(from, to)) return undefined;
      const outcome = `less insulated: the ${part}'s effective R falls from ${rounded(from)} to ${rounded(to)} m2K/W`;
      return lossAmong(reads, before, after, outcome);
    },
  };
}

/** A change of fuel is a loss only if it takes more energy both at the meter and at the source. */
function efficiency({ service, fuel, cop, distribution }: Plant): Measure {
  const reads = [fuel, cop, distribution];
  const atMeter = (values: Values): number => Number(values[cop]) * Number(values[distribution]);
  const atSource = (values: Values): number => atMeter(values) / sourceFactor(values[fuel]);
  return {
    reads,
    statement: `${cop} x ${distribution} never falls with an upgrade, unless a change of fuel saves primary energy.`,
    loss(before, after) {
      if (!falls(atMeter(before), atMeter(after)) || !falls(atSource(before), atSource(after))) return undefined;
      const outcome = `less efficient: ${service} efficiency falls from ${rounded(atMeter(before))} to ${rounded(atMeter(after))}`;
      return lossAmong(reads, before, after, outcome);
    },
  };
}

export const MEASURES: readonly Measure[] = [
  single('InfiltrationACH', 'rises', 'leakier'),
  single('WindowUValue', 'rises', 'less insulated'),
  ...['FacadeRValue', 'RoofRValue', 'SlabRValue'].map((name) => single(name, 'falls', 'less insulated')),
  ...ASSEMBLIES.map((assembly) =>
    insulation(assembly.part, [assembly.system, assembly.cavity, ...assembly.boards], (values) =>
      effectiveR(assembly, values),
    ),
  ),
  insulation('ground floor', [SLAB.system, SLAB.placement, SLAB.insulation], effectiveSlabR),
  ...PLANTS.map(efficiency),
  HEAT_RECOVERY,
  single('LightingPowerDensity', 'rises', 'less efficient'),
];
