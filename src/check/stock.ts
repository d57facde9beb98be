import { DEFAULT_SEED, drawValue } from '../decision/draws.js';
import type { DecisionDag } from '../decision/format.js';
import { isDraw } from '../decision/graph.js';
import type { FieldSet } from '../fields/format.js';
import type { BuildingBatch, Inventory } from '../inventory/buildings.js';
import type { CheckResult, Finding } from './findings.js';
import { prove, type CheckOptions } from './proof.js';
import { compareShares, shareParameters } from './shares.js';
import type { Diagram } from './symbolic/diagrams.js';
import type { RowSpace, Variable } from './symbolic/row-space.js';
import { MISSING } from './symbolic/value-classes.js';

export interface MeasureOptions extends CheckOptions {
  seed?: string;
  /** False gives each building its most likely values. */
  draws?: boolean;
  signal?: AbortSignal;
}

/** Counts the buildings that give each value of a diagram. */
class Tally<T> {
  readonly counts = new Map<T, number>();
  readonly #isConstant: boolean;

  /** `directAt` names an inventory column whose values win over the diagram's. */
  constructor(
    readonly space: RowSpace,
    readonly diagram: Diagram<T>,
    readonly directAt: number,
    readonly fromDirect: (value: unknown) => T,
  ) {
    this.#isConstant = space.support(diagram).length === 0;
  }

  add(batch: BuildingBatch, classesOf: (variable: Variable) => Int32Array): void {
    const direct = batch.direct[this.directAt];
    let row = 0;
    const classOf = (variable: Variable): number => classesOf(variable)[row]!;
    if (this.#isConstant && direct === undefined)
      return this.#count(this.space.valueFor(this.diagram, classOf), batch.length);
    for (; row < batch.length; row++) {
      const given = direct?.[row] ?? null;
      this.#count(given === null ? this.space.valueFor(this.diagram, classOf) : this.fromDirect(given), 1);
    }
  }

  #count(value: T, buildings: number): void {
    this.counts.set(value, (this.counts.get(value) ?? 0) + buildings);
  }
}

/** The class of each building of a batch, worked out once for each variable that is asked for. */
function classifierFor(
  batch: BuildingBatch,
  inventory: Inventory,
  options: MeasureOptions,
): (variable: Variable) => Int32Array {
  const { seed = DEFAULT_SEED, draws = true } = options;
  const classify = ({ field: { name }, classOf }: Variable): Int32Array => {
    const classes = new Int32Array(batch.length).fill(MISSING);
    const values =
      isDraw(name) && draws
        ? batch.ids.map((id) => drawValue(seed, name, id))
        : batch.fields[inventory.fieldNames.indexOf(name)];
    for (let row = 0; values !== undefined && row < batch.length; row++) classes[row] = classOf(values[row]);
    return classes;
  };
  const known = new Map<Variable, Int32Array>();
  return (variable) => known.get(variable) ?? known.set(variable, classify(variable)).get(variable)!;
}

const keyOf = ({ code, message }: Finding): string => `${code} ${message}`;

/**
 * Adds to a result how many of an inventory's buildings each finding touches, and compares the stock with the field
 * set's `expected_shares`. Give it the options that the result was made with. No building is run through the DAG:
 * the proof has judged each class of row, and the rows are only sorted into those classes as they stream by.
 */
export async function measureFindings(
  result: CheckResult,
  dag: DecisionDag,
  fieldSet: FieldSet,
  inventory: Inventory,
  options: MeasureOptions = {},
): Promise<CheckResult> {
  if (fieldSet.expected_shares === undefined && !result.findings.some(({ witness }) => witness)) return result;
  const { evidence, inquiry } = prove(dag, fieldSet, options);
  if (inquiry === undefined) return result;
  const { space, diagrams, scope } = inquiry;
  diagrams.budget.renew(Infinity);
  const directAt = (name = ''): number => inventory.directNames.indexOf(name);

  const tallies = new Map<string, Tally<unknown>>();
  const tallyFor = (key: string, create: () => Tally<unknown>): Tally<unknown> =>
    tallies.get(key) ?? tallies.set(key, create()).get(key)!;
  const touched = new Map(
    evidence.flatMap(({ finding, rows }) => {
      if (rows === undefined) return [];
      const at = directAt(finding.parameter);
      const { counts } = tallyFor(`${rows.causes} ${at}`, () => new Tally(space, rows.causes, at, () => undefined));
      return [[keyOf(finding), () => rows.keys.reduce((sum, key) => sum + (counts.get(key) ?? 0), 0)] as const];
    }),
  );
  const stock = new Map(
    shareParameters(fieldSet, scope).map(({ name, default: fallback }) => {
      const values = diagrams.map(inquiry.valueOf(name), (value) => inventory.constants[name] ?? value ?? fallback);
      return [name, tallyFor(name, () => new Tally<unknown>(space, values, directAt(name), (value) => value)).counts];
    }),
  );

  for await (const batch of inventory.batches()) {
    options.signal?.throwIfAborted();
    const classesOf = classifierFor(batch, inventory, options);
    for (const tally of tallies.values()) tally.add(batch, classesOf);
  }

  const counted = result.findings
    .filter(({ code }) => code !== 'share_gap')
    .map((finding) => {
      const buildings = touched.get(keyOf(finding))?.();
      return buildings === undefined ? finding : { ...finding, buildings };
    });
  const { shares, gaps } = compareShares(fieldSet, stock);
  return { ...result, findings: [...counted, ...gaps], ...(shares.length > 0 && { shares }) };
}
