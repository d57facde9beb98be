import { unitLabel } from '../explain/labels.js';
import { percent } from '../support/text.js';
import type { Field } from '../fields/format.js';
import { html, type Content, type Html } from './html.js';

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

export function figure(amount: number): string {
  return amount.toLocaleString('en-US');
}

/** "1600 to 2031", "1 to 100,000 m²": a year takes no comma. */
export function rangeText({ min_value: least, max_value: most, unit }: Field): string {
  const limit = (amount: number): string => (Math.abs(amount) < 10_000 ? String(amount) : figure(amount));
  const range = least === undefined || most === undefined ? '' : `${limit(least)} to ${limit(most)}`;
  return `${range} ${unitLabel(unit)}`.trim();
}

export function badge(text: string, tone: Tone = 'plain'): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** A bar whose length is a share of its track, with a tick at `mark`. The figure beside it says the same in text. */
export function bar(share: number, mark?: number): Html {
  const at = (amount: number): string => `${(100 * amount).toFixed(1)}%`;
  return html`<svg class="bar" aria-hidden="true">
    <rect class="track" y="20%" width="100%" height="60%" rx="2" />
    <rect class="fill" y="20%" width="${at(share > 0 ? Math.max(share, 0.008) : 0)}" height="60%" rx="2" />
    ${mark !== undefined && html`<line class="mark" x1="${at(mark)}" x2="${at(mark)}" y1="0" y2="100%" />`}
  </svg>`;
}

/** "312 (31.2%)". */
export function countAndShare(amount: number, total: number): Html {
  return html`${figure(amount)} <span class="quiet">(${percent(total === 0 ? 0 : amount / total)})</span>`;
}

export interface Column {
  title: string;
  /** Numbers stand to the right. */
  numeric?: boolean;
}

/** A table whose first cell names its row. On a phone each row becomes a card, so every cell carries its title. */
export function table(columns: readonly Column[], rows: readonly (readonly Content[])[]): Html {
  const kind = (column?: Column): string => (column?.numeric ? 'number' : 'text');
  const cell = (content: Content, column?: Column): Html =>
    html`<td class="${kind(column)}" data-title="${column?.title}"><div>${content}</div></td>`;
  return html`<table class="cards">
    <thead>
      <tr>
        ${columns.map((column) => html`<th scope="col" class="${kind(column)}">${column.title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        ([name, ...cells]) =>
          html`<tr>
            <th scope="row">${name}</th>
            ${cells.map((content, index) => cell(content, columns[index + 1]))}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

export function list(items: readonly Content[]): Content {
  return (
    items.length > 0 &&
    html`<ul class="notes">
      ${items.map((item) => html`<li>${item}</li>`)}
    </ul>`
  );
}
