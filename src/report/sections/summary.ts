import { basename } from 'node:path';
import { neededFields } from '../../decision/graph.js';
import { REFERENCE_MODEL } from '../../drafting/spending.js';
import { authorshipOf } from '../../provenance/authorship.js';
import { count, listed, percent } from '../../support/text.js';
import { weatherParameter } from '../../target/groups.js';
import { html, type Content, type Html } from '../html.js';
import type { PageContext } from '../page-context.js';
import { bar, figure, type Tone } from '../widgets.js';

const VERDICTS = {
  proved: {
    tone: 'good',
    icon: 'M7 12.5l3.4 3.4L17 9',
    title: 'Proved valid',
    text: 'The rules give every possible building a complete and plausible set of values, whatever data it lacks. The proof shows that they can be simulated, not that they are accurate.',
  },
  refuted: {
    tone: 'bad',
    icon: 'M8.5 8.5l7 7m0-7l-7 7',
    title: 'Not valid',
    text: 'Some buildings would get a model that fails or is wrong. Do not use these rules until the errors are mended.',
  },
  undecided: {
    tone: 'warn',
    icon: 'M12 7v6m0 3.6v.1',
    title: 'Not proved',
    text: 'The rules are too tangled to prove within the budget. They may or may not give valid models.',
  },
} as const satisfies Record<string, { tone: Tone; icon: string; title: string; text: string }>;

export function subjectOf({ inventoryPath, manifest }: PageContext): string {
  return basename(inventoryPath ?? manifest.sources.fields ?? 'fields.yaml');
}

export function summary(context: PageContext): Html {
  const { check, fieldSet, provenance, target, notices } = context;
  const { tone, icon, title, text } = VERDICTS[check.verdict];
  const facts = [
    subjectOf(context),
    fieldSet.region,
    fieldSet.climate_zone && `climate zone ${fieldSet.climate_zone}`,
    provenance?.ended_at.slice(0, 10),
  ];
  return html`<header id="summary">
    <h1>Building energy model inputs</h1>
    <p class="byline">${facts.filter(Boolean).join(' · ')}</p>
    <div class="verdict ${tone}">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="12" />
        <path d="${icon}" />
      </svg>
      <div>
        <h2>${title}</h2>
        <p>${text} ${check.ok && lacksGeometry(context) && 'It leaves out geometry, which the inventory must give.'}</p>
        <p class="quiet">${findingsLink(context)} · checked against ${target.title}</p>
      </div>
    </div>
    ${notices.map((notice) => html`<p class="notice">${notice}</p>`)}
    <dl class="facts">${buildingsFact(context)}${drafterFact(context)}${rulesFact(context)}</dl>
  </header>`;
}

function lacksGeometry({ check, target }: PageContext): boolean {
  const geometry = target.parameters.filter((parameter) => parameter.direct && parameter !== weatherParameter(target));
  return geometry.some(({ name }) => !check.coverage.always.includes(name));
}

function findingsLink({ check: { findings } }: PageContext): Html {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return html`<a href="#findings">${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}</a>`;
}

function fact(title: string, headline: Content, detail: Content): Html {
  return html`<div>
    <dt>${title}</dt>
    <dd class="headline">${headline}</dd>
    <dd>${detail}</dd>
  </div>`;
}

function buildingsFact({ stock, inventoryPath, check }: PageContext): Html {
  const title = 'Buildings covered';
  if (stock === undefined) {
    return fact(title, 'Not counted', inventoryPath === undefined ? 'This run was made without an inventory.' : '');
  }
  const { ok, rows, invalid, has_weather: hasWeather } = stock;
  const share = rows === 0 ? 0 : ok / rows;
  return fact(
    title,
    html`${figure(ok)} <span class="quiet">of ${figure(rows)}</span>`,
    html`${bar(share)}${percent(share)} can be simulated${hasWeather ? '' : ', given a weather file'}.
    ${invalid > 0 && html`<a href="#data">${figure(invalid)} cannot${check.ok && ', because of their own data'}.</a>`}`,
  );
}

function drafterFact({ provenance, manifest, dag }: PageContext): Html {
  const authors = [...dag.nodes, ...dag.components].map((part) => authorshipOf(part, provenance));
  const having = (...statuses: string[]): number => authors.filter(({ status }) => statuses.includes(status)).length;
  const drafted = authors.flatMap((author) => (author.status === 'drafted' ? author.call.model : []));
  const models = [...new Set(provenance === null ? [manifest.model] : drafted)];
  const [kept, edited, rounds] = [having('kept'), having('edited', 'added'), provenance?.repair_rounds ?? 0];
  const names = [...(kept > 0 ? ['A given DAG'] : []), ...models.map(shortName)];
  const details = [
    models.includes(REFERENCE_MODEL) && `From stock tables${models.length === 1 ? ', with no language model' : ''}.`,
    models.some((model) => model !== REFERENCE_MODEL) && 'Written by a language model, then checked.',
    kept > 0 && `${count(kept, 'part')} of the given DAG kept.`,
    rounds > 0 && `${count(rounds, 'round')} of repair.`,
    edited > 0 && `${count(edited, 'part')} edited or added since.`,
  ];
  return fact('Drafted by', names.join(' + ') || 'Nobody on record', details.filter(Boolean).join(' '));
}

function shortName(model: string): string {
  if (model === REFERENCE_MODEL) return 'Reference drafter';
  return model === 'manual' ? 'Pasted chat answers' : model;
}

function rulesFact({ dag, stock }: PageContext): Html {
  const fields = neededFields(dag);
  const source = stock === undefined ? 'field' : 'column';
  return fact('Decided from', count(fields.length, source), listed(fields, 3) || 'No rule tests a field.');
}
