import { resolveBuilding, type Building, type BuildingResult } from '../apply/building.js';
import type { Component, DagNode } from '../decision/format.js';
import { byId } from '../decision/graph.js';
import type { Visit } from '../decision/interpreter.js';
import { assertSound } from '../decision/soundness.js';
import { authorshipOf, type Authorship } from '../provenance/authorship.js';
import { InputError } from '../support/errors.js';
import { count, nearestName, quote } from '../support/text.js';
import type { Parameter, Target } from '../target/types.js';
import { directOrigin } from './direct-origin.js';
import { findBuildings } from './find-buildings.js';
import { readInputs, type Input } from './inputs.js';
import { parameterLabel } from './labels.js';
import { openRun, openRunInventory, type OpenRun } from './open-run.js';
import { createValueTracer, type ValueOrigin } from './origins.js';
import { decisionAt, type Decision } from './route.js';

export interface ExplainOptions {
  /** The name of one parameter; by default, all. */
  parameter?: string;
  /** The inventory, if it has moved or the run had none. */
  inventory?: string;
}

/** A node or component, with its stated reason and who answers for it. */
export interface Part {
  id: string;
  reason: string;
  authorship: Authorship;
}

/** A node's setting of a parameter, by itself or through a component. */
export interface Setting {
  value: unknown;
  node: Part;
  component?: Part & { name: string };
}

export type ExplainedDecision = Decision & Omit<Part, 'id'>;

export interface ExplainedParameter {
  name: string;
  /** As in the results; null where the cell is empty. */
  value: unknown;
  unit?: string;
  origin: ValueOrigin;
  how: string;
  /** The branches from an entry node to `set_by`. */
  path: ExplainedDecision[];
  set_by?: Setting;
  /** Settings that lost to a later node or to a direct value, in order. */
  overrode: Setting[];
}

export interface ExplainedBuilding {
  id: string;
  /** Counted from 1, after the header. */
  row: number;
  status: BuildingResult['status'];
  notes: string;
  inputs: Input[];
  /** Every branch that the building took, in order. */
  branches: ExplainedDecision[];
  parameters: ExplainedParameter[];
}

export interface Explanation {
  /** One for each row that has the id. */
  buildings: ExplainedBuilding[];
  notices: string[];
}

/** Why a building of a run has its values, by the folder's DAG and field set as they stand. */
export async function explainBuilding(folder: string, id: string, options: ExplainOptions = {}): Promise<Explanation> {
  const run = await openRun(folder, options);
  const { target } = run;
  const parameters = options.parameter === undefined ? target.parameters : [parameterNamed(target, options.parameter)];
  assertSound(run.dag);
  const inventory = await openRunInventory(run);
  const { buildings, total } = await findBuildings(inventory, id.trim());
  const inputs = await readInputs(run, inventory.path, buildings);
  const shown = total > buildings.size ? `the first ${count(buildings.size, 'is', 'are')}` : 'each is';
  const repeats = total > 1 ? [`${count(total, 'row')} have this id, and so the same draws; ${shown} explained.`] : [];
  return {
    buildings: [...buildings].map(([row, building]) => ({
      id: building.id,
      row,
      ...explainRow(run, building, inputs.get(row) ?? [], parameters),
    })),
    notices: [...run.notices, ...repeats],
  };
}

function parameterNamed({ parameters, id }: Target, name: string): Parameter {
  const parameter = parameters.find((candidate) => candidate.name === name);
  if (parameter !== undefined) return parameter;
  const names = parameters.map((each) => each.name);
  const byLabel = new Map(names.map((each) => [parameterLabel(each), each]));
  const nearest = nearestName(name, [...names, ...byLabel.keys()]);
  const partial = names.find((each) => name !== '' && each.toLowerCase().includes(name.toLowerCase()));
  const meant = partial ?? (nearest && (byLabel.get(nearest) ?? nearest));
  const hint = meant ? ` Did you mean ${quote(meant)}?` : ' Leave out --parameter to see them all.';
  throw new InputError(`The target ${id} has no parameter ${quote(name)}.${hint}`);
}

function explainRow(
  run: OpenRun,
  building: Building,
  inputs: Input[],
  parameters: readonly Parameter[],
): Omit<ExplainedBuilding, 'id' | 'row'> {
  const result = resolveBuilding(run.dag, building, run.resultOptions);
  const trace = createValueTracer(run.dag, result, (name) => directOrigin(run, name, result.values[name], inputs));
  const branches = result.visits.flatMap((visit) => {
    const decision = decisionAt(visit, result.row);
    const { reason, authorship } = partOf(run, visit.node);
    return decision === undefined ? [] : [{ ...decision, reason, authorship }];
  });
  const explained = parameters.map(({ name, unit }): ExplainedParameter => {
    const { origin, how, decisions, winner, overridden } = trace(name);
    return {
      name,
      value: result.values[name],
      unit,
      origin,
      how,
      path: branches.filter((branch) => decisions.some(({ node_id }) => node_id === branch.node_id)),
      set_by: winner && settingOf(run, winner, name),
      overrode: overridden.map((visit) => settingOf(run, visit, name)),
    };
  });
  return { status: result.status, notes: result.notes, inputs, branches, parameters: explained };
}

function partOf({ provenance }: OpenRun, part: DagNode | Component): Part {
  return { id: part.id, reason: part.description, authorship: authorshipOf(part, provenance) };
}

function settingOf(run: OpenRun, { node, assignments }: Visit, parameter: string): Setting {
  const component = node.node_type === 'component_ref' ? byId(run.dag.components).get(node.component_id) : undefined;
  return {
    value: assignments[parameter],
    node: partOf(run, node),
    component: component && { ...partOf(run, component), name: component.name },
  };
}
