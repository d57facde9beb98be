import type { DecimalMark } from '../fields/format.js';

/** A text's value under each decimal mark; NaN where it is no number under that mark. */
export type NumberReadings = Readonly<Record<DecimalMark, number>>;

function numberPattern(decimal: string, thousands: string): RegExp {
  // Inner groups of two digits are the Indian way.
  const grouped = `[1-9]\\d{0,2}(?:[${thousands} '’]\\d{2,3})*[${thousands} '’]\\d{3}`;
  return new RegExp(`^[+-]?(?=[${decimal}]?\\d)(?:\\d*|${grouped})(?:[${decimal}]\\d*)?(?:e[+-]?\\d+)?$`, 'i');
}

const WITH_POINT = numberPattern('.', ',');
const WITH_COMMA = numberPattern(',', '.');
const UNIT = /(?<=\d) ?(%|[a-z][a-z. ]{0,11}2?)$/i;

const POINT = 46;
const ZERO = 48;
/** Up to here a decimal's digits and its power of ten are exact doubles, so their quotient is correctly rounded. */
const MOST_EXACT_DIGITS = 15;

/** The quick reading of digits with at most one point. NaN for all else, and for 1.234 unless the mark is the point. */
export function plainNumber(text: string, mark?: DecimalMark): number {
  const { length } = text;
  if (length === 0 || length > MOST_EXACT_DIGITS) return NaN;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && scale === 0 && at > 0) scale = 1;
    else return NaN;
  }
  if (scale === 0) return digits;
  return scale === 1000 && length < 8 && mark !== '.' ? NaN : digits / scale;
}

/** Parts "85 m²" into its number and its unit. */
export function splitUnit(text: string): { amount: string; unit?: string } {
  const tidy = text.normalize('NFKC').replace(/[$€£]/, '').replace('−', '-').trim();
  const found = UNIT.exec(tidy);
  return found === null || /^e2$/i.test(found[0])
    ? { amount: tidy }
    : { amount: tidy.slice(0, found.index), unit: found[1] };
}

export function numberReadings(text: string): NumberReadings {
  const { amount } = splitUnit(text);
  return {
    '.': WITH_POINT.test(amount) ? Number(amount.replace(/[, '’]/g, '')) : NaN,
    ',': WITH_COMMA.test(amount) ? Number(amount.replace(/[. '’]/g, '').replace(',', '.')) : NaN,
  };
}

/** Whether the text, like "1,234", is a different number under each mark. */
export function readsBothWays(text: string): boolean {
  if (!/\d[.,]\d{3}/.test(text)) return false;
  const readings = numberReadings(text);
  return Math.abs(readings['.'] - readings[',']) > 0;
}

/** The number in a text, whatever its unit; NaN if there is none. The mark matters only where it reads both ways. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const readings = numberReadings(text);
  return Number.isNaN(readings[mark]) ? readings[mark === '.' ? ',' : '.'] : readings[mark];
}
