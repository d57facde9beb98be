import type { Tally } from '../apply/summary.js';
import { percent, valueText } from '../explain/labels.js';
import { rounded } from '../target/parameters.js';
import { html, type Html } from './html.js';
import { bar, figure } from './widgets.js';

const MOST_BARS = 7;

interface Bar {
  label: string;
  buildings: number;
}

/** Numbers in rising order, in bins when there are many; categories from the commonest down. */
export function barsOf(tallies: readonly Tally[]): Bar[] {
  const numbers = tallies.filter((tally): tally is Tally & { value: number } => typeof tally.value === 'number');
  const others = tallies.filter((tally) => typeof tally.value !== 'number');
  const rising = numbers.toSorted((a, b) => a.value - b.value);
  const plain = ({ value, buildings }: Tally): Bar => ({ label: valueText(value), buildings });
  return [...(rising.length > MOST_BARS ? binned(rising) : rising.map(plain)), ...commonest(others.map(plain))];
}

const total = (items: readonly { buildings: number }[]): number => items.reduce((sum, item) => sum + item.buildings, 0);

function commonest(bars: readonly Bar[]): Bar[] {
  const sorted = bars.toSorted((a, b) => b.buildings - a.buildings);
  if (sorted.length <= MOST_BARS) return sorted;
  const rest = sorted.slice(MOST_BARS - 1);
  return [...sorted.slice(0, MOST_BARS - 1), { label: `${rest.length} others`, buildings: total(rest) }];
}

/** Bins of one round width. Each holds its lower edge and not its upper. */
function binned(rising: readonly { value: number; buildings: number }[]): Bar[] {
  const [least, most] = [rising[0]?.value ?? 0, rising.at(-1)?.value ?? 0];
  const magnitude = 10 ** Math.floor(Math.log10((most - least) / MOST_BARS));
  const binOf = (value: number, width: number): number => Math.floor(rounded(value / width, 12));
  const widths = [1, 2, 2.5, 5, 10].map((step) => step * magnitude);
  const width = widths.find((each) => binOf(most, each) - binOf(least, each) < MOST_BARS) ?? 20 * magnitude;
  const first = binOf(least, width);
  return Array.from({ length: Math.min(MOST_BARS, binOf(most, width) - first + 1) }, (_, index) => ({
    label: `${rounded((first + index) * width, 12)} to <${rounded((first + index + 1) * width, 12)}`,
    buildings: total(rising.filter(({ value }) => binOf(value, width) === first + index)),
  }));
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
