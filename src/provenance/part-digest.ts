import type { Component, DagNode } from '../decision/format.js';
import { digest } from '../support/digest.js';

/**
 * A fingerprint of what a node or component says and does. Saving it again, here or in Python, does not change it:
 * an absent key counts as its default, and keys that Python drops are left out. Stored files hold these.
 */
export function partDigest(part: DagNode | Component): string {
  return digest([part.description, ...contentOf(part)]);
}

function contentOf(part: DagNode | Component): unknown[] {
  if (!('node_type' in part)) return [part.name, part.assignments];
  switch (part.node_type) {
    case 'assignment':
      return [part.node_type, part.assignments, part.next_node_ids ?? []];
    case 'component_ref':
      return [part.node_type, part.component_id, part.next_node_ids ?? []];
    case 'condition': {
      const branches = part.branches.map(({ condition: { field, operator, value }, target_node_id }) => [
        field,
        operator,
        value ?? null,
        target_node_id,
      ]);
      return [part.node_type, branches, part.default_target_id ?? null];
    }
  }
}
