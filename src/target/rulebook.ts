import { MEASURES } from './measures.js';
import { parametersByName } from './parameters.js';
import { ENVELOPE_RULES } from './rules/envelope.js';
import { PLANT_RULES } from './rules/plants.js';
import { SCHEDULE_RULES } from './rules/schedules.js';
import { VENTILATION_RULES } from './rules/ventilation.js';
import type { Measure, Rule, Target } from './types.js';

export interface Rulebook {
  readonly rules: readonly Rule[];
  readonly measures: readonly Measure[];
}

const RULES = [...ENVELOPE_RULES, ...VENTILATION_RULES, ...PLANT_RULES, ...SCHEDULE_RULES];
const rulebooks = new WeakMap<Target, Rulebook>();

/** A rule or a measure holds for every target that has the parameters it reads. */
export function rulebookOf(target: Target): Rulebook {
  let rulebook = rulebooks.get(target);
  if (rulebook === undefined) {
    const applies = ({ reads }: Rule | Measure): boolean => reads.every((name) => parametersByName(target).has(name));
    rulebook = { rules: RULES.filter(applies), measures: MEASURES.filter(applies) };
    rulebooks.set(target, rulebook);
  }
  return rulebook;
}
