import { efficiencyOf, PLANTS, type Plant } from '../plants.js';
import { within } from '../ranges.js';
import type { Remedy, Rule, Values } from '../types.js';

function problemOf(plant: Plant, values: Values, kind: 'plausible' | 'usual'): string | undefined {
  const { fuel, cop } = plant;
  const range = efficiencyOf(plant, values[fuel])?.[kind];
  if (range === undefined || within(range, Number(values[cop]))) return undefined;
  const verdict = kind === 'plausible' ? 'physically absurd' : 'unusual';
  return `${cop} ${values[cop]} is ${verdict} with ${fuel} ${values[fuel]}, where ${range.join(' to ')} is ${kind}. Set the fuel and its COP together; a heat pump or a compressor runs on Electricity.`;
}

/** The reference building may burn another fuel, and then its COP says nothing about this one. */
function referenceEfficiency(plant: Plant): Remedy {
  const { fuel, cop } = plant;
  return {
    reason: 'it had no plausible value for its fuel, so it takes the reference figure for that fuel',
    usesReference: true,
    changes(values, reference) {
      const typical = efficiencyOf(plant, values[fuel])?.typical ?? 1;
      return { [cop]: (reference[fuel] === values[fuel] ? reference[cop] : undefined) ?? typical };
    },
  };
}

function rulesFor(plant: Plant): Rule[] {
  const { fuel, cop, electric, thermal } = plant;
  const about = (kind: 'plausible' | 'usual', verb: string): Omit<Rule, 'effect'> => ({
    parameter: cop,
    reads: [fuel, cop],
    statement: `${cop} ${verb} ${electric[kind].join(' to ')} with Electricity, and ${thermal[kind].join(' to ')} with a burnt fuel or Steam.`,
    // What is absurd is not reported again as unusual.
    problem: (values) =>
      kind === 'usual' && problemOf(plant, values, 'plausible') ? undefined : problemOf(plant, values, kind),
  });
  return [
    { effect: 'absurd', ...about('plausible', 'must be'), remedy: referenceEfficiency(plant) },
    { effect: 'unusual', ...about('usual', 'is usually') },
  ];
}

export const PLANT_RULES: readonly Rule[] = PLANTS.flatMap(rulesFor);
