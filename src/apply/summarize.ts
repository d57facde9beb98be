import type { DecisionDag } from '../decision/format.js';
import type { Inventory } from '../inventory/buildings.js';
import { count, didYouMean, quote } from '../support/text.js';
import { weatherParameter } from '../target/groups.js';
import type { Target } from '../target/types.js';
import type { Resolver } from './resolver.js';
import type { ApplySummary } from './summary.js';
import type { ReasonTally } from './verdicts.js';

const MOST_REASONS = 50;

const ADVICE: Partial<Record<ReasonTally['cause'], string>> = {
  'absent geometry':
    'Some geometry is in neither the inventory nor the DAG. Supply it in the field set (--fields), such as ' +
    'direct: { NFloors: { column: stories }, floor_area: { column: area, unit: ft2 }, F2FHeight: { value: 3 }, ' +
    'WWR: { value: 0.15 }, Rotation: { value: 0 } }',
  dag: 'The DAG has errors that make rows invalid: "decision-dag check" lists them and "decision-dag repair" mends them.',
};

export function summarize(resolver: Resolver, dag: DecisionDag, target: Target, inventory: Inventory): ApplySummary {
  const { rows, invalid, noted } = resolver.counts;
  const tallies = resolver.verdicts.tallies();
  const causes = new Set(tallies.map((tally) => tally.cause));
  const weather = resolver.columns.find((column) => column.name === weatherParameter(target).name)!;
  const withoutWeather = resolver.emptyCellsOf(weather.name) ?? 0;
  const hasWeather = weather.coding?.options.some((option) => option !== null) ?? withoutWeather < rows;
  const gaps = `${weather.name} is empty in ${count(withoutWeather, 'row')}. Give --weather to fill those.`;
  return {
    rows,
    ok: rows - invalid,
    invalid,
    noted,
    has_weather: hasWeather,
    invalid_reasons: tallies
      .slice(0, MOST_REASONS)
      .map(({ heading, rows, exampleId }) => ({ reason: heading, rows, example_id: exampleId })),
    set_aside: inventory.setAside(),
    notices: [
      ...inventory.notices,
      ...ignoredNames(dag, target),
      ...(hasWeather && withoutWeather > 0 ? [gaps] : []),
      ...[...causes].flatMap((cause) => ADVICE[cause] ?? []),
    ],
  };
}

function ignoredNames(dag: DecisionDag, target: Target): string[] {
  const known = new Set(target.parameters.map((parameter) => parameter.name));
  const assigned = [...dag.components, ...dag.nodes].flatMap((item) =>
    'assignments' in item ? Object.keys(item.assignments) : [],
  );
  const [first, ...others] = new Set(assigned.filter((name) => !known.has(name)));
  if (first === undefined) return [];
  const names = others.length === 0 ? quote(first) : `${quote(first)} and ${count(others.length, 'other name')}`;
  const hint = others.length === 0 ? didYouMean(first, known) : ' Was the DAG made for another --target?';
  return [`The DAG sets ${names}, which the target ${target.id} lacks and the results leave out.${hint}`];
}
