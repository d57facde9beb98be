import type { Component, DagNode, DecisionDag } from '../decision/format.js';
import { byId } from '../decision/graph.js';
import type { Origin } from '../provenance/record.js';
import { digest } from '../support/digest.js';
import { count, quote } from '../support/text.js';
import { toDraftAnswer } from './answers/draft.js';
import type { Merged } from './merge.js';

/** What `repair` starts from: the user's DAG, and that DAG after the mechanical fixes, once they have been tried. */
export interface Revision {
  given: DecisionDag;
  mended: Mended | null;
}

export interface Mended {
  dag: DecisionDag;
  call_id: string;
  changes: string[];
}

type Part = DagNode | Component;

const KINDS = [
  ['node', 'nodes'],
  ['component', 'components'],
] as const;

/** A part that went to a model and back may gain or lose optional keys without meaning anything else. */
function isSame(part: Part | undefined, other: Part | undefined): boolean {
  const canonical = (item: Part): string =>
    digest(toDraftAnswer('node_type' in item ? { nodes: [item] } : { components: [item] }));
  return part !== undefined && other !== undefined && canonical(part) === canonical(other);
}

/** Restores the order and description of the user's DAG, and credits each part to whoever last changed it. */
export function asRevised({ dag, origins }: Merged, { given, mended }: Revision): Merged {
  const base = mended?.dag ?? given;
  const credited = KINDS.flatMap(([kind, key]) => {
    const [now, before, between] = [byId<Part>(dag[key]), byId<Part>(given[key]), byId<Part>(base[key])];
    return origins
      .filter((origin) => origin.kind === kind)
      .map((origin): Origin => {
        const { id } = origin;
        if (isSame(now.get(id), before.get(id))) return { kind, id };
        return mended && isSame(now.get(id), between.get(id)) ? { kind, id, call_id: mended.call_id } : origin;
      });
  });
  const entriesKept = digest(dag.entry_node_ids.toSorted()) === digest(base.entry_node_ids.toSorted());
  const redrafted = credited.some(({ call_id }) => call_id !== undefined && call_id !== mended?.call_id);
  return {
    dag: {
      ...dag,
      description: base.description,
      components: inOrderOf(base.components, dag.components),
      nodes: inOrderOf(base.nodes, dag.nodes),
      // The order of entries decides overrides, so a model's order stands.
      entry_node_ids: entriesKept && !redrafted ? base.entry_node_ids : dag.entry_node_ids,
    },
    origins: credited,
  };
}

function inOrderOf<T extends Part>(model: readonly T[], parts: readonly T[]): T[] {
  const places = new Map(model.map(({ id }, index) => [id, index]));
  return parts.toSorted((a, b) => (places.get(a.id) ?? model.length) - (places.get(b.id) ?? model.length));
}

/** The mechanical fixes in their own words, then whatever a model changed after them. */
export function listChanges({ given, mended }: Revision, dag: DecisionDag): string[] {
  const base = mended?.dag ?? given;
  const changes = [...(mended?.changes ?? [])];
  const reworded: string[] = [];
  for (const [kind, key] of KINDS) {
    const [before, after] = [byId<Part>(base[key]), byId<Part>(dag[key])];
    for (const id of new Set([...before.keys(), ...after.keys()])) {
      const [old, fresh] = [before.get(id), after.get(id)];
      const name = `the ${kind} ${quote(id)}`;
      if (old === undefined) changes.push(`The model added ${name}.`);
      else if (fresh === undefined) changes.push(`The model removed ${name}.`);
      else if (!isSame(unworded(old), unworded(fresh)))
        changes.push(`The model changed ${name}: ${difference(old, fresh)}.`);
      else if (!isSame(old, fresh)) reworded.push(id);
    }
  }
  if (changes.length === 0 && digest(base.entry_node_ids) !== digest(dag.entry_node_ids)) {
    changes.push('The model changed the entry nodes.');
  }
  if (reworded.length > 0) changes.push(`The model reworded the description of ${count(reworded.length, 'part')}.`);
  return changes;
}

function unworded(part: Part): Part {
  return 'node_type' in part ? { ...part, description: '' } : { ...part, description: '', name: '' };
}

function difference(old: Part, fresh: Part): string {
  const valuesOf = (part: Part): Map<string, unknown> =>
    new Map('assignments' in part ? Object.entries(part.assignments) : []);
  const [before, after] = [valuesOf(old), valuesOf(fresh)];
  const show = (value: unknown): string => (value === undefined ? 'unset' : quote(value));
  const values = [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => `${name} from ${show(before.get(name))} to ${show(after.get(name))}`);
  return values.join(', ') || ('branches' in fresh ? 'its branches' : 'its links');
}
