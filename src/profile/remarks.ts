import type { YamlComment } from '../fields/yaml.js';
import { count, listed, percent, quote } from '../support/text.js';
import { isNoBuilding } from '../vocabulary/categories/uses.js';
import { NO_KEY, type Candidate, type Choice } from './candidates.js';
import type { Draft } from './draft.js';
import type { Survey } from './survey.js';

const MOST_RIVALS = 4;
const MOST_PERSONAL_NAMED = 8;
const NO_ID = 'No column looks like an id, so row numbers serve as ids. To name one, add id_column.';

/** What was guessed and what was passed over, beside the line to edit. */
export function commentsOn(survey: Survey, draft: Draft): YamlComment[] {
  const { choices, extras, id } = survey;
  return [
    { path: [], lines: headLines(survey) },
    ...(id === undefined ? [] : [{ path: ['id_column'], lines: [idLine(survey, id.repeats)] }]),
    ...choices.map((choice) => ({ path: ['fields', choice.column.name], lines: choiceLines(choice) })),
    ...extras.map(({ column }) => ({
      path: ['fields', column.name],
      lines: ['Has no role, but may help a language model. It is safe to delete.'],
    })),
    { path: ['direct'], lines: ['Geometry from the inventory, which wins over the DAG.', ...outlineLines(survey)] },
    ...[...draft.units].map(([key, { unit, because }]) => ({
      path: ['direct', key],
      lines: [`The unit is ${unit}, ${because}.`],
    })),
  ];
}

export function unitNotices({ fieldSet, units }: Draft): string[] {
  return [...units].flatMap(([key, guess]) => {
    if (!guess.isAssumed) return [];
    const reading = `${quote(fieldSet.direct?.[key]?.column)} states no unit and is read as ${guess.unit}, ${guess.because}.`;
    return `${reading} If that is wrong, give its unit in the field set.`;
  });
}

/** The guesses and gaps that change results enough to be said aloud. */
export function noticesOn(survey: Survey, draft: Draft): string[] {
  const { table, choices, parcelAreas } = survey;
  const notices = [...table.notices, ...survey.notices, ...unitNotices(draft)];
  if (!choices.some(({ purpose }) => purpose === 'year_built')) {
    notices.push('No column looks like the year of construction. If one is, add it with the role year_built.');
  }
  for (const { column, purpose } of choices.filter(isBoldGuess)) {
    notices.push(`${quote(column.name)} is taken for ${purpose}, going by its values. If it is not, remove its field.`);
  }
  if (survey.id === undefined) notices.push(NO_ID);
  notices.push(...nonBuildingNotices(choices));
  const hasSizes = ['floor_area', 'footprint_area', 'Width'].some((key) => draft.fieldSet.direct?.[key] !== undefined);
  if (parcelAreas !== undefined) notices.push(...outlineLines(survey));
  else if (!hasSizes && !table.hasFootprints) {
    notices.push('No column looks like a floor area and there are no footprints, so buildings get typical sizes.');
  }
  return notices;
}

/** Many things have a year or burn a fuel, and a wrong one changes every result. */
function isBoldGuess({ purpose, isVague, byValuesAlone }: Choice): boolean {
  return purpose === 'year_built' ? isVague : purpose === 'heating_fuel' && byValuesAlone;
}

function nonBuildingNotices(choices: readonly Choice[]): string[] {
  const column = choices.find(({ purpose }) => purpose === 'building_type')?.column;
  const found = column?.categories('building_type').categories.filter(({ name }) => isNoBuilding(name)) ?? [];
  if (found[0] === undefined) return [];
  const rows = Math.round(found.reduce((total, category) => total + category.rows, 0));
  return [
    `${count(rows, 'row')} may be land, parking or sheds (such as ${quote(found[0].name)}). Every row is modelled as a heated building, so remove any that is not.`,
  ];
}

function headLines({ table, rows, id, personal }: Survey): string[] {
  const named = personal.map((name) => quote(name));
  return [
    `Profiled from ${count(rows, 'row')} and ${count(table.columns.length, 'column')}.`,
    'Roles, units and missing markers are guesses: check them, and edit any that is wrong.',
    ...(id === undefined ? [NO_ID] : []),
    ...(named.length > 0 ? [`Left out, as they may be personal: ${listed(named, MOST_PERSONAL_NAMED)}.`] : []),
  ];
}

function idLine({ sample }: Survey, repeats: number): string {
  const rows = sample.isWhole ? count(sample.rows, 'row') : `first ${count(sample.rows, 'row')}`;
  return repeats === 0
    ? `Guessed. Unique in the ${rows}.`
    : `Guessed. Empty or repeated in ${repeats} of the ${rows}; no row is lost by that.`;
}

function choiceLines(choice: Choice): string[] {
  const { purpose, byValuesAlone, doubt, rivals } = choice;
  const lines = [`Guessed to be ${purpose} from its ${byValuesAlone ? 'values alone' : 'name and values'}.`];
  if (choice.isSecond) lines.push('It adds to the field of that role above it.');
  if (doubt === NO_KEY) lines.push('Its values read as codes: add "meanings" (code: plain words) to put them to use.');
  else if (doubt !== undefined) lines.push(`Doubtful: it has ${doubt}.`);
  const passedOver = rivals.slice(0, MOST_RIVALS);
  return [...lines, ...passedOver.map((rival) => `Passed over ${quote(rival.column.name)}: ${whyNot(rival, choice)}.`)];
}

function whyNot(rival: Candidate, winner: Candidate): string {
  if (rival.doubt !== undefined) return rival.doubt;
  return rival.filled < winner.filled - 0.1
    ? `${percent(rival.filled)} of rows filled`
    : 'its name or values fit less well';
}

function outlineLines({ table, parcelAreas }: Survey): string[] {
  if (parcelAreas === undefined)
    return table.hasFootprints ? ['Width, Depth and Rotation come from the footprints.'] : [];
  return [`The outlines match ${quote(parcelAreas)}, so they are taken for parcels and not used as footprints.`];
}
