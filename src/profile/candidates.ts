import { QUANTITIES, quantityOfRole, within, type Range } from '../inventory/quantities.js';
import { categoryFit } from '../vocabulary/categories.js';
import {
  holdsCategories,
  matchName,
  PURPOSES,
  rulesOut,
  type NameMatch,
  type Purpose,
} from '../vocabulary/columns-roles.js';
import { scoreCategories } from '../vocabulary/columns.js';
import { looksNumeric, type Column } from './column.js';
import { quantile, usableShare, type NumberSummary } from './number-summary.js';
import { totalRows } from './tally.js';

/** A column that could serve a purpose. */
export interface Candidate {
  readonly column: Column;
  readonly purpose: Purpose;
  readonly score: number;
  /** The share of rows with a usable value. */
  readonly filled: number;
  readonly byValuesAlone: boolean;
  /** Its name does not say the purpose. */
  readonly isVague: boolean;
  /** What speaks against it, for the comment that lists the rivals. */
  readonly doubt?: string;
}

export interface Choice extends Candidate {
  readonly rivals: readonly Candidate[];
  /** It adds to an earlier choice for the same purpose. */
  readonly isSecond?: boolean;
}

type Judgement = Pick<Candidate, 'score' | 'filled' | 'doubt'>;

export const NO_KEY = 'codes without a key';

export const MOST_CATEGORIES = 200;
const CATEGORIES_JUDGED = 20;
const MOST_UNNAMED_CATEGORIES = 70;
const MOST_CODES = 40;
const MOST_BANDS = 20;

/** A column with fewer rows than this can have two years, or one use, by chance. */
const ROWS_TO_SHOW_VARIETY = 20;

const USUAL_MEDIANS: Partial<Record<Purpose, Range>> = {
  floors: { min: 1, max: 60 },
  height: { min: 2, max: 400 },
  floor_area: { min: 15, max: Infinity },
  footprint_area: { min: 10, max: Infinity },
  dwellings: { min: 0, max: 1000 },
};

export function candidatesOf(column: Column): Candidate[] {
  return PURPOSES.flatMap((purpose) => {
    if (rulesOut(column.wording, purpose)) return [];
    const match = matchName(column.wording, purpose);
    const judgement = (holdsCategories(purpose) ? judgeCategories : judgeNumbers)(column, purpose, match);
    if (judgement === undefined || judgement.score === 0 || judgement.filled <= leastFilled(purpose)) return [];
    // Half-empty costs a fifth, so a sparse true column beats a full doubtful one; nearly empty costs most.
    const score = judgement.score * judgement.filled ** 0.3;
    return [
      { ...judgement, column, purpose, score, byValuesAlone: match === undefined, isVague: match?.isVague ?? true },
    ];
  });
}

/** A rare fuel or retrofit is worth knowing where it is listed; a roof known for one building in fifty is clutter. */
function leastFilled(purpose: Purpose): number {
  return /^(roof|foundation|windows|height|dwellings|footprint_area)$/.test(purpose) ? 0.05 : 0;
}

/** The best column for each purpose, in the order of the purposes. A column serves only the one that it fits best. */
export function choose(candidates: readonly Candidate[]): Choice[] {
  const ranked = candidates.toSorted((a, b) => b.score - a.score);
  const chosen: Candidate[] = [];
  for (const candidate of ranked) {
    const clashes = chosen.some(({ column, purpose }) => column === candidate.column || purpose === candidate.purpose);
    if (!clashes) chosen.push(candidate);
  }
  const unused = ranked.filter(({ column }) => !chosen.some((other) => other.column === column));
  return chosen
    .sort((a, b) => PURPOSES.indexOf(a.purpose) - PURPOSES.indexOf(b.purpose))
    .map((winner) => ({ ...winner, rivals: unused.filter(({ purpose }) => purpose === winner.purpose) }));
}

function judgeNumbers(column: Column, purpose: Purpose, match: NameMatch | undefined): Judgement | undefined {
  const isYear = purpose === 'year_built';
  if (match === undefined && !showsItself(column, purpose)) return undefined;
  const summary = column.numbers(quantityOfRole(purpose));
  const { values } = summary;
  const usable = usableShare(summary);
  // Registers fill an unknown year with anything, so an aptly named column of years may be mostly unusable.
  if (usable < (purpose.startsWith('year_') && match?.isVague === false ? 0.2 : 0.6)) return undefined;
  if (!within(USUAL_MEDIANS[purpose] ?? QUANTITIES.number.possible, quantile(values, 0.5))) return undefined;
  if (quantile(values, 1) <= 0) return undefined;

  if (isYear && !looksLikeYearsBuilt(summary, match)) return undefined;
  // The year itself is better than its band, which can then fill the gaps.
  const precision = isYear && values.length <= MOST_BANDS && !looksNumeric(column.entries) ? 0.7 : 1;
  const judgement = { score: (match?.score ?? 0.25) * usable * precision, filled: column.share(values) };
  const leastVariety = isYear || purpose.endsWith('_area') ? 4 : 2;
  if (values.length >= leastVariety || totalRows(values) < ROWS_TO_SHOW_VARIETY) return judgement;
  const doubt = values.length === 1 ? 'one value throughout' : `only ${values.length} different values`;
  return { ...judgement, score: judgement.score * 0.3, doubt };
}

/** Whether the cells say what they are under any name: years, or codes such as "2Story". */
function showsItself({ entries, rows }: Column, purpose: Purpose): boolean {
  if (purpose === 'year_built') return looksNumeric(entries, /^(1[5-9]|20)\d\d(\.0)?$/);
  if (purpose !== 'floors' || entries.length > MOST_CODES) return false;
  return totalRows(entries.filter(([cell]) => /stor(e?y|ies)/i.test(String(cell)))) > rows / 4;
}

/** Years of sales, surveys and records are recent and close together. The less a name says, the more must show. */
function looksLikeYearsBuilt({ values }: NumberSummary, match: NameMatch | undefined): boolean {
  const [early, late] = [quantile(values, 0.05), quantile(values, 0.95)];
  if (match === undefined) return late - early >= 30 && early < 1975 && late > 1900;
  return !match.isVague || early < 1995 || (late - early >= 5 && totalRows(values) < ROWS_TO_SHOW_VARIETY);
}

function judgeCategories(column: Column, purpose: Purpose, match: NameMatch | undefined): Judgement | undefined {
  if (purpose === 'footprint_area') return undefined;
  const isNumeric = looksNumeric(column.entries);
  if (match === undefined && (isNumeric || column.entries.length > MOST_UNNAMED_CATEGORIES)) return undefined;
  if (isNumeric && !holdsCodes(column, purpose)) return undefined;
  const { categories } = column.categories(purpose);
  const listed = categories.slice(0, MOST_CATEGORIES);
  const rows = listed.reduce((total, category) => total + category.rows, 0);
  if (rows >= 5 * ROWS_TO_SHOW_VARIETY && listed.length > rows / 2) return undefined;
  const names = listed.slice(0, CATEGORIES_JUDGED).map(({ name }) => name);
  const score = scoreCategories(purpose, match, names);
  if (score === 0) return undefined;
  // Of two readable columns, the one that draws more distinctions tells more.
  const detail = 0.7 + 0.075 * Math.log2(Math.min(listed.length, 16) || 1);
  const doubt = categoryFit(purpose, names) < 0.3 ? NO_KEY : undefined;
  return { score: score * detail, filled: rows / column.rows, doubt };
}

/** Codes are whole numbers that repeat and are not years. Only lists of uses are long. */
function holdsCodes(column: Column, purpose: Purpose): boolean {
  const { values } = column.numbers(QUANTITIES.number);
  const isYears = purpose !== 'building_type' && within(QUANTITIES.year.possible, quantile(values, 1));
  const most = purpose === 'building_type' ? 2 * MOST_CATEGORIES : MOST_CODES;
  return !isYears && values.length <= most && values.every(([value]) => Number.isInteger(value));
}
