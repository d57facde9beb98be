import { buildingAt } from '../apply/building.js';
import { DAGExecutor } from '../decision/executor.js';
import type { DecisionDag } from '../decision/format.js';
import { neededFields, testedFields } from '../decision/graph.js';
import type { FieldSet } from '../fields/format.js';
import { openInventory } from '../inventory/open-inventory.js';
import { resolveReading } from '../inventory/reading-options.js';
import { findColumn } from '../inventory/spelling.js';
import { InputError } from '../support/errors.js';
import { count, quote } from '../support/text.js';
import { openTable } from '../table/open-table.js';
import type { Table } from '../table/table.js';
import { getTarget } from '../target/targets.js';
import type { ParameterValue } from '../target/types.js';
import { measuresFor, NATIONAL_CONSTANTS, type Measure } from './measures.js';
import {
  scoreCategories,
  scoreNumbers,
  typicalValue,
  type CategoricalScore,
  type NumericScore,
  type Observation,
} from './statistics.js';
import { readTruth, type KnownRow, type TruthOptions } from './truth.js';

export interface ScoreOptions extends TruthOptions {
  /** The id of the target. Defaults to the DAG's own, then to `flatmodel`. */
  target?: string;
  seed?: string;
  /** With false, each building gets its most likely values. */
  draws?: boolean;
  /**
   * The constant to beat. `national` (the default) is the median of US homes, where one is known; `table` is the
   * table's own median, which suits other stocks.
   */
  baseline?: 'national' | 'table';
}

export interface SliceScore {
  rows: number;
  /** The plain mean of the numeric ratios; null when there is none. */
  mean_ratio: number | null;
  numeric: NumericScore[];
  categorical: CategoricalScore[];
}

export interface Score {
  overall: SliceScore;
  /** Empty when the table is not sliced. */
  slices: (SliceScore & { slice: string })[];
  notices: string[];
}

interface ScoredRow extends KnownRow {
  readonly predictions: readonly (ParameterValue | undefined)[];
}

/** The fields that the DAG tests and the table has. The others are missing in every row. */
function availableFields(dag: DecisionDag, table: Table, notices: string[]): string[] {
  const tested = neededFields(dag);
  const absent = tested.filter((name) => findColumn(table, name) === undefined);
  const listed = absent.map((name) => quote(name)).join(', ');
  if (absent.length > 0 && absent.length === tested.length) {
    throw new InputError(
      `${table.path} has none of the columns that the DAG tests: ${listed}. Name them as the fields are.`,
    );
  }
  if (absent.length > 0) notices.push(`The table has no column for ${listed}, so every row counts as missing there.`);
  return tested.filter((name) => !absent.includes(name));
}

async function predict(
  dag: DecisionDag,
  table: Table,
  fieldSet: FieldSet,
  measures: readonly Measure[],
  options: ScoreOptions,
  notices: string[],
): Promise<ScoredRow['predictions'][]> {
  const executor = new DAGExecutor(dag, { target: options.target });
  const hasIds = [fieldSet.id_column ?? []].flat().every((column) => findColumn(table, column) !== undefined);
  const fieldsOnly = { ...fieldSet, direct: {}, id_column: hasIds ? fieldSet.id_column : undefined };
  const fields = availableFields(dag, table, notices);
  const inventory = await openInventory(table.path, fieldsOnly, { ...options, fields });
  const predictions: ScoredRow['predictions'][] = [];
  for await (const batch of inventory.batches()) {
    for (let index = 0; index < batch.length; index++) {
      const { id, fields: row } = buildingAt(inventory, batch, index);
      const { assignments } = executor.execute(
        options.draws === false ? row : executor.withDraws(row, id, options.seed),
      );
      predictions.push(measures.map((measure) => measure.predict(assignments)));
    }
  }
  for (const { column, reason, rows } of inventory.setAside().filter(({ column }) => fields.includes(column))) {
    notices.push(`${quote(column)} counts as missing in ${count(rows, 'row')}: ${reason}.`);
  }
  return predictions;
}

function observationsOf(rows: readonly ScoredRow[], measure: number): Observation[] {
  return rows.flatMap(({ values, predictions, weight }) => {
    const truth = values[measure];
    return truth === undefined || weight === 0 ? [] : [{ truth, predicted: predictions[measure], weight }];
  });
}

function scoreRows(
  rows: readonly ScoredRow[],
  measures: readonly Measure[],
  baselines: readonly (ParameterValue | undefined)[],
): SliceScore {
  const numeric: NumericScore[] = [];
  const categorical: CategoricalScore[] = [];
  measures.forEach(({ name }, index) => {
    const [observations, baseline] = [observationsOf(rows, index), baselines[index]];
    if (observations.length === 0 || baseline === undefined) return;
    if (typeof baseline === 'number') numeric.push(scoreNumbers(name, observations, baseline));
    else categorical.push(scoreCategories(name, observations, baseline));
  });
  const ratios = numeric.map(({ ratio }) => ratio).filter((ratio) => ratio !== null);
  const meanRatio = ratios.length === 0 ? null : ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
  return { rows: rows.length, mean_ratio: meanRatio, numeric, categorical };
}

function slicesOf(rows: readonly ScoredRow[]): [slice: string, rows: ScoredRow[]][] {
  const slices = new Map<string, ScoredRow[]>();
  for (const row of rows) {
    if (row.slice !== undefined)
      slices
        .set(row.slice, slices.get(row.slice) ?? [])
        .get(row.slice)
        ?.push(row);
  }
  return [...slices].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
}

function caveats({ numeric, categorical }: SliceScore, dag: DecisionDag): string[] {
  const tested = testedFields(dag);
  return [...numeric, ...categorical].flatMap(({ parameter, unassigned }) => [
    ...(unassigned > 0
      ? [`The DAG sets no ${parameter} for ${count(unassigned, 'row')}; the baseline stands in.`]
      : []),
    ...(tested.includes(parameter) ? [`The DAG reads the column ${parameter}, on which it is also scored.`] : []),
  ]);
}

/**
 * Scores a DAG against a table of buildings whose values are known: its columns are the field set's fields and any of
 * the target's parameters. Blank cells are skipped, parameter by parameter.
 */
export async function scoreDag(
  dag: DecisionDag,
  truthPath: string,
  fieldSet: FieldSet,
  options: ScoreOptions = {},
): Promise<Score> {
  const target = getTarget(options.target ?? dag.target);
  const reading = { ...options, ...resolveReading(options, fieldSet.reading) };
  const table = await openTable(truthPath, reading);
  const measures = measuresFor(target, table.columns);
  const known = await readTruth(table, measures, reading);
  if (!known.some(({ values, weight }) => weight > 0 && values.some((value) => value !== undefined))) {
    throw new InputError(
      `${truthPath} has no known values to score. Give them in columns named after the parameters of ${target.id}, such as InfiltrationACH or HeatingFuel.`,
    );
  }
  const notices = [...table.notices];
  const predictions = await predict(dag, table, fieldSet, measures, reading, notices);
  const rows = known.map((row, index) => ({ ...row, predictions: predictions[index] ?? [] }));
  const baselines = measures.map(({ name }, index) => {
    const national = options.baseline === 'table' ? undefined : NATIONAL_CONSTANTS[name];
    const observations = observationsOf(rows, index);
    return national ?? (observations.length === 0 ? undefined : typicalValue(observations));
  });
  const overall = scoreRows(rows, measures, baselines);
  const slices = slicesOf(rows).map(([slice, members]) => ({ slice, ...scoreRows(members, measures, baselines) }));
  return { overall, slices, notices: [...notices, ...caveats(overall, dag)] };
}
