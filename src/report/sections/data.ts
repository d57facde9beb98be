import { testedFields } from '../../decision/graph.js';
import { parameterLabel, sentenceCase, unitLabel, valueText } from '../../explain/labels.js';
import type { Field } from '../../fields/format.js';
import { count, listed, percent } from '../../support/text.js';
import { html, type Content } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import type { Stock } from '../review.js';
import { bar, countAndShare, list, rangeText, table } from '../widgets.js';

export function dataSection(context: PageContext): Section {
  const { stock, manifest } = context;
  const notices = [...new Set([...(manifest.notices ?? []), ...(stock?.notices ?? [])])];
  return {
    id: 'data',
    title: 'Data quality',
    lead: [
      'A value outside its field’s range or categories is set aside and counts as missing.',
      stock && ` The results have a note for ${count(stock.noted, 'building')}.`,
    ],
    body: [
      fieldTable(context),
      geometry(context),
      stock && [invalidRows(stock), setAside(stock)],
      notices.length > 0 && [html`<h3>Notes from the run</h3>`, list(notices)],
    ],
  };
}

function fieldTable({ fieldSet, dag, stock }: PageContext): Content {
  const tested = new Set(testedFields(dag));
  const unused = fieldSet.fields.filter(({ name }) => !tested.has(name)).map(({ name }) => name);
  const rows = fieldSet.fields
    .filter(({ name }) => tested.has(name))
    .map((field) => [
      field.name,
      html`${field.description} <span class="quiet">${field.data_quality_description}</span>`,
      domainOf(field),
      ...(stock === undefined ? [] : [known(stock, field)]),
    ]);
  const columns = ['Field', 'What it is', 'Accepted values', ...(stock === undefined ? [] : ['Known for'])];
  return [
    html`<h3>Fields that the rules use</h3>`,
    rows.length > 0 &&
      html`<div class="fields">
        ${table(
          columns.map((title) => ({ title })),
          rows,
        )}
      </div>`,
    unused.length > 0 && html`<p class="reason">In the field set, but tested by no rule: ${listed(unused, 30)}.</p>`,
  ];
}

function known({ statistics, rows }: Stock, { name }: Field): Content {
  const missing = statistics.missing.find(({ field }) => field === name)?.buildings ?? 0;
  const share = rows === 0 ? 0 : 1 - missing / rows;
  return html`<span class="meter">${bar(share)}${percent(share)}</span>`;
}

function domainOf(field: Field): string {
  if (field.field_type === 'numeric') return rangeText(field);
  return field.field_type === 'categorical' ? listed(field.categories ?? [], 4) : 'any text';
}

function geometry({ fieldSet, reader }: PageContext): Content {
  const items = Object.entries(fieldSet.direct ?? {})
    .filter(([, entry]) => !entry.ignore && (entry.column ?? entry.value) !== undefined)
    .map(([key, { column, value, unit }]) => {
      const label = reader.parameters.has(key) ? parameterLabel(key) : sentenceCase(key.replaceAll('_', ' '));
      const sources = [column && `the column ${column}`, value !== undefined && valueText(value)].filter(Boolean);
      return `${label}: ${sources.join(', or else ')}${unitLabel(unit) && ` (${unitLabel(unit)})`}`;
    });
  return items.length > 0 && [html`<h3>Values that win over the rules</h3>`, list(items)];
}

function invalidRows({ invalid_reasons: reasons, rows: all }: Stock): Content {
  const columns = [{ title: 'Reason' }, { title: 'Example id' }, { title: 'Buildings', numeric: true }];
  const rows = reasons.map(({ reason, rows, example_id: id }) => [reason, id, countAndShare(rows, all)]);
  return rows.length > 0 && [html`<h3>Buildings that cannot be simulated</h3>`, table(columns, rows)];
}

function setAside({ set_aside: tallies, rows: all }: Stock): Content {
  const columns = [{ title: 'Column' }, { title: 'Why' }, { title: 'Examples' }, { title: 'Buildings', numeric: true }];
  const rows = tallies.map(({ column, reason, examples, rows }) => [
    column,
    reason,
    examples.join(', '),
    countAndShare(rows, all),
  ]);
  return [html`<h3>Values set aside</h3>`, rows.length > 0 ? table(columns, rows) : html`<p class="lead">None.</p>`];
}
