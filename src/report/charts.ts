import type { Tally } from '../apply/summary.js';
import { choiceLabel } from '../explain/labels.js';
import { percent } from '../support/text.js';
import { rounded } from '../target/parameters.js';
import { html, type Html } from './html.js';
import { bar, figure } from './widgets.js';

const MOST_BARS = 7;
const MOST_BINS = 6;
/** The share of buildings, at either end, that may lie beyond the bins. */
const TAIL = 0.02;

type NumberTally = Tally & { value: number };

interface Bar {
  label: string;
  buildings: number;
}

/** Numbers in rising order, in bins when there are many; categories from the commonest down. */
export function barsOf(tallies: readonly Tally[]): Bar[] {
  const numbers = tallies.filter((tally): tally is NumberTally => typeof tally.value === 'number');
  const others = tallies.filter((tally) => typeof tally.value !== 'number');
  const rising = numbers.toSorted((a, b) => a.value - b.value);
  const plain = ({ value, buildings }: Tally): Bar => ({
    label: typeof value === 'string' ? choiceLabel(value) : String(value),
    buildings,
  });
  return [...(rising.length > MOST_BARS ? binned(rising) : rising.map(plain)), ...commonest(others.map(plain))];
}

const total = (items: readonly { buildings: number }[]): number => items.reduce((sum, item) => sum + item.buildings, 0);

function commonest(bars: readonly Bar[]): Bar[] {
  const sorted = bars.toSorted((a, b) => b.buildings - a.buildings);
  if (sorted.length <= MOST_BARS) return sorted;
  const rest = sorted.slice(MOST_BARS - 1);
  return [...sorted.slice(0, MOST_BARS - 1), { label: `${rest.length} others`, buildings: total(rest) }];
}

/** Bins of one round width, each with its lower edge. Outliers get a bar at either end, and do not stretch the rest. */
function binned(rising: readonly NumberTally[]): Bar[] {
  const [least, most] = [quantile(rising, TAIL), quantile(rising.toReversed(), TAIL)];
  const magnitude = 10 ** Math.floor(Math.log10((most - least || Math.abs(most) || 1) / MOST_BINS));
  const binOf = (value: number, width: number): number => Math.floor(rounded(value / width, 12));
  const widths = [1, 2, 2.5, 5, 10].map((step) => step * magnitude);
  const width = widths.find((each) => binOf(most, each) - binOf(least, each) < MOST_BINS) ?? 20 * magnitude;
  const [first, last] = [binOf(least, width), binOf(most, width)];
  const edge = (bin: number): number => rounded(bin * width, 12);
  const within = (from: number, to: number): number =>
    total(rising.filter(({ value }) => binOf(value, width) >= from && binOf(value, width) <= to));
  const bins = Array.from({ length: Math.min(MOST_BINS, last - first + 1) }, (_, index) => first + index);
  const tail = (label: string, buildings: number): Bar[] => (buildings > 0 ? [{ label, buildings }] : []);
  return [
    ...tail(`under ${edge(first)}`, within(-Infinity, first - 1)),
    ...bins.map((bin) => ({ label: `${edge(bin)} to <${edge(bin + 1)}`, buildings: within(bin, bin) })),
    ...tail(`${edge(last + 1)} or more`, within(last + 1, Infinity)),
  ];
}

/** The value at which this share of the buildings has been passed. */
function quantile(ordered: readonly NumberTally[], share: number): number {
  let left = share * total(ordered);
  return ordered.find(({ buildings }) => (left -= buildings) < 0)?.value ?? 0;
}

/** A chart that is also a table, so that it reads the same aloud. */
export function barChart(title: string, unit: string, bars: readonly Bar[]): Html {
  const all = total(bars);
  return html`<table class="chart">
    <caption>
      ${title}
      <span class="quiet">${unit}</span>
    </caption>
    ${bars.map(
      ({ label, buildings }) =>
        html`<tr title="${figure(buildings)} of ${figure(all)} buildings">
          <th scope="row">${label}</th>
          <td>${bar(buildings / all)}</td>
          <td class="number">${percent(buildings / all)}</td>
        </tr>`,
    )}
  </table>`;
}
