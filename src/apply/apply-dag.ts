import { validateDagStructure } from '../check/structure.js';
import type { DecisionDag } from '../decision/format.js';
import { neededFields } from '../decision/graph.js';
import { BrokenDagError } from '../decision/soundness.js';
import type { FieldSet } from '../fields/format.js';
import type { Inventory } from '../inventory/buildings.js';
import type { ReadingOptions } from '../inventory/open-inventory.js';
import { withInventory } from '../inventory/threaded-inventory.js';
import { getTarget } from '../target/targets.js';
import type { Target } from '../target/types.js';
import type { ResultOptions } from './building.js';
import { Compactor } from './compact.js';
import { encoderFor, type MakeEncoder } from './formats/encoders.js';
import { archetypesPath, assertSafeToWrite, outputPaths, writeTable, type WriteBatch } from './output.js';
import { Resolver } from './resolver.js';
import { summarize } from './summarize.js';
import type { ApplySummary, StockStatistics } from './summary.js';
import { resolveWeather } from './weather.js';

export interface ApplyOptions extends ReadingOptions, ResultOptions {
  /** How to read the inventory. Without it, one is worked out from the DAG's conditions and the inventory. */
  fieldSet?: FieldSet;
  /** Writes each distinct archetype once, to a file beside the results. */
  compact?: boolean;
  /** Also counts where the buildings went in the DAG. */
  statistics?: boolean;
  /** Stops the work, leaves no new file, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** `share` is how much of the inventory has been read, from 0 to 1. */
  onProgress?: (rows: number, share: number) => void;
}

interface Job {
  dag: DecisionDag;
  target: Target;
  inventory: Inventory;
  outPath: string;
  makeEncoder: MakeEncoder;
}

type Produce = (write: WriteBatch) => Promise<void>;

/**
 * Streams one result for each building of an inventory to a file, in the format that its extension names. A DAG that
 * cannot be run is refused with a BrokenDagError; one whose values break rules gives rows that are `invalid`.
 */
export async function applyDag(
  dag: DecisionDag,
  inventoryPath: string,
  outPath: string,
  options: ApplyOptions = {},
): Promise<ApplySummary & { statistics?: StockStatistics }> {
  const target = getTarget(options.target ?? dag.target);
  const weather = options.weather === undefined ? undefined : resolveWeather(options.weather);
  const makeEncoder = await encoderFor(outPath);
  await assertSafeToWrite(outputPaths(outPath, options.compact), [inventoryPath]);
  const { fieldSet, warnings } = await fieldSetToRead(dag, inventoryPath, options);
  const fields = neededFields(dag);
  const summary = await withInventory(inventoryPath, fieldSet, { ...options, fields }, (inventory) =>
    writeResults({ dag, target, inventory, outPath, makeEncoder }, { ...options, weather }),
  );
  summary.notices.push(...warnings);
  return summary;
}

async function writeResults(
  { dag, target, inventory, outPath, makeEncoder }: Job,
  options: ApplyOptions,
): ReturnType<typeof applyDag> {
  const resolver = new Resolver(dag, target, inventory, options);
  const produce: Produce = async (write) => {
    for await (const batch of inventory.batches()) {
      await write(resolver.resolve(batch));
      options.onProgress?.(resolver.counts.rows, batch.progress);
      options.signal?.throwIfAborted();
    }
  };

  const compactor = options.compact ? new Compactor(resolver.columns, target) : undefined;
  if (compactor === undefined) await writeTable(outPath, makeEncoder(resolver.columns), produce);
  else await writeCompact(outPath, compactor, makeEncoder, produce);

  const summary = summarize(resolver, dag, target, inventory);
  if (compactor !== undefined) summary.archetypes = { path: archetypesPath(outPath), count: compactor.index.count };
  if (compactor?.index.isFull) {
    summary.notices.push('There are too many archetypes to remember, so some are repeated. --no-draws gives fewer.');
  }
  return resolver.counter === undefined ? summary : { ...summary, statistics: resolver.counter.statistics(target) };
}

/** Refuses a DAG whose structure is broken. A test of a category that the field set lacks is only warned of. */
function checkStructure(dag: DecisionDag, fieldSet?: FieldSet): string[] {
  const findings = validateDagStructure(dag, fieldSet);
  const faults = findings.filter(({ severity, code }) => severity === 'error' && code !== 'unknown_category');
  if (faults.length > 0) throw new BrokenDagError(faults);
  return findings.map((finding) => finding.message);
}

async function fieldSetToRead(
  dag: DecisionDag,
  path: string,
  options: ApplyOptions,
): Promise<{ fieldSet: FieldSet; warnings: string[] }> {
  const warnings: string[] = [];
  let { fieldSet } = options;
  if (fieldSet === undefined) {
    checkStructure(dag);
    const { fieldSetForDag } = await import('../profile/from-dag.js');
    fieldSet = await fieldSetForDag(dag, path, { ...options, onNotice: (text) => warnings.push(text) });
  }
  warnings.push(...checkStructure(dag, fieldSet));
  return { fieldSet, warnings };
}

/** The archetypes are put in place first, so that the buildings never name one that is not there. */
function writeCompact(path: string, compactor: Compactor, makeEncoder: MakeEncoder, produce: Produce): Promise<void> {
  return writeTable(path, makeEncoder(compactor.buildingColumns), (writeBuildings) =>
    writeTable(archetypesPath(path), makeEncoder(compactor.archetypeColumns), (writeArchetypes) =>
      produce(async (batch) => {
        const { buildings, archetypes } = compactor.split(batch);
        await writeArchetypes(archetypes);
        await writeBuildings(buildings);
      }),
    ),
  );
}
