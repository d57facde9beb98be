import { literalsOf } from '../../decision/field-slot.js';
import type { Condition } from '../../decision/format.js';
import { isDraw } from '../../decision/graph.js';
import type { Field } from '../../fields/format.js';

export const MISSING = 0;
/** In a plaintext field: any text that no test names in full. */
export const OTHER_TEXT = 1;

/** A field's domain, cut into numbered classes of values that the DAG's tests cannot tell apart. */
export interface ValueClasses {
  /** One value of each class. */
  readonly samples: readonly (string | number | undefined)[];
  /** For a numeric field: the test that ends each class, in rising order. */
  readonly ends?: readonly { operator: 'lt' | 'lte'; value: number }[];
  classOf(value: unknown): number;
}

/** A value strictly between two others, as round as can be. There is none between neighbouring floats. */
function roundBetween(low: number, high: number): number | undefined {
  const middle = low / 2 + high / 2;
  const candidates = Array.from({ length: 17 }, (_, digits) => Number(middle.toPrecision(digits + 1)));
  const inside = candidates.filter((value) => value > low && value < high);
  return inside.find((value) => Math.abs(value - middle) <= high / 4 - low / 4) ?? inside.at(-1);
}

function numericClasses(field: Field, conditions: readonly Condition[]): ValueClasses {
  const { min_value: min = -Number.MAX_SAFE_INTEGER, max_value: max = Number.MAX_SAFE_INTEGER } = field;
  const inDomain = (value: unknown): value is number =>
    typeof value === 'number' && value >= min && (isDraw(field.name) ? value < max : value <= max);
  const points = [...new Set(conditions.flatMap(literalsOf).filter(inDomain))].sort((a, b) => a - b);
  const samples: (number | undefined)[] = [undefined];
  const ends: { operator: 'lt' | 'lte'; value: number }[] = [{ operator: 'lt', value: -Infinity }];
  const add = (sample: number | undefined, operator: 'lt' | 'lte', value: number): void => {
    if (sample === undefined) return;
    samples.push(sample);
    ends.push({ operator, value });
  };
  points.forEach((point, index) => {
    const lowest = index === 0 && min < point ? min : undefined;
    add(roundBetween(points[index - 1] ?? min, point) ?? lowest, 'lt', point);
    add(point, 'lte', point);
  });
  const last = points.at(-1);
  add(roundBetween(last ?? min, max) ?? (last !== max && inDomain(max) ? max : undefined), 'lte', max);

  const classOf = (value: unknown): number => {
    if (!inDomain(value)) return MISSING;
    let [low, high] = [1, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      const end = ends[middle]!;
      if (value < end.value || (value === end.value && end.operator === 'lte')) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return { samples, ends, classOf };
}

function listedClasses(samples: readonly (string | undefined)[], unlisted: number): ValueClasses {
  const classes = new Map(samples.map((sample, index) => [sample, index]));
  return { samples, classOf: (value) => (typeof value === 'string' ? (classes.get(value) ?? unlisted) : MISSING) };
}

/** The texts that `contains` looks for. Every text contains the empty one, so that is left out. */
export function needlesOf(conditions: readonly Condition[]): string[] {
  const values = conditions.filter(({ operator }) => operator === 'contains').map(({ value }) => value);
  return [...new Set(values.filter((value): value is string => typeof value === 'string' && value !== ''))];
}

function wholeTextsOf(conditions: readonly Condition[]): Set<string> {
  const literals = conditions.filter(({ operator }) => operator !== 'contains').flatMap(literalsOf);
  return new Set(literals.filter((literal) => typeof literal === 'string'));
}

/** A text that no test names in full, and that holds no needle but those wanted and those inside them. */
export function textContaining(wanted: readonly string[], conditions: readonly Condition[]): string {
  const needles = needlesOf(conditions);
  let code = ' '.charCodeAt(0);
  while (needles.some((needle) => needle.includes(String.fromCodePoint(code)))) code++;
  const separator = String.fromCodePoint(code);
  const filler = needles.some((needle) => 'other'.includes(needle)) ? separator : 'other';
  const named = wholeTextsOf(conditions);
  let text = wanted.length > 0 ? wanted.join(separator) : filler;
  while (named.has(text)) text += separator;
  return text;
}

export function classesOf(field: Field, conditions: readonly Condition[]): ValueClasses {
  if (field.field_type === 'numeric') return numericClasses(field, conditions);
  if (field.field_type === 'categorical') return listedClasses([undefined, ...new Set(field.categories)], MISSING);
  return listedClasses([undefined, textContaining([], conditions), ...wholeTextsOf(conditions)], OTHER_TEXT);
}
