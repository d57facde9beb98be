const NUMBER_WORDS = new Map(
  ['one single', 'two double', 'three', 'four', 'five', 'six'].flatMap((words, index) =>
    words.split(' ').map((word) => [word, String(index + 1)] as const),
  ),
);

const STOREY_WORD = 'st(?:or|y|ry)|fl(?:oor|r)|level|fin|unf|etage|niveau|gescho|stock|bouwla|verdiep|planta|piso';
const STOREYS = new RegExp(
  `(?<![\\d.,])(\\d{1,3}(?:[.,]\\d+)?)(?:[ -]+([13])/([24]))?(?:[ +-]*(?:${STOREY_WORD})|\\+?$)`,
);

/** The storeys in a text such as "2Story", "1 1/2 storey", "Two story" or the French "R+3"; NaN if it has none. */
export function parseStoreysText(cell: string): number {
  const text = cell
    .replace(/[¼½¾]/, ' $&')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace('⁄', '/')
    .replaceAll('_', ' ')
    .trim()
    .toLowerCase()
    .replace(/and (a|one)[ -]half/, '1/2')
    .replace(/[a-z]+/g, (word) => NUMBER_WORDS.get(word) ?? word);
  const aboveGround = /^(?:rdc|r|pb|eg)(?: ?\+ ?(\d+))?$/.exec(text);
  if (aboveGround && text !== 'r') return 1 + Number(aboveGround[1] ?? 0);
  const found = STOREYS.exec(text);
  // A bare number at the end of other words, as in "Type 2", is a code.
  if (found === null || (found.index > 0 && !/[a-z]/.test(found[0]))) return NaN;
  const [, whole = '', numerator = 0, denominator = 1] = found;
  return Number(whole.replace(',', '.')) + Number(numerator) / Number(denominator);
}
