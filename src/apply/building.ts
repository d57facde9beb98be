import { drawsFor } from '../decision/draws.js';
import type { Assignments, DecisionDag, Row } from '../decision/format.js';
import { createInterpreter, finalAssignments, type Visit } from '../decision/interpreter.js';
import type { BuildingBatch, Inventory } from '../inventory/buildings.js';
import { weatherParameter } from '../target/groups.js';
import { getTarget } from '../target/targets.js';
import type { ParameterValue, Target } from '../target/types.js';
import { columnType, storable, type Value } from './columns.js';
import { findFaults, joinNotes, reasonsFor } from './faults.js';
import { fitFloorArea, FITTED_NAMES } from './floor-area.js';

/** One row of an inventory, read through a field set. It is plain JSON. */
export interface Building {
  id: string;
  fields: Row;
  /** The direct values that it has of its own. */
  direct?: Readonly<Record<string, ParameterValue>>;
  /** The direct values that the field set fixes for all buildings. */
  constants?: Readonly<Record<string, ParameterValue>>;
  /** In m2, when Width and Depth must wait for the DAG's NFloors. */
  floorArea?: number;
  notes?: string;
}

export interface ResultOptions {
  /** The id of the target. Defaults to the DAG's own, then to `flatmodel`. */
  target?: string;
  /** For buildings with no weather of their own. */
  weather?: string;
  seed?: string;
  /** With false, each building gets its most likely values. */
  draws?: boolean;
}

export type ValueSource = 'direct' | 'floor_area' | 'dag' | 'default' | 'none';

export interface BuildingResult {
  id: string;
  /** What the DAG saw: the building's fields and its draws. */
  row: Row;
  visits: Visit[];
  /** Every parameter of the target, in its order; null where the result's cell is empty. */
  values: Record<string, Value>;
  sources: Record<string, ValueSource>;
  status: 'ok' | 'invalid';
  notes: string;
}

export function buildingAt(inventory: Inventory, batch: BuildingBatch, row: number): Building {
  const direct = inventory.directNames.flatMap((name, column) => {
    const value = batch.direct[column]![row] ?? null;
    return value === null ? [] : [[name, value] as const];
  });
  return {
    id: batch.ids[row]!,
    fields: Object.fromEntries(inventory.fieldNames.map((name, column) => [name, batch.fields[column]![row]])),
    direct: Object.fromEntries(direct),
    constants: inventory.constants,
    floorArea: batch.floorAreas?.[row] ?? undefined,
    notes: batch.notes[row]!,
  };
}

/** The values that hold for every building: the field set's, and the weather that the caller gave. */
export function fixedValues(target: Target, constants: Building['constants'], weather?: string): Assignments {
  return weather === undefined ? { ...constants } : { ...constants, [weatherParameter(target).name]: weather };
}

/** One building's result, worked out plainly. It defines what `applyDag` writes for that building. */
export function resolveBuilding(dag: DecisionDag, building: Building, options: ResultOptions = {}): BuildingResult {
  const target = getTarget(options.target ?? dag.target);
  const row = options.draws === false ? building.fields : drawsFor(dag)(building.fields, building.id, options.seed);
  const visits = createInterpreter(dag)(row);
  const values: Assignments = {};
  const sources: Record<string, ValueSource> = Object.fromEntries(target.parameters.map(({ name }) => [name, 'none']));
  const overlay = (source: ValueSource, layer: Assignments): void => {
    for (const { name } of target.parameters) {
      if (layer[name] !== undefined) [values[name], sources[name]] = [layer[name], source];
    }
  };

  overlay('default', Object.fromEntries(target.parameters.map((parameter) => [parameter.name, parameter.default])));
  overlay('dag', finalAssignments(visits));
  overlay('direct', { ...fixedValues(target, building.constants, options.weather), ...building.direct });
  const plan = building.floorArea === undefined ? undefined : fitFloorArea(building.floorArea, values.NFloors);
  if (plan !== undefined) {
    const changed = FITTED_NAMES.filter((name) => name !== 'NFloors' || plan.NFloors !== values.NFloors);
    overlay('floor_area', Object.fromEntries(changed.map((name) => [name, plan[name]])));
  }

  const reasons = reasonsFor(target, findFaults(target, target.parameters, values));
  const cells = target.parameters.map((each) => [each.name, storable(columnType(each), values[each.name])] as const);
  return {
    id: building.id,
    row,
    visits,
    values: Object.fromEntries(cells),
    sources,
    status: reasons.length === 0 ? 'ok' : 'invalid',
    notes: [...reasons.map((reason) => reason.note), building.notes ?? '', plan?.note ?? ''].reduce(joinNotes),
  };
}
