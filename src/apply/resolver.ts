import { Blocks } from '../decision/blocks.js';
import { CompiledDag } from '../decision/compiled-dag.js';
import { DEFAULT_SEED } from '../decision/draws.js';
import type { DecisionDag } from '../decision/format.js';
import type { BuildingBatch, Inventory } from '../inventory/buildings.js';
import type { Parameter, Target } from '../target/types.js';
import { fixedValues, type ResultOptions } from './building.js';
import { columnType, storable, type Column, type ResultBatch } from './columns.js';
import { DirectColumn } from './direct-column.js';
import { joinNotes } from './faults.js';
import { fitFloorArea, FITTED_NAMES } from './floor-area.js';
import { Router } from './router.js';
import { ruleChecks, type RuleCheck, type Source } from './rule-checks.js';
import { StockCounter } from './statistics.js';
import { Verdicts, type Verdict } from './verdicts.js';

export interface ResolverOptions extends Omit<ResultOptions, 'target'> {
  statistics?: boolean;
  /** Bounds the memory for what is worked out once a class. It never changes a result. */
  cacheSize?: number;
}

const DEFAULT_CACHE_SIZE = 1 << 18;
const STATUSES = ['ok', 'invalid'];

/** Gives batches of buildings what `resolveBuilding` gives one, as a few small numbers a row. */
export class Resolver {
  /** `id`, the target's parameters, `status` and `notes`. */
  readonly columns: readonly Column[];
  readonly counts = { rows: 0, invalid: 0, noted: 0 };
  readonly verdicts: Verdicts;
  readonly counter: StockCounter | undefined;
  readonly #router: Router;
  readonly #checks: readonly RuleCheck[];
  readonly #direct: readonly DirectColumn[];
  readonly #fitted: Readonly<Record<(typeof FITTED_NAMES)[number], DirectColumn>>;
  /** A row's choices are those of the DAG's blocks, then its status. */
  readonly #stride: number;
  readonly #notes: string[] = [];
  #choices = new Int32Array(0);

  constructor(dag: DecisionDag, target: Target, inventory: Inventory, options: ResolverOptions) {
    const { cacheSize = DEFAULT_CACHE_SIZE } = options;
    const { fieldNames, directNames } = inventory;
    const compiled = new CompiledDag(dag);
    const blocks = new Blocks(compiled.nodes, families(target), () => undefined);
    const fixed = fixedValues(target, inventory.constants, options.weather);
    const sources = target.parameters.map((parameter) => sourceOf(parameter, blocks, fixed[parameter.name]));
    const varying = new Set([...directNames, ...FITTED_NAMES]);
    const coded = sources.filter((source) => !varying.has(source.parameter.name));
    const seed = options.draws === false ? null : (options.seed ?? DEFAULT_SEED);
    // Faults and their wording weigh far more than a path does.
    const faultCacheSize = cacheSize >> 4;

    this.#stride = blocks.all.length + 1;
    this.counter = options.statistics ? new StockCounter(compiled.nodes, blocks.all, fieldNames) : undefined;
    this.verdicts = new Verdicts(target, faultCacheSize);
    this.#router = new Router(compiled, blocks, { fieldNames, seed, cacheSize, counter: this.counter });
    this.#checks = ruleChecks(target, coded, faultCacheSize);
    this.#direct = sources
      .filter((source) => !coded.includes(source))
      .map((source) => new DirectColumn(target, source, directNames, faultCacheSize));
    const [Width, Depth, NFloors] = FITTED_NAMES.map((name) => this.#directColumn(name)!);
    this.#fitted = { Width: Width!, Depth: Depth!, NFloors: NFloors! };
    this.columns = [
      { name: 'id', type: 'text', unique: true },
      ...sources.map((source) => columnOf(source, coded.includes(source))),
      { name: 'status', type: 'text', coding: { block: blocks.all.length, options: STATUSES } },
      { name: 'notes', type: 'text' },
    ];
  }

  resolve(batch: BuildingBatch): ResultBatch {
    const { length } = batch;
    const stride = this.#stride;
    if (this.#choices.length < length * stride) this.#choices = new Int32Array(length * stride);
    for (let row = 0; row < length; row++) this.#resolveRow(batch, row);
    this.counts.rows += length;
    this.counter?.countBatch(batch, this.#choices, stride);
    const parameters = this.columns.slice(1, -1).map(({ name }) => this.#directColumn(name)?.cells);
    return { length, choices: this.#choices, stride, values: [batch.ids, ...parameters, this.#notes] };
  }

  #directColumn(name: string): DirectColumn | undefined {
    return this.#direct.find((column) => column.parameter.name === name);
  }

  #resolveRow(batch: BuildingBatch, row: number): void {
    const choices = this.#choices;
    const offset = row * this.#stride;
    this.#router.route(batch, row, choices, offset);
    for (let at = 0; at < this.#direct.length; at++) this.#direct[at]!.load(batch.direct, row, choices, offset);
    const area = batch.floorAreas?.[row] ?? null;
    let notes = area === null ? batch.notes[row]! : joinNotes(batch.notes[row]!, this.#fit(area));

    const verdict = this.#judge(row, offset);
    const isInvalid = verdict !== this.verdicts.sound;
    if (isInvalid) {
      notes = joinNotes(this.verdicts.record(verdict, batch.ids[row]!), notes);
      this.counts.invalid++;
    }
    if (notes !== '') this.counts.noted++;
    choices[offset + this.#stride - 1] = Number(isInvalid);
    this.#notes[row] = notes;
  }

  /** Gives the row in hand its sides, and returns what is to be noted. */
  #fit(area: number): string {
    const { Width, Depth, NFloors } = this.#fitted;
    const plan = fitFloorArea(area, NFloors.value);
    if (plan === undefined) return '';
    Width.value = plan.Width;
    Depth.value = plan.Depth;
    NFloors.value = plan.NFloors;
    return plan.note;
  }

  #judge(row: number, offset: number): Verdict {
    let verdict = this.verdicts.sound;
    for (let at = 0; at < this.#checks.length; at++) {
      const faults = this.#checks[at]!.faults(this.#choices, offset);
      if (faults.length > 0) verdict = this.verdicts.add(verdict, faults);
    }
    for (let at = 0; at < this.#direct.length; at++) {
      const faults = this.#direct[at]!.commit(row);
      if (faults.length > 0) verdict = this.verdicts.add(verdict, faults);
    }
    return verdict;
  }
}

/** Direct parameters stay out of the others' blocks, because they are no part of an archetype. */
function families({ parameters }: Target): string[][] {
  const names = (direct: boolean): string[] =>
    parameters.filter((parameter) => Boolean(parameter.direct) === direct).map((parameter) => parameter.name);
  return [names(false), names(true)];
}

function sourceOf(parameter: Parameter, blocks: Blocks, fixed: unknown): Source {
  const block = blocks.all.findIndex(({ names }) => names.includes(parameter.name));
  const { names, options } = blocks.all[block]!;
  const given = options.map((values) => fixed ?? values[names.indexOf(parameter.name)]);
  return { parameter, block, options: given.map((value) => (value === undefined ? parameter.default : value)) };
}

function columnOf({ parameter, block, options }: Source, isCoded: boolean): Column {
  const column = { name: parameter.name, type: columnType(parameter) };
  if (!isCoded) return column;
  return { ...column, coding: { block, options: options.map((value) => storable(column.type, value)) } };
}
