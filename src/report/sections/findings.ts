import type { Finding, Witness } from '../../check/findings.js';
import { foldedFindings } from '../../check/folding.js';
import { fieldLabel } from '../../explain/condition-text.js';
import { parameterLabel, sentenceCase, valueText } from '../../explain/labels.js';
import { count } from '../../support/text.js';
import { html, type Content, type Html } from '../html.js';
import { nodeLink, type PageContext, type Section } from '../page-context.js';
import { badge } from '../widgets.js';

const OPEN_FINDINGS = 6;
const LINKED_NODES = 4;

export function findingsSection(context: PageContext): Section {
  const { findings, coverage } = context.check;
  const cards = foldedFindings(context.check)
    .toSorted((a, b) => a.severity.localeCompare(b.severity) || (b.buildings ?? 0) - (a.buildings ?? 0))
    .map((finding) => card(context, finding));
  const rest = cards.slice(OPEN_FINDINGS);
  const covered = [
    coverage.always.length > 0 && `The rules set ${count(coverage.always.length, 'parameter')} for every building.`,
    coverage.sometimes.length > 0 && `They set ${count(coverage.sometimes.length, 'parameter')} for only some.`,
  ];
  const guide =
    findings.length === 0
      ? 'The proof found no error and has no warning.'
      : 'An error makes some model fail or be wrong. A warning deserves a look, but stops nothing.';
  return {
    id: 'findings',
    title: 'Findings',
    lead: [guide, ...covered].filter(Boolean).join(' '),
    body: [
      cards.slice(0, OPEN_FINDINGS),
      rest.length > 0 &&
        html`<details class="more printed">
          <summary>${count(rest.length, 'more finding')}</summary>
          ${rest}
        </details>`,
    ],
  };
}

function card(context: PageContext, finding: Finding): Html {
  const { severity, code, message, parameter, node_ids: ids, witness, baseline_witness: baseline, buildings } = finding;
  const subject = parameter !== undefined && context.reader.parameters.has(parameter) && parameterLabel(parameter);
  const links = ids.slice(0, LINKED_NODES).map((id) => html`<span>${nodeLink(context, id)}</span>`);
  return html`<article class="finding ${severity}">
    <h3>
      ${badge(severity, severity === 'error' ? 'bad' : 'warn')}
      ${sentenceCase(code.replaceAll('_', ' '))}${subject && `: ${subject}`}
      ${buildings !== undefined && html`<span class="reach">${count(buildings, 'building')}</span>`}
    </h3>
    <p>${message}</p>
    ${example(baseline === undefined ? 'Example' : 'After the upgrade', witness)} ${example('Before it', baseline)}
    ${
      ids.length > 0 &&
      html`<p class="evidence">
        <b>Nodes</b>${links}${ids.length > LINKED_NODES && html`<span>and ${ids.length - LINKED_NODES} more</span>`}
      </p>`
    }
  </article>`;
}

function example(title: string, witness: Witness | undefined): Content {
  if (witness === undefined) return undefined;
  const values = Object.entries(witness).map(
    ([field, value]) => html`<span class="chip">${fieldLabel(field)} = ${valueText(value)}</span>`,
  );
  return html`<p class="evidence">
    <b>${title}</b>${values}<span
      >${values.length === 0 ? 'a building with every field missing' : 'all else missing'}</span
    >
    <button type="button" data-witness="${JSON.stringify(witness)}">Try this building</button>
  </p>`;
}
