import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { tidyName } from './column-names.js';

/** A sheet of a workbook, a layer of a GeoPackage or a file of an archive. */
export interface Part {
  readonly name: string;
}

const BUILDINGS = /building|bldg|footprint|b[aâ]timent|geb(ä|ae|a)ude|gebouw|(^|[^a-z])pand|edific/i;
const MOST_LISTED = 8;

export const namesBuildings = (part: Part): boolean => BUILDINGS.test(part.name);

function listNames(parts: readonly Part[]): string {
  const names = parts.slice(0, MOST_LISTED).map((part) => quote(part.name));
  return names.join(', ') + (parts.length > MOST_LISTED ? ` and ${parts.length - MOST_LISTED} more` : '');
}

/** The part that the user named, in any letter case, and with or without its folder and extension. */
export function namedPart<P extends Part>(parts: readonly P[], wanted: string, kind: string, place: string): P {
  const fold = (name: string): string => tidyName(name).toLowerCase();
  const spellings = [
    (name: string) => name,
    (name: string) => name.replace(/^.*\//, ''),
    (name: string) => name.replace(/^.*\/|\.\w+$/g, ''),
  ];
  const found = [
    parts.find((part) => part.name === wanted),
    ...spellings.map((spell) => parts.find((part) => fold(spell(part.name)) === fold(wanted))),
  ].find((part) => part !== undefined);
  if (found) return found;
  const nearest = didYouMean(
    wanted,
    parts.map((part) => part.name),
  );
  throw new InputError(`${place} has no ${kind} ${quote(wanted)}. It has ${listNames(parts)}.${nearest}`);
}

/** The part that ranks highest, by the first measure in which parts differ; the earliest wins a tie. */
export function bestPart<P extends Part>(
  parts: readonly P[],
  measures: (part: P) => (number | boolean)[],
): P | undefined {
  const compare = (a: P, b: P): number => {
    const theirs = measures(b);
    return (
      measures(a)
        .map((mine, at) => Number(theirs[at]) - Number(mine))
        .find((gap) => gap !== 0) ?? 0
    );
  };
  return parts.toSorted(compare)[0];
}

export function describeChoice(chosen: Part, parts: readonly Part[], kind: string, option: string): string {
  const others = listNames(parts.filter((part) => part !== chosen));
  return `The ${kind} ${quote(chosen.name)} is read, not ${others}. To read another, give ${option}.`;
}
