import { Type } from '../../schema/typebox.js';
import { CLOSED } from './reading.js';

const names = Type.Array(Type.String());

export const GroupingAnswerSchema = Type.Object(
  {
    groups: Type.Array(Type.Object({ id: Type.String(), parameters: names, fields: names, documents: names }, CLOSED)),
  },
  CLOSED,
);
