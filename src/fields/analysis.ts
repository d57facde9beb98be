import type { Field, FieldSet } from './format.js';
import type { Role } from './roles.js';
import type { Target } from '../target/types.js';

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

/** Adds what the analysis proposes to the field set. What the user stated wins, and what does not fit is left out. */
export function applyAnalysis(fieldSet: FieldSet, analysis: FieldAnalysis, target: Target): FieldSet {
  const fields = fieldSet.fields.map((field) => {
    const insight = analysis.fields.find(({ name }) => name === field.name);
    return insight === undefined ? field : { ...field, ...proposedFor(field, insight) };
  });
  const shares = { ...usableShares(analysis.expected_shares, target), ...fieldSet.expected_shares };
  return { ...fieldSet, fields, ...(Object.keys(shares).length > 0 && { expected_shares: shares }) };
}

function proposedFor(field: Field, insight: FieldInsight): Partial<Field> {
  const categories = field.field_type === 'categorical' ? field.categories : [];
  const order = [...new Set(insight.upgrade_order)].filter((category) => categories?.includes(category));
  return {
    ...(field.role === undefined && insight.role !== 'other' && { role: insight.role }),
    ...(field.upgrade_order === undefined && order.length > 1 && { upgrade_order: order }),
  };
}

function usableShares(stated: readonly StatedShare[], target: Target): Record<string, Record<string, number>> {
  const usable: Record<string, Record<string, number>> = {};
  for (const { name, values = [] } of target.parameters) {
    const own = stated.filter(
      ({ parameter, value, share }) => parameter === name && values.includes(value) && share >= 0,
    );
    const shares = Object.fromEntries(own.map(({ value, share }) => [value, share]));
    const total = Object.values(shares).reduce((sum, share) => sum + share, 0);
    if (total > 0 && total <= 1 + 1e-9) usable[name] = shares;
  }
  return usable;
}
