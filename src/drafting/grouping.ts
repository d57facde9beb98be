import type { FieldSet } from '../fields/format.js';
import { defaultGroups, tiedParameters } from '../target/groups.js';
import type { Target } from '../target/types.js';
import { halves } from './fitting.js';
import type { ParameterGroup } from './jobs.js';

export type ProposedGroup = Omit<ParameterGroup, 'title'>;

/**
 * Makes any proposal a partition of the parameters. A tied set goes whole to the first group that names one of its
 * members; geometry, and whatever no group names, stays in its suggested group.
 */
export function settleGroups(proposal: readonly ProposedGroup[], fieldSet: FieldSet, target: Target): ParameterGroup[] {
  const suggested = defaultGroups(target);
  const proposed = proposal.map((group) => ({ ...group, id: toGroupId(group.id) }));
  const geometry = new Set(target.parameters.filter((parameter) => parameter.direct).map(({ name }) => name));
  const fieldNames = fieldSet.fields.map((field) => field.name);
  // Reference figures go by use and year. A model that is not shown those fields draws lots for what is known.
  const basics = fieldSet.fields
    .filter(({ role }) => role === 'building_type' || role === 'year_built')
    .map(({ name }) => name);
  const titles = (fieldSet.supplementary_context ?? []).map((document) => document.title);

  const groups = new Map<string, ParameterGroup>();
  for (const home of suggested) {
    for (const tied of tiedWithin(home.parameters, target)) {
      const movable = tied.filter((name) => !geometry.has(name));
      const id = proposed.find((group) => movable.some((name) => group.parameters.includes(name)))?.id ?? home.id;
      const plans = proposed.filter((group) => group.id === id);
      const chosen = (key: 'fields' | 'documents', all: string[]): string[] =>
        plans.length === 0 ? all : all.filter((name) => plans.some((plan) => plan[key].includes(name)));
      const group = groups.get(id) ?? {
        id,
        title: suggested.find((candidate) => candidate.id === id)?.title ?? id.replaceAll('_', ' '),
        parameters: [],
        fields: [...new Set([...chosen('fields', fieldNames), ...basics])],
        documents: chosen('documents', titles),
      };
      group.parameters.push(...tied);
      groups.set(id, group);
    }
  }
  return [...groups.values()];
}

export function splitGroup(group: ParameterGroup, target: Target): ParameterGroup[] | undefined {
  return halves(tiedWithin(group.parameters, target))?.map((sets, index) => ({
    ...group,
    id: `${group.id}-${index + 1}`,
    parameters: sets.flat(),
  }));
}

function tiedWithin(parameters: readonly string[], target: Target): string[][] {
  return tiedParameters(target).filter((tied) => tied.some((name) => parameters.includes(name)));
}

/** The id ends up in node ids and file names. */
function toGroupId(text: string): string {
  const words = text.toLowerCase().match(/[a-z0-9]+/g) ?? ['group'];
  return words.join('_').slice(0, 40);
}
