import type { Component, DagNode } from '../decision/format.js';
import { quote } from '../support/text.js';

/** The changes made to a DAG, in plain words. */
export class ChangeLog {
  readonly changes: string[] = [];

  /** Lists a change to an existing part, and gives the reason in the part's own description too. */
  edited(part: Component | DagNode, change: string): void {
    this.changes.push(`${'node_type' in part ? 'Node' : 'Component'} ${quote(part.id)}: ${change}`);
    part.description = `${part.description ?? ''} Mended: ${change}`.trim();
  }
}
