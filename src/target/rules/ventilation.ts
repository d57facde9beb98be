import { rounded } from '../parameters.js';
import type { Measure, Rule, Values } from '../types.js';

const PROVIDER = 'VentProvider';
const RECOVERY = 'VentHRV';
const NO_RECOVERY = 'NoHRV';
const PER_PERSON = 'VentFlowRatePerPerson';
const PER_AREA = 'VentFlowRatePerArea';
// Assumptions: under half of ASHRAE 62.1's lowest rates, 2.5 L/s a person and 0.3 L/s/m2.
const STARVED_PER_PERSON = 0.001;
const STARVED_PER_AREA = 0.00014;

const isMechanical = (values: Values): boolean => values[PROVIDER] === 'Mechanical' || values[PROVIDER] === 'Both';

function needsFans(parameter: string, off: string): Rule {
  return {
    effect: 'raises',
    parameter,
    reads: [PROVIDER, parameter],
    statement: `${parameter} must be ${off} unless ${PROVIDER} is Mechanical or Both.`,
    problem: (values) =>
      isMechanical(values) || values[parameter] === off
        ? undefined
        : `${parameter} ${values[parameter]} needs mechanical ventilation, but ${PROVIDER} is ${values[PROVIDER]}. Set ${parameter} to ${off}, or ${PROVIDER} to Mechanical.`,
    remedy: { reason: 'it cannot be simulated without mechanical ventilation', changes: () => ({ [parameter]: off }) },
  };
}

function idleFlow(parameter: string): Rule {
  return {
    effect: 'ignored',
    parameter,
    reads: [PROVIDER, parameter],
    statement: `Set ${parameter} to 0 where ${PROVIDER} is None or Natural, as it is ignored there.`,
    problem: (values) =>
      isMechanical(values) || values[parameter] === 0
        ? undefined
        : `${parameter} ${values[parameter]} is ignored, as ${PROVIDER} is ${values[PROVIDER]}: windows never open, so leaks are the only fresh air. Use Mechanical, or set the flow to 0.`,
  };
}

const starvedOfAir: Rule = {
  effect: 'unusual',
  parameter: PER_PERSON,
  reads: [PROVIDER, PER_PERSON, PER_AREA],
  statement: 'Mechanical ventilation usually gives several L/s a person, or 0.3 L/s/m2 or more.',
  problem(values) {
    const [perPerson, perArea] = [Number(values[PER_PERSON]), Number(values[PER_AREA])];
    if (!isMechanical(values) || perPerson >= STARVED_PER_PERSON || perArea >= STARVED_PER_AREA) return undefined;
    return `${PER_PERSON} ${perPerson} is only ${rounded(perPerson * 1000)} L/s a person, and ${PER_AREA} adds only ${rounded(perArea * 1000)} L/s/m2. Several L/s a person is usual: 7.5 L/s is 0.0075.`;
  },
  mayBreak: (valuesOf) =>
    valuesOf(PER_PERSON).some((flow) => Number(flow) < STARVED_PER_PERSON) &&
    valuesOf(PER_AREA).some((flow) => Number(flow) < STARVED_PER_AREA),
};

export const VENTILATION_RULES: readonly Rule[] = [
  needsFans(RECOVERY, NO_RECOVERY),
  needsFans('VentEconomizer', 'NoEconomizer'),
  idleFlow(PER_PERSON),
  idleFlow(PER_AREA),
  starvedOfAir,
];

export const HEAT_RECOVERY: Measure = {
  reads: [PROVIDER, RECOVERY],
  statement: `A building that keeps its fans never loses its ${RECOVERY} with an upgrade.`,
  loss: (before, after) =>
    isMechanical(before) && isMechanical(after) && before[RECOVERY] !== NO_RECOVERY && after[RECOVERY] === NO_RECOVERY
      ? { parameter: RECOVERY, message: `less efficient: ${RECOVERY} goes from ${before[RECOVERY]} to ${NO_RECOVERY}` }
      : undefined,
};
