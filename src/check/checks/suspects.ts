import type { ParameterValue, Rule, Values } from '../../target/types.js';
import type { Inquiry } from '../inquiry.js';
import type { Standard } from '../scope.js';
import { ALL_ROWS, NO_ROWS, type Rows } from '../symbolic/diagrams.js';

/** Beyond this many mixes of values, it is cheaper to follow the rows than to try each mix. */
const MAX_MIXES = 20_000;

/** Every value that a row may end up with, and perhaps more. */
function candidatesOf({ execution, scope }: Inquiry, name: string, standard: Standard): ParameterValue[] {
  const offers = [...execution.offersOf(name), ...(execution.rowsWithout(name) === NO_ROWS ? [] : [undefined])];
  return [...new Set(offers.flatMap((offer) => scope.usable(name, offer, standard) ?? []))];
}

function mixesOf(candidates: ReadonlyMap<string, readonly ParameterValue[]>): Values[] {
  return [...candidates].reduce<Values[]>(
    (mixes, [name, values]) => mixes.flatMap((mix) => values.map((value) => ({ ...mix, [name]: value }))),
    [{}],
  );
}

/** All the rows that break a rule, and perhaps more: those that are offered values which break it in some mix. */
export function suspectRows(inquiry: Inquiry, rule: Rule, standard: Standard): Rows {
  const { diagrams, execution, scope } = inquiry;
  const candidates = new Map(rule.reads.map((name) => [name, candidatesOf(inquiry, name, standard)]));
  if (rule.mayBreak?.((name) => candidates.get(name)!) === false) return NO_ROWS;
  const mixCount = [...candidates.values()].reduce((product, { length }) => product * length, 1);
  if (mixCount === 0) return NO_ROWS;
  if (mixCount > MAX_MIXES) return ALL_ROWS;
  const breaking = mixesOf(candidates).filter((mix) => rule.problem(mix) !== undefined);
  if (breaking.length === 0) return NO_ROWS;
  return rule.reads.reduce((suspects, name) => {
    const involved = new Set<unknown>(breaking.map((mix) => mix[name]));
    if (involved.size === candidates.get(name)!.length) return suspects;
    const defaulted = involved.has(scope.usable(name, undefined, standard)) ? execution.rowsWithout(name) : NO_ROWS;
    const offered = execution.rowsOffered(name, (value) => involved.has(value));
    return diagrams.and(suspects, diagrams.or(offered, defaulted));
  }, ALL_ROWS);
}
