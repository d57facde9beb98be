import { idText, isPlainlyTheId } from '../inventory/ids.js';
import { saysUnknown } from '../inventory/missing.js';
import { readUse } from '../vocabulary/categories/uses.js';
import { coverage, mentions, readName, terms } from '../vocabulary/columns-names.js';
import { isAptlyNamed } from '../vocabulary/columns-roles.js';
import type { Sample } from './sample.js';

/** Names of ids, the most apt first: the building's own, the property's, any id, a row counter. */
const ID_NAMES = [
  `=id buildingid bldgid bldid bin ubid egid uprn idbatiment batimentid batimentgroupeid cleabs rnbid gebaeudeid pandid
    identificatie idedificio buildingreference`,
  `pid pin bbl apn propertyid propid parcelid parid parcelnumber parcelno locid accountnumber lmkkey numerodpe refcat
    referenciacatastral localid gmlid osmid`,
  'id uuid guid identifier identifiant identificador kennung kennzeichen key reference ref parcel',
  'objectid fid oid gid =order =index =no =nr =numero =nummer',
].map(terms);

const PART_NAMES = terms('bldgnum bldgno buildingnumber buildingno bldnum card seq sequence suffix volgnummer');
const LABEL_NAMES = terms('no nr num number code label =building =bldg =property =site =house =home =facility');

/** Below this share of distinct values, a column names something larger than a row, such as a parcel or a town. */
const LEAST_DISTINCT = 0.9;

export interface IdGuess {
  readonly columns: readonly string[];
  /** Among the sampled rows. */
  readonly repeats: number;
}

export function guessId(sample: Sample, personal: readonly string[]): IdGuess | undefined {
  const names = [...sample.cells.keys()].filter((column) => !personal.includes(column));
  const parts = names.filter((column) => mentions(readName(column), PART_NAMES));
  const guesses = names.flatMap((column) => {
    const name = readName(column);
    const rank = ID_NAMES.findIndex((wording) => mentions(name, wording));
    if (rank === -1) return [];
    const [best] = [[column], ...parts.map((part) => [column, part])]
      .map((columns) => ({ columns, repeats: repeatsIn(sample, columns) }))
      .sort((a, b) => a.repeats - b.repeats);
    if (best === undefined) return [];
    // A file with a row for each building and year repeats its ids, which are still better than none.
    if (best.repeats > (1 - LEAST_DISTINCT) * sample.rows)
      return isPlainlyTheId(column) ? [{ ...best, cost: ID_NAMES.length }] : [];
    const cost = rank + (best.repeats > 0 ? 1.5 : 0) - coverage(name, ID_NAMES[rank] ?? []) / 4;
    return [{ ...best, cost }];
  });
  return guesses.sort((a, b) => a.cost - b.cost)[0] ?? leadingCodes(sample, personal);
}

/** A first column of codes that never repeat is an id. Short numbers and words are codes only under a fitting name. */
function leadingCodes(sample: Sample, personal: readonly string[]): IdGuess | undefined {
  const [[column, cells] = ['', []]] = sample.cells;
  const name = readName(column);
  const isCode = (text: string): boolean =>
    mentions(name, LABEL_NAMES) ? !readUse(text) : /^[\w-]*\d[\w-]*$/.test(text) && !/^\d{1,5}$/.test(text);

  if (isAptlyNamed(name) || personal.includes(column) || !cells.map(idText).every(isCode)) return undefined;
  return repeatsIn(sample, [column]) === 0 ? { columns: [column], repeats: 0 } : undefined;
}

/** The rows that these columns fail to tell from the others. */
function repeatsIn({ rows, cells }: Sample, columns: readonly string[]): number {
  const parts = columns.map((column) => cells.get(column) ?? []);
  const ids = new Set<string>();
  for (let row = 0; row < rows; row++) {
    const texts = parts.map((part) => idText(part[row]));
    if (!saysUnknown(texts[0] ?? '')) ids.add(texts.join('-'));
  }
  return rows - ids.size;
}
