import type { Role } from '../fields/roles.js';

export interface FieldInsight {
  name: string;
  role: Role;
  trust: 'high' | 'medium' | 'low';
  /** What the field tells us, and why it is trusted that far. */
  reason: string;
  /** Categories from worse to better; empty unless the field records an upgrade. */
  upgrade_order: string[];
}

/** A share of the stock that the user's own descriptions state. */
export interface StatedShare {
  parameter: string;
  value: string;
  share: number;
}

export interface FieldAnalysis {
  fields: FieldInsight[];
  expected_shares: StatedShare[];
}
