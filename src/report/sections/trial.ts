import { testedFields } from '../../decision/graph.js';
import { statedValues, unitOf } from '../../explain/direct-inputs.js';
import type { Field } from '../../fields/format.js';
import { unitFactor } from '../../fields/units.js';
import { Html, html, type Content } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import { TRIAL_DATA_ID, type TrialData, type TrialInput } from '../trial-data.js';
import { typicalValue } from '../typical-value.js';
import { rangeText } from '../widgets.js';

type Control = Field & Pick<TrialInput, 'tested' | 'gives'>;

export function trialSection(context: PageContext): Section {
  const controls = controlsOf(context);
  return {
    id: 'try',
    title: 'Try a building',
    lead: 'Change what is known of a building and see its path and values follow. This runs the same code that made the results. An empty box is a missing value.',
    body: html`<noscript><p class="notice">This part needs JavaScript.</p></noscript>
      <div class="trial">
        <form id="trial-form" aria-label="The building" autocomplete="off" novalidate>
          ${controls.map((control, index) => labelled(context, control, index))}
          <label><span>Building id</span><input name="id" value="example" /><small>Sets the draws.</small></label>
          <button type="reset">Reset</button>
        </form>
        <div>
          <div id="trial-changes" role="status"></div>
          <div id="trial-result"></div>
        </div>
      </div>
      ${dataScript(context, controls)}`,
  };
}

/** The fields that the DAG tests, and the columns that give floors and floor area. */
function controlsOf({ dag, fieldSet }: PageContext): Control[] {
  const tested = new Set(testedFields(dag));
  const controls = new Map<string, Control>(
    fieldSet.fields.filter(({ name }) => tested.has(name)).map((field) => [field.name, { ...field, tested: true }]),
  );
  for (const key of ['NFloors', 'floor_area'] as const) {
    const entry = fieldSet.direct?.[key];
    if (entry?.column === undefined || entry.ignore) continue;
    const { column: name } = entry;
    const unit = unitOf(entry, fieldSet);
    const factor = key === 'floor_area' && unit !== undefined ? (unitFactor('area', unit) ?? 1) : 1;
    const field = fieldSet.fields.find((each) => each.name === name && each.field_type === 'numeric');
    const control = controls.get(name) ?? { ...field, name, field_type: 'numeric', tested: false };
    controls.set(name, { ...control, unit, gives: { key, factor } });
  }
  return [...controls.values()];
}

function labelled(context: PageContext, control: Control, index: number): Html {
  const hint = rangeText(control);
  // A threshold is no typical size, and without one the DAG's own geometry shows.
  const start = control.gives === undefined ? typicalValue(context, control) : undefined;
  return html`<label>
    <span>${control.name}</span>${input(control, `field${index}`, start)} ${hint !== '' && html`<small>${hint}</small>`}
  </label>`;
}

function input(
  { field_type: type, categories = [], meanings = {} }: Control,
  name: string,
  start?: string | number,
): Content {
  if (type === 'plaintext') return html`<input name="${name}" />`;
  if (type === 'numeric') return html`<input name="${name}" type="number" step="any" value="${start}" />`;
  // An option's value is its index, because the page's parser would alter some texts.
  const options = categories.map(
    (category, index) =>
      html`<option value="${index}" ${category === start && html`selected`}>
        ${Object.hasOwn(meanings, category) ? `${category} (${meanings[category]})` : category}
      </option>`,
  );
  return html`<select name="${name}">
    <option value="">(missing)</option>
    ${options}
  </select>`;
}

function dataScript({ dag, fieldSet, resultOptions }: PageContext, controls: readonly Control[]): Html {
  const inputs = controls.map(({ name, field_type, categories, min_value, max_value, tested, gives }): TrialInput => {
    return { name, field_type, categories, min_value, max_value, tested, gives };
  });
  const data: TrialData = { dag, options: resultOptions, inputs, stated: statedValues(fieldSet) };
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return new Html(`<script type="application/json" id="${TRIAL_DATA_ID}">${json}</script>`);
}
