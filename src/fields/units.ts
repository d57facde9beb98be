export type Dimension = 'area' | 'length' | 'share' | 'angle';

const FOOT = 0.3048;

const UNITS: Readonly<Record<Dimension, readonly (readonly [name: string, spellings: RegExp, factor: number])[]>> = {
  area: [
    ['m2', /^(m2|sqm|qm|(sq|square)met(er|re)s?)$/, 1],
    ['ft2', /^(ft2|sf|pi2|(sq|square)(ft|feet|foot))$/, FOOT * FOOT],
  ],
  length: [
    ['m', /^(m|met(er|re)s?)$/, 1],
    ['ft', /^(ft|feet|foot)$/, FOOT],
    ['cm', /^cm$/, 0.01],
  ],
  share: [
    ['fraction', /^(fraction|ratio)$/, 1],
    ['percent', /^(%|pct|percent)$/, 0.01],
  ],
  angle: [['deg', /^(°|deg|degrees?)$/, 1]],
};

/** What turns a number in this unit into m2, m, a fraction or degrees; undefined for a unit that we do not know. */
export function unitFactor(dimension: Dimension, unit: string): number | undefined {
  const spelling = unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._^-]/g, '');
  return UNITS[dimension].find(([, spellings]) => spellings.test(spelling))?.[2];
}

export function unitNames(dimension: Dimension): string[] {
  return UNITS[dimension].map(([name]) => name);
}
