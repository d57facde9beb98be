import { ROLES } from '../../fields/roles.js';
import { Type } from '../../schema/typebox.js';
import { CLOSED } from './reading.js';

const InsightSchema = Type.Object(
  {
    name: Type.String(),
    role: Type.Enum(ROLES, { type: 'string' }),
    trust: Type.Enum(['high', 'medium', 'low'], { type: 'string' }),
    reason: Type.String(),
    upgrade_order: Type.Array(Type.String()),
  },
  CLOSED,
);

const ShareSchema = Type.Object({ parameter: Type.String(), value: Type.String(), share: Type.Number() }, CLOSED);

export const AnalysisAnswerSchema = Type.Object(
  { fields: Type.Array(InsightSchema), expected_shares: Type.Array(ShareSchema) },
  CLOSED,
);
