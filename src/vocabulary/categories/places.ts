import { wordsOf } from './lexicon.js';

function codesByName(list: string): ReadonlyMap<string, string> {
  return new Map(list.split(/,\s*/).map((entry) => [entry.slice(3), entry.slice(0, 2)]));
}

export const US_STATES = codesByName(
  `AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
  DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas,
  KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi,
  MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
  NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, RI Rhode Island,
  SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont, VA Virginia, WA Washington,
  WV West Virginia, WI Wisconsin, WY Wyoming`,
);

/** The postal code of a US state, from its code, its ISO 3166 code or its name. */
export function readState(text: string): string | undefined {
  const wanted = wordsOf(text).join(' ').replace(/^us /, '');
  return [...US_STATES].find(([name, code]) => wanted === code.toLowerCase() || wanted === name.toLowerCase())?.[1];
}

/** An ASHRAE or IECC zone such as "5A" or "7". Merged zones such as "3B-4B" read as the first. */
export function readClimateZone(text: string): string | undefined {
  const match = /^(?:(?:ashrae|iecc|climate|zone|cz) )*([0-8])(?: ([abc])\b| ak\b|$)/.exec(wordsOf(text).join(' '));
  return match === null ? undefined : `${match[1]}${match[2]?.toUpperCase() ?? ''}`;
}
