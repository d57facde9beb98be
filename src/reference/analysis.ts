import type { FieldAnalysis, FieldInsight, StatedShare } from '../fields/analysis.js';
import type { Field, FieldSet } from '../fields/format.js';
import type { Target } from '../target/types.js';
import { unreadCategories } from '../vocabulary/categories.js';
import { statedShares } from './stated-shares.js';
import { roleOf } from './stock.js';
import { topicsFor } from './topics/index.js';
import { upgradeOrder } from './upgrade-orders.js';

const DOUBTS = /\b(sparse|unreliable|self-reported|estimated|guess\w*|outdated|incomplete|filler)\b/i;

function insightInto(field: Field): FieldInsight {
  const role = roleOf(field);
  const insight = { name: field.name, role, upgrade_order: upgradeOrder(field, role) };
  if (role === 'other') return { ...insight, trust: 'low', reason: 'No reference table is keyed by this field.' };
  const basis = field.role === role ? 'as the field set states' : 'going by its name, description and values';
  const read = `Read as ${role.replaceAll('_', ' ')}, ${basis}.`;
  if (field.field_type === 'plaintext') return { ...insight, trust: 'low', reason: `${read} Free text is not used.` };
  const unread = unreadCategories(field, role).length;
  const total = field.categories?.length ?? 0;
  const doubt = DOUBTS.exec(field.data_quality_description ?? '')?.[0];
  const reservations = [
    ...(unread > 0 ? [`${unread} of its ${total} categories are not understood.`] : []),
    ...(doubt === undefined ? [] : [`Its quality note says "${doubt.toLowerCase()}".`]),
    ...(role.endsWith('_use') ? ['Metered use only hints at the heating fuel.'] : []),
  ];
  const trust = unread > total / 2 ? 'low' : reservations.length > 0 ? 'medium' : 'high';
  return { ...insight, trust, reason: [read, ...reservations].join(' ') };
}

/** What each field tells us, and the shares that the descriptions state, worked out without a language model. */
export function analyzeWithReference(fieldSet: FieldSet, target: Target): FieldAnalysis {
  const isAllowed = ({ parameter, value }: StatedShare): boolean =>
    target.parameters.some(({ name, values }) => name === parameter && values?.includes(value));
  return { fields: fieldSet.fields.map(insightInto), expected_shares: statedShares(fieldSet).filter(isAllowed) };
}

/** The names of the fields whose role bears on any of these parameters. */
export function fieldsBearingOn(fieldSet: FieldSet, parameters: string[]): string[] {
  const roles = new Set(topicsFor(parameters).flatMap((topic) => topic.roles));
  return fieldSet.fields.filter((field) => roles.has(roleOf(field))).map((field) => field.name);
}
