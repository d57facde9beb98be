import type { BuildingResult } from '../../apply/building.js';
import type { Row } from '../../decision/format.js';
import type { Visit } from '../../decision/interpreter.js';
import { DagReader } from '../../diagram/dag-reader.js';
import { fieldLabel } from '../../explain/condition-text.js';
import { parameterLabel, valueText, withUnit } from '../../explain/labels.js';
import { createValueTracer, type Origin, type ValueTrace } from '../../explain/origins.js';
import { decisionAt } from '../../explain/route.js';
import { count } from '../../support/text.js';
import { defaultGroups, weatherParameter } from '../../target/groups.js';
import { getTarget } from '../../target/targets.js';
import type { Target } from '../../target/types.js';
import { html, type Content, type Html } from '../html.js';
import { Topics, withinTopic, type Topic } from '../topics.js';
import type { TrialData } from '../trial-data.js';
import { badge } from '../widgets.js';

const GIVEN: Origin = { origin: 'read', how: 'From the building’s own data or the field set.' };

/** Shows one building's result, and how it differs from the one before. */
export class TrialView {
  readonly #target: Target;
  readonly #reader: DagReader;
  readonly #topics: Topics;

  constructor(private readonly data: TrialData) {
    this.#target = getTarget(data.options.target);
    this.#reader = new DagReader(data.dag, this.#target);
    this.#topics = new Topics(data.dag, this.#target);
  }

  changes(result: BuildingResult, before: BuildingResult | undefined, isWitness: boolean): Html {
    const changed = Object.keys(result.values).filter((name) => hasChanged(name, result, before));
    const news = changed.length === 0 ? 'No value changed.' : `${count(changed.length, 'value')} changed.`;
    const opening = isWitness
      ? 'This is the finding’s example, with its own draws.'
      : 'Edit a field to see what changes.';
    const items = changed.map(
      (name) =>
        html`<div>
          <dt>${parameterLabel(name)}</dt>
          <dd><span class="quiet">${valueText(before?.values[name] ?? '–')} →</span> ${this.#value(name, result)}</dd>
        </div>`,
    );
    return html`<p>
        ${result.status === 'ok' ? badge('can be simulated', 'good') : badge('cannot be simulated', 'bad')}
        ${before === undefined ? opening : news}
      </p>
      ${result.notes !== '' && html`<p class="reason">${result.notes}</p>`}
      ${items.length > 0 && html`<dl class="pairs">${items}</dl>`}`;
  }

  result(result: BuildingResult, before: BuildingResult | undefined): Html {
    const trace = createValueTracer(this.data.dag, result, () => GIVEN);
    const weather = { title: 'Weather', parameters: [weatherParameter(this.#target).name] };
    const groups = [...defaultGroups(this.#target), weather].map(
      ({ title, parameters }) =>
        html`<table class="outcome">
          <caption>
            ${title}
          </caption>
          ${parameters.map((name) => this.#parameterRow(name, trace(name), result, before))}
        </table>`,
    );
    return html`<h3>Its path</h3>
      <dl class="paths">${this.#topics.all.map((topic) => this.#path(topic, result, before))}</dl>
      <h3>Its values</h3>
      <div class="outcomes">${groups}</div>`;
  }

  #value(name: string, result: BuildingResult): string {
    const value = result.values[name] ?? null;
    return value === null ? '–' : withUnit(value, this.#reader.parameters.get(name));
  }

  #parameterRow(
    name: string,
    { origin, how, winner }: ValueTrace,
    result: BuildingResult,
    before?: BuildingResult,
  ): Html {
    const link = winner && this.#topics.linkTo(winner.node.id);
    return html`<tr class="${hasChanged(name, result, before) && 'changed'}" data-parameter="${name}">
      <th scope="row" title="${name}">${parameterLabel(name)}</th>
      <td class="number" data-value="${JSON.stringify(result.values[name])}">${this.#value(name, result)}</td>
      <td class="origin" title="${how}">${link === undefined ? origin : html`<a href="${link}">${origin}</a>`}</td>
    </tr>`;
  }

  #path(topic: Topic, { visits, row }: BuildingResult, before: BuildingResult | undefined): Content {
    const nodes = new Set(topic.nodes);
    const steps = visits
      .filter(({ node }) => nodes.has(node))
      .map((visit) => {
        const isNew = before?.visits.every(({ node, branch }) => node !== visit.node || branch !== visit.branch);
        return html`<a
          class="step ${this.#reader.kind(visit.node)} ${isNew && 'changed'}"
          href="${this.#topics.linkTo(visit.node.id)}"
          >${this.#stepText(visit, row, topic)}</a
        >`;
      });
    return (
      steps.length > 0 &&
      html`<div>
        <dt>${topic.title}</dt>
        <dd>${steps}</dd>
      </div>`
    );
  }

  /** A question shows the building's own answer, and a draw the chance of its outcome. */
  #stepText(visit: Visit, row: Row, topic: Topic): string {
    const { node, branch = -1 } = visit;
    const title = withinTopic(this.#reader.title(node), topic.title);
    if (this.#reader.kind(node) === 'draw') return `${title}: ${this.#reader.exits(node).at(branch)?.label}`;
    const answers = Object.entries(decisionAt(visit, row)?.values ?? {});
    return (
      answers.map(([field, value]) => `${fieldLabel(field)}: ${valueText(value ?? 'missing')}`).join(', ') || title
    );
  }
}

function hasChanged(name: string, result: BuildingResult, before: BuildingResult | undefined): boolean {
  return before !== undefined && before.values[name] !== result.values[name];
}
