const YEAR = /(?<!\d)\d{4}(?!\d)/g;
const BEFORE =
  /<|≤|\b(before|pre|prior|until|to|earlier|older|avant|jusqu|vor|bis|voor|tot|antes|anterior|hasta)(?![a-z])/;
const AFTER =
  /[>≥+]|\b(after|post|since|from|onwards?|later|newer|present|apres|depuis|partir|nach|ab|seit|na|vanaf|despues|posterior|desde)(?![a-z])/;

/** An open band has no middle. These assumed offsets, in years, put its buildings inside it and near its edge. */
const INTO_THE_PAST = 10;
const INTO_THE_FUTURE = 2;

/** The year that a date, a band (its middle) or a decade stands for; NaN for other text. */
export function parseYearText(cell: string): number {
  const text = cell
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\d)_(?=\d)/g, '-')
    .replaceAll('_', ' ')
    .trim()
    .toLowerCase();
  const dated = /^(\d{4})(?:[-/.]\d\d?[-/.]\d\d?|[01]\d[0-3]\d)(?:$|[tz +/])/.exec(text);
  if (dated) return Number(dated[1]);
  const [first, last, ...others] = (text.match(YEAR) ?? []).map(Number);
  if (first === undefined || others.length > 0) return NaN;
  if (last !== undefined) return last >= first ? Math.floor((first + last) / 2) : NaN;
  const shortEnd = Number(/\d{4} ?[-–/] ?(\d\d)$/.exec(text)?.[1]);
  // Up to 12 it is as likely a month, and the two readings are then close.
  if (shortEnd > 12 && shortEnd > first % 100) return first + Math.floor((shortEnd - (first % 100)) / 2);
  if (AFTER.test(text) || /^\d{4}\s*[-–]$/.test(text)) return first + INTO_THE_FUTURE;
  if (BEFORE.test(text) || /^[-–]\s*\d{4}$/.test(text)) return first - INTO_THE_PAST;
  return /\d0['’]?(s|er)\b|\b(annees|jaren|anos|decada) \d{3}0/.test(text) ? first + 5 : first;
}

/** A year from a number, which may be a date written 19500131. */
export function yearOfNumber(value: number): number {
  const isDate = value >= 1e7 && value < 1e8 && value % 10_000 <= 1231 && value % 100 <= 31;
  return Math.floor(isDate ? value / 10_000 : value);
}
