import type { Authorship } from '../provenance/authorship.js';
import { quote } from '../support/text.js';
import { describeAuthorship } from './authorship-text.js';
import { decisionText } from './condition-text.js';
import type { ExplainedBuilding, ExplainedDecision, ExplainedParameter, Part, Setting } from './explain.js';
import type { Input } from './inputs.js';
import { ownReason, parameterLabel, valueText, withUnit } from './labels.js';

const MEASURE_UNITS = new Map([
  ...['floor_area', 'footprint', 'footprint_area'].map((key) => [key, 'm2'] as const),
  ...['height', 'F2FHeight', 'Width', 'Depth'].map((key) => [key, 'm'] as const),
]);

/** One parameter is told in full. All of them are told in brief, by the node that set them. */
export function describeBuilding(building: ExplainedBuilding): string {
  const { id, row, status, notes, inputs, parameters } = building;
  const [only] = parameters.length === 1 ? parameters : [];
  const paragraphs = [
    [`Building ${quote(id, 200)} (row ${row}): ${status}`, ...(notes === '' ? [] : [`Notes: ${notes}`])],
    section('Inputs', inputs.map(inputLine)),
    ...(only === undefined ? inBrief(building) : inFull(only)),
  ];
  // Outside text may hold line breaks, and must not pass for a line of ours.
  const text = paragraphs.map((lines) => lines.map((line) => line.replace(/\s*\n\s*/g, ' ')).join('\n'));
  return text.filter((paragraph) => paragraph !== '').join('\n\n');
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [title, ...indent(lines)];

function inputLine({ column, direct, cell, value }: Input): string {
  const written = cell === null || cell === '' ? 'empty' : quote(cell);
  const use = direct === undefined || direct === 'footprint' ? '' : ` (for ${direct})`;
  if (value === null) return `${column}${use}: missing${written === 'empty' ? '' : ` (the cell says ${written})`}`;
  const read = withUnit(value, { unit: MEASURE_UNITS.get(direct ?? '') });
  return `${column}${use}: ${read}${valueText(value) === String(cell).trim() ? '' : ` (the cell says ${written})`}`;
}

function valueLine({ name, value, unit }: ExplainedParameter): string {
  return `${name} = ${value === null ? '(empty)' : withUnit(value, { unit })}`;
}

function inFull(parameter: ExplainedParameter): string[][] {
  const { name, origin, how, path, set_by: setting, overrode, unit } = parameter;
  const lost = overrode.flatMap((other) => [
    `${withUnit(other.value, { unit })}, from ${setterName(other)}`,
    ...indent(settingLines(other)),
  ]);
  return [
    [`${valueLine(parameter)}  (${parameterLabel(name)})`, `  [${origin}] ${how}`],
    section(
      'Branches taken',
      path.flatMap((decision) => [decisionLine(decision), ...indent([`Reason: ${decision.reason}`])]),
    ),
    setting === undefined ? [] : section(`Set by ${setterName(setting)}`, settingLines(setting)),
    section('It overrode', lost),
  ];
}

function inBrief({ parameters, branches }: ExplainedBuilding): string[][] {
  const setterOf = (parameter: ExplainedParameter): string | undefined => parameter.set_by?.node.id;
  const setters = [...new Set(parameters.map(setterOf))].filter((id) => id !== undefined);
  const blocks = setters.map((id) => parameters.filter((parameter) => setterOf(parameter) === id));
  const onPaths = new Set(parameters.flatMap(({ path }) => path.map((decision) => decision.node_id)));
  const others = parameters.filter((parameter) => parameter.set_by === undefined);
  return [
    ...blocks.map(blockLines),
    section(
      'Not from the DAG',
      others.map((parameter) => `${briefLine(parameter)} ${parameter.how}`),
    ),
    section('Other branches taken', branches.filter(({ node_id }) => !onPaths.has(node_id)).map(decisionLine)),
    ['For one value in full, with its sources, add --parameter NAME.'],
  ];
}

/** The parameters that one node set. */
function blockLines(block: ExplainedParameter[]): string[] {
  const { set_by: setting, path = [] } = block[0] ?? {};
  if (setting === undefined) return [];
  const { reason, authorship } = setting.component ?? setting.node;
  return section(`Set by ${setterName(setting)}`, [
    ...path.map((decision) => `because ${decisionLine(decision)}`),
    `Reason: ${reason}`,
    `${describeAuthorship(authorship)}.`,
    ...indent(block.map(briefLine)),
  ]);
}

function briefLine(parameter: ExplainedParameter): string {
  const { origin, overrode, unit } = parameter;
  const lost = overrode.map(({ value, node }) => `; overrode ${withUnit(value, { unit })} from ${quote(node.id)}`);
  return `${valueLine(parameter)}  [${origin}${lost.join('')}]`;
}

function decisionLine(decision: ExplainedDecision): string {
  return `${decisionText(decision)}  (node ${quote(decision.node_id, 200)}${mark(decision.authorship)})`;
}

function mark({ status }: Authorship): string {
  return status === 'edited' || status === 'added' ? `, ${status}` : '';
}

function setterName({ node, component }: Setting): string {
  const name = `node ${quote(node.id, 200)}${mark(node.authorship)}`;
  if (component === undefined) return name;
  return `component ${quote(component.name, 200)}${mark(component.authorship)}, through ${name}`;
}

function settingLines({ node, component }: Setting): string[] {
  const { reason, authorship }: Part = component ?? node;
  const choice = ownReason({ description: node.reason }, component);
  const isRewritten = authorship.status === 'edited' && authorship.drafted_reason !== reason;
  return [
    `Reason: ${reason}`,
    ...(choice === undefined ? [] : [`Chosen here because: ${choice}`]),
    `${describeAuthorship(authorship)}.`,
    ...(isRewritten ? [`The drafter's reason was: ${authorship.drafted_reason}`] : []),
    ...(authorship.status === 'drafted' ? section('That call drew on', authorship.call.documents) : []),
  ];
}
