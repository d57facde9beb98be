import type { Tally } from '../../apply/summary.js';
import type { ShareComparison } from '../../check/findings.js';
import { choiceLabel, parameterLabel, unitLabel, valueText } from '../../explain/labels.js';
import { count, listed, percent } from '../../support/text.js';
import type { Parameter } from '../../target/types.js';
import { barChart, barsOf } from '../charts.js';
import { html, type Content, type Html } from '../html.js';
import type { PageContext, Section } from '../page-context.js';
import type { Stock } from '../review.js';
import { bar, table } from '../widgets.js';

/** Those that move a building's energy use most, in the order of their charts. */
const MAIN_PARAMETERS = [
  'HeatingFuel',
  'InfiltrationACH',
  'WindowUValue',
  'FacadeStructuralSystem',
  'FacadeCavityInsulationRValue',
  'FacadeRValue',
  'HeatingSystemCOP',
  'RoofCavityInsulationRValue',
  'RoofRValue',
  'DHWFuel',
  'EquipmentPowerDensity',
  'LightingPowerDensity',
  'CoolingSystemCOP',
  'HeatingSetpointBase',
  'OccupantDensity',
];
const MOST_CHARTS = 9;

export function stockSection(context: PageContext): Section | undefined {
  const { stock, reader, check } = context;
  if (stock === undefined || stock.rows === 0) return undefined;
  const main = MAIN_PARAMETERS.flatMap((name) => reader.parameters.get(name) ?? []);
  const varying = main.filter((parameter) => talliesOf(stock, parameter).length > 1);
  const charts = (varying.length > 0 ? varying : main)
    .slice(0, MOST_CHARTS)
    .map((each) => barChart(parameterLabel(each.name), unitLabel(each.unit), barsOf(talliesOf(stock, each))));
  return {
    id: 'stock',
    title: 'Building stock',
    lead: `The values that the rules give, as shares of ${count(stock.rows, 'building')}.`,
    body: [
      html`<div class="charts">${charts}</div>`,
      expectedShares(check.shares ?? []),
      allParameters(context, stock),
    ],
  };
}

/** The DAG's own values, and for the other buildings the parameter's default. */
function talliesOf({ statistics, rows }: Stock, parameter: Parameter): Tally[] {
  const given = statistics.parameters.find(({ name }) => name === parameter.name)?.values ?? [];
  const counts = new Map(given.map(({ value, buildings }) => [value, buildings]));
  const rest = given.reduce((left, { buildings }) => left - buildings, rows);
  const fallback = parameter.default ?? 'not set';
  if (rest > 0) counts.set(fallback, (counts.get(fallback) ?? 0) + rest);
  return Array.from(counts, ([value, buildings]) => ({ value, buildings })).sort((a, b) => b.buildings - a.buildings);
}

function expectedShares(shares: readonly ShareComparison[]): Content {
  if (shares.length === 0) return undefined;
  const row = ({ value, actual, expected }: ShareComparison): Html =>
    html`<tr>
      <th scope="row">${choiceLabel(value)}</th>
      <td>${bar(actual, expected)}</td>
      <td class="number">${percent(actual)} <span class="quiet">expected ${percent(expected)}</span></td>
    </tr>`;
  const charts = [...new Set(shares.map((share) => share.parameter))].map(
    (name) =>
      html`<table class="chart expected">
        <caption>
          ${parameterLabel(name)}
        </caption>
        ${shares.filter((share) => share.parameter === name).map(row)}
      </table>`,
  );
  return html`<h3>Against the expected shares</h3>
    <p class="lead">Each bar is the share in this stock. The tick is the share that the field set expects.</p>
    <div class="charts wide">${charts}</div>`;
}

function allParameters({ target }: PageContext, stock: Stock): Html {
  const rows = target.parameters
    .filter((parameter) => !parameter.direct)
    .map((parameter) => {
      const tallies = talliesOf(stock, parameter);
      const [commonest] = tallies;
      return [
        html`${parameterLabel(parameter.name)} <code>${parameter.name}</code>`,
        html`${spread(tallies)} <span class="quiet">${unitLabel(parameter.unit)}</span>`,
        commonest &&
          html`${valueText(commonest.value)} <span class="quiet">(${percent(commonest.buildings / stock.rows)})</span>`,
        html`<span class="quiet">${parameter.meaning}</span>`,
      ];
    });
  const columns = ['Parameter', 'Values', 'Commonest', 'What it means'].map((title) => ({ title }));
  return html`<details class="more glossary">
    <summary>All ${rows.length} parameters besides geometry and weather</summary>
    ${table(columns, rows)}
  </details>`;
}

function spread(tallies: readonly Tally[]): string {
  const values = tallies.map((tally) => tally.value);
  const isRange = values.length > 1 && values.every((value) => typeof value === 'number');
  return isRange ? `${Math.min(...values)} to ${Math.max(...values)}` : listed(values.map(valueText), 3);
}
