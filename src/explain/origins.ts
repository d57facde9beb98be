import type { BuildingResult } from '../apply/building.js';
import type { DecisionDag } from '../decision/format.js';
import { isDraw } from '../decision/graph.js';
import type { Visit } from '../decision/interpreter.js';
import { parametersLeftToChance } from './chance.js';
import { decisionAt, pathFinder, type Decision } from './route.js';

export type ValueOrigin = 'read' | 'derived' | 'drawn' | 'defaulted' | 'unset';

/** How a building came by one of its values. */
export interface ValueTrace {
  origin: ValueOrigin;
  /** The same, as a sentence. */
  how: string;
  /** The visit that set the value, if the DAG did. */
  winner?: Visit;
  /** The questions on the way to it. */
  decisions: Decision[];
  /** The other visits that set the parameter, in order. */
  overridden: Visit[];
}

export type Origin = Pick<ValueTrace, 'origin' | 'how'>;

/** `directOrigin` knows where a direct value came from, which the result does not say. */
export function createValueTracer(
  dag: DecisionDag,
  result: BuildingResult,
  directOrigin: (parameter: string) => Origin,
): (parameter: string) => ValueTrace {
  const pathTo = pathFinder(result.visits, dag.entry_node_ids);
  const leftToChance = parametersLeftToChance(dag, result.row);
  const hasDraws = Object.keys(result.row).some(isDraw);

  function originOf(parameter: string, decisions: readonly Decision[]): Origin {
    const source = result.sources[parameter];
    if (source === 'direct') return directOrigin(parameter);
    if (source === 'floor_area') return { origin: 'derived', how: 'Worked out from the floor area and the storeys.' };
    if (source === 'none') return { origin: 'unset', how: 'Nothing gives it a value.' };
    if (source === 'default') return { origin: 'defaulted', how: "No node sets it, so it has the target's default." };
    const known = knownFields(decisions).join(', ');
    const given = known === '' ? '' : `, given ${known}`;
    if (leftToChance.has(parameter)) {
      if (hasDraws) return { origin: 'drawn', how: `Drawn by chance${given}. Another id or seed may change it.` };
      return { origin: 'defaulted', how: `The most likely choice${given}, as draws are off.` };
    }
    if (known !== '') return { origin: 'derived', how: `Decided by the DAG from ${known}.` };
    return { origin: 'defaulted', how: "The DAG's default: nothing that is known of this building chose it." };
  }

  return (parameter) => {
    const overridden = result.visits.filter((visit) => Object.hasOwn(visit.assignments, parameter));
    const winner = result.sources[parameter] === 'dag' ? overridden.pop() : undefined;
    const path = winner === undefined ? [] : pathTo(winner);
    const decisions = path.flatMap((visit) => decisionAt(visit, result.row) ?? []);
    return { ...originOf(parameter, decisions), winner, decisions, overridden };
  };
}

function knownFields(decisions: readonly Decision[]): string[] {
  const tested = decisions.flatMap((decision) => Object.entries(decision.values));
  return [...new Set(tested.filter(([field, value]) => value !== null && !isDraw(field)).map(([field]) => field))];
}
