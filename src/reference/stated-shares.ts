import type { StatedShare } from '../fields/analysis.js';
import type { FieldSet } from '../fields/format.js';
import { readWall } from '../vocabulary/categories/fabric.js';
import type { Reader } from '../vocabulary/categories/lexicon.js';
import { readFuel } from '../vocabulary/categories/systems.js';
import { WALL_BUILDS } from './constructions.js';

const PERCENT = /(?<![\d.,])(\d{1,3}(?:[.,]\d)?)\s*(?:%|percent\b)/g;
const CLAUSE_BREAK = /[,;](?!\d)|\b(?:and|but|while|followed by|et|und|en|y)\b/;
const HOT_WATER = /hot[ -]water|water[ -]heat|\bdhw\b|eau chaude|warmwasser|tapwater|agua caliente/i;
/** Shares of a part of the stock, or of something other than buildings, say nothing of the whole. */
const OFF_TOPIC =
  /\b(1[89]|20)\d\ds?\b|\b(new|newer|older|cook\w*|grid|generation|emissions?|efficien\w+|afue|prices?|savings?|consumption|target|goal)\b/i;

const readStructure: Reader<string> = (text) => {
  const material = readWall(text);
  return material === undefined ? undefined : WALL_BUILDS[material].structure;
};

function subjectOf(sentence: string): [parameter: string, read: Reader<string>] {
  if (/\b(walls?|construction|murs?)\b/i.test(sentence)) return ['FacadeStructuralSystem', readStructure];
  return [HOT_WATER.test(sentence) && !/boiler|radiator/i.test(sentence) ? 'DHWFuel' : 'HeatingFuel', readFuel];
}

/** Believes a sentence only if each percentage has its own value, and together they cover nearly the whole stock. */
function sharesIn(sentence: string): StatedShare[] {
  if (OFF_TOPIC.test(sentence)) return [];
  const [parameter, read] = subjectOf(sentence);
  const shares = new Map<string, number>();
  for (const clause of sentence.split(CLAUSE_BREAK)) {
    const [percent, another] = [...clause.matchAll(PERCENT)].map(([, digits = '']) => Number(digits.replace(',', '.')));
    if (another !== undefined || /\d\s*[-–]\s*\d+\s*%/.test(clause)) return [];
    const value = percent === undefined ? undefined : read(clause);
    if (value !== undefined) shares.set(value, (shares.get(value) ?? 0) + (percent ?? 0));
  }
  const total = [...shares.values()].reduce((sum, percent) => sum + percent, 0);
  if (shares.size < 2 || total < 80 || total > 100.5) return [];
  return [...shares].map(([value, percent]) => ({ parameter, value, share: percent / 100 }));
}

/** Shares such as "gas ~65%, oil ~20%, electric ~15%" in the descriptions. The first statement of a parameter counts. */
export function statedShares(fieldSet: FieldSet): StatedShare[] {
  const texts = [fieldSet.building_stock_description, fieldSet.context_description, fieldSet.region_description];
  const sentences = texts.flatMap((text) => text?.split(/[.!?](?:\s+(?=\p{Lu})|$)|\n\n/u) ?? []);
  const statements = new Map<string, StatedShare[]>();
  for (const shares of sentences.map(sharesIn)) {
    const parameter = shares[0]?.parameter;
    if (parameter !== undefined && !statements.has(parameter)) statements.set(parameter, shares);
  }
  return [...statements.values()].flat();
}
