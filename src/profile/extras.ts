import { QUANTITIES } from '../inventory/quantities.js';
import { coverage, mentions, terms } from '../vocabulary/columns-names.js';
import { looksNumeric, type Column } from './column.js';
import { usableShare } from './number-summary.js';
import { mayBeNames } from './personal.js';

/** A column without a role that may still help a language model. */
export interface Extra {
  readonly column: Column;
  readonly isNumeric: boolean;
  readonly description: string;
}

const MOST_EXTRAS = 5;
const MOST_CATEGORIES = 30;
const LEAST_FILLED = 0.2;

/** Someone chose the columns of a file this narrow, so any short list of categories in it may matter. */
const NARROW_FILE = 15;

/** The most useful first. */
const TOPICS = (
  [
    [
      'An energy rating.',
      `energylabel energyrating energyclass epcrating energielabel energieklasse effizienzklasse dpe
      etiquette calificacion`,
    ],
    ['Insulation.', 'insulation insulated isolation daemmung isolatie aislamiento'],
    ['How the building adjoins its neighbours.', 'builtform attachment detached mitoyennete anbausituation'],
    ['Energy use for each unit of floor area.', 'siteeui eui energyintensity'],
    ['Ventilation.', 'ventilation lueftung ventilatie ventilacion'],
    [
      'The condition of the building.',
      'overallcond overallcondition =condition exteriorcondition zustand etat conservacion',
    ],
    ['The quality of construction.', 'overallqual overallgrade =grade =quality constructionquality'],
    ['The architectural style.', '=style styledesc exteriorstyle buildingstyle housestyle'],
    ['The number of occupants.', 'occupants residents householdsize bewohner bewoners habitantes'],
    ['Household income.', 'income revenu einkommen inkomen ingresos'],
    ['The number of bedrooms.', 'bedroom beds chambres schlafzimmer slaapkamers dormitorios'],
    ['Whether mains gas is connected.', 'mainsgas gasconnection'],
  ] as const
).map(([description, wording]) => ({ description, wording: terms(wording) }));

const ELSEWHERE = terms('garage *bsmt basement pool kitchen fireplace roof sale potential date id number numero');

export function hasHelpfulName({ wording }: Column): boolean {
  return TOPICS.some((topic) => mentions(wording, topic.wording)) && !mentions(wording, ELSEWHERE);
}

export function isNarrow(columnCount: number): boolean {
  return columnCount <= NARROW_FILE;
}

/** At most one column a topic, and a handful in all. */
export function pickExtras(unused: readonly Column[], columnCount: number): Extra[] {
  const extras = new Map<Column, Extra>();
  for (const { description, wording } of TOPICS) {
    const [best] = unused
      .filter((column) => !extras.has(column) && hasHelpfulName(column) && mentions(column.wording, wording))
      .sort((a, b) => coverage(b.wording, wording) - coverage(a.wording, wording))
      .flatMap((column) => asExtra(column, description) ?? [])
      // Words tell a model more than their codes do.
      .sort((a, b) => Number(a.isNumeric) - Number(b.isNumeric));
    if (best !== undefined) extras.set(best.column, best);
  }
  for (const column of isNarrow(columnCount) ? unused : []) {
    const extra =
      extras.has(column) || !isShortList(column) ? undefined : asExtra(column, `The column "${column.name}".`);
    if (extra !== undefined) extras.set(column, extra);
  }
  return [...extras.values()].slice(0, MOST_EXTRAS);
}

function asExtra(column: Column, description: string): Extra | undefined {
  const numbers = column.numbers(QUANTITIES.number);
  if (usableShare(numbers) > 0.9) {
    const isUseful = numbers.values.length > 1 && column.share(numbers.values) >= LEAST_FILLED;
    return isUseful ? { column, isNumeric: true, description } : undefined;
  }
  const { categories } = column.categories('other');
  const filled = categories.reduce((total, { rows }) => total + rows, 0) / column.rows;
  const isUseful = categories.length > 1 && categories.length <= MOST_CATEGORIES && filled >= LEAST_FILLED;
  return isUseful ? { column, isNumeric: false, description } : undefined;
}

function isShortList(column: Column): boolean {
  if (column.entries.length > Math.min(12, column.rows / 5) || looksNumeric(column.entries)) return false;
  return !mayBeNames(column.categories('other').categories.map(({ name }) => name));
}
