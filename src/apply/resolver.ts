import { Blocks } from '../decision/blocks.js';
import { CompiledDag } from '../decision/compiled-dag.js';
import { DEFAULT_SEED } from '../decision/draws.js';
import type { DecisionDag } from '../decision/format.js';
import type { BuildingBatch, Inventory } from '../inventory/buildings.js';
import type { Parameter, Target } from '../target/types.js';
import { fixedValues, type ResultOptions } from './building.js';
import { choicesIn, columnType, storable, type Choices, type Column, type ResultBatch } from './columns.js';
import { DirectColumn } from './direct-column.js';
import { joinNotes } from './faults.js';
import { fitFloorArea, FITTED_NAMES } from './floor-area.js';
import { Router } from './router.js';
import { ruleChecks, type RuleCheck, type Source } from './rule-checks.js';
import { StockCounter } from './statistics.js';
import { Verdicts } from './verdicts.js';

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
  readonly #direct = new Map<string, DirectColumn>();
  /** A row's choices are those of the DAG's blocks, then its status. */
  readonly #choicesPerRow: number;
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
    const seed = options.draws === false ? undefined : (options.seed ?? DEFAULT_SEED);
    // Faults and their wording weigh far more than a path does.
    const faultCacheSize = cacheSize >> 4;

    this.#choicesPerRow = blocks.all.length + 1;
    this.counter = options.statistics ? new StockCounter(compiled.nodes, blocks.all, fieldNames) : undefined;
    this.verdicts = new Verdicts(target, faultCacheSize);
    this.#router = new Router(compiled, blocks, { fieldNames, seed, cacheSize, counter: this.counter });
    this.#checks = ruleChecks(target, coded, faultCacheSize);
    for (const source of sources.filter((each) => !coded.includes(each))) {
      this.#direct.set(source.parameter.name, new DirectColumn(target, source, directNames, faultCacheSize));
    }
    this.columns = [
      { name: 'id', type: 'text', unique: true },
      ...sources.map((source) => columnOf(source, coded.includes(source))),
      { name: 'status', type: 'text', coding: { block: blocks.all.length, options: STATUSES } },
      { name: 'notes', type: 'text' },
    ];
  }

  resolve(batch: BuildingBatch): ResultBatch {
    const { length } = batch;
    const perRow = this.#choicesPerRow;
    if (this.#choices.length < length * perRow) this.#choices = new Int32Array(2 * length * perRow);
    const rows = { length, choices: this.#choices, stride: this.#choices.length / perRow };
    this.#router.route(batch, rows);
    this.counter?.countBatch(batch, rows);
    for (const column of this.#direct.values()) column.load(batch, rows);
    const notes = this.#fitFloorAreas(batch);

    this.verdicts.reset(length);
    for (const check of this.#checks) check.check(rows, this.verdicts);
    const cells = this.columns.slice(1, -1).map(({ name }) => this.#direct.get(name)?.finish(length, this.verdicts));
    this.#conclude(batch.ids, notes, rows);
    return { ...rows, values: [batch.ids, ...cells, notes] };
  }

  /** How many of the rows so far lack a value in a column that buildings fill for themselves. */
  emptyCellsOf(name: string): number | undefined {
    return this.#direct.get(name)?.emptyCells;
  }

  /** Gives their sides to the buildings that had to wait for the DAG's floors, and returns every row's notes. */
  #fitFloorAreas({ length, floorAreas, notes: earlier }: BuildingBatch): string[] {
    const notes = [...earlier];
    if (floorAreas === undefined) return notes;
    const [widths, depths, floors] = FITTED_NAMES.map((name) => this.#direct.get(name)!.values);
    for (let row = 0; row < length; row++) {
      const area = floorAreas[row] ?? null;
      const plan = area === null ? undefined : fitFloorArea(area, floors![row]);
      if (plan === undefined) continue;
      widths![row] = plan.Width;
      depths![row] = plan.Depth;
      floors![row] = plan.NFloors;
      notes[row] = joinNotes(notes[row]!, plan.note);
    }
    return notes;
  }

  /** Sets each row's status, and puts the reasons for it before its other notes. */
  #conclude(ids: readonly string[], notes: string[], rows: Choices): void {
    const statuses = choicesIn(rows, this.#choicesPerRow - 1);
    for (let row = 0; row < rows.length; row++) {
      const reasons = this.verdicts.record(row, ids[row]!);
      const isInvalid = Number(reasons !== '');
      statuses[row] = isInvalid;
      notes[row] = joinNotes(reasons, notes[row]!);
      this.counts.invalid += isInvalid;
      this.counts.noted += Number(notes[row] !== '');
    }
    this.counts.rows += rows.length;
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
