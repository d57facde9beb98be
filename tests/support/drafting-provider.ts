import { toDraftAnswer } from '../../src/drafting/answers/draft.js';
import { draftFromReference } from '../../src/reference/draft.js';
import { getTarget } from '../../src/target/targets.js';
import { startProvider } from './provider.js';

/** A small field set of our own for runs against a loopback provider. */
export const homes = (stock = 'Detached homes.') => ({
  region: 'US-MA',
  building_stock_description: stock,
  fields: [
    { name: 'year_built', field_type: 'numeric', description: 'Year built.', min_value: 1800, max_value: 2030 },
    { name: 'fuel', field_type: 'categorical', description: 'Heating fuel.', categories: ['gas', 'oil'] },
  ],
});

/** The parameters that a drafting request asks for; none for the analysis and the grouping. */
export const parametersOf = (request) => request.schema?.$defs?.parameter?.enum ?? [];
export const asksFor = (request, parameter) => parametersOf(request).includes(parameter);

const constants = new Map();

/** What a sound model would answer, whatever the field set: its drafts test no field. */
export function soundAnswer(request, target = 'flatmodel') {
  if (request.schemaName === 'analysis') return { fields: [], expected_shares: [] };
  if (request.schemaName === 'grouping') return { groups: [] };
  const parameters = parametersOf(request);
  const key = `${target} ${parameters}`;
  if (!constants.has(key)) {
    const { dag } = draftFromReference({ region: 'US-MA', fields: [] }, getTarget(target), parameters);
    constants.set(key, toDraftAnswer(dag));
  }
  return structuredClone(constants.get(key));
}

/** A grouping that leaves only geometry and one other group, for tests that make many runs. */
export function twoGroups(request) {
  if (request.schemaName !== 'grouping') return undefined;
  const parameters = getTarget().parameters.map(({ name }) => name);
  return { groups: [{ id: 'rest', parameters, fields: ['year_built'], documents: [] }] };
}

/** A sound answer with every value of one parameter replaced. */
export function answerWith(request, parameter, value) {
  const answer = soundAnswer(request);
  const pairs = [...answer.components, ...answer.nodes].flatMap((part) => part.assignments ?? []);
  for (const pair of pairs) if (pair.parameter === parameter) pair.value = value;
  return answer;
}

/** A loopback provider that answers the flow's real prompts. `interfere` may wait, or return an answer or a fault. */
export const startDraftingProvider = (interfere = () => undefined) =>
  startProvider(async (request, index) => (await interfere(request, index)) ?? soundAnswer(request));
