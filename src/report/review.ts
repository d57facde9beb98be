import { Resolver } from '../apply/resolver.js';
import { summarize } from '../apply/summarize.js';
import type { ApplySummary, StockStatistics } from '../apply/summary.js';
import { checkDag } from '../check/check-dag.js';
import type { CheckResult } from '../check/findings.js';
import { measureFindings } from '../check/stock.js';
import { assertSound, BrokenDagError } from '../decision/soundness.js';
import { openRunInventory, type OpenRun } from '../explain/open-run.js';
import { InputError } from '../support/errors.js';

export type Stock = ApplySummary & { statistics: StockStatistics };

/** A run with the proof and the counts of its DAG as it stands now. */
export interface Review extends OpenRun {
  check: CheckResult;
  /** Absent when there is no inventory to count, or the DAG cannot be run. */
  stock?: Stock;
}

/** Uses what the manifest holds only while it is about these very files. */
export async function reviewRun(run: OpenRun, signal?: AbortSignal): Promise<Review> {
  const { manifest, dag, fieldSet, target, inventoryPath } = run;
  const { check: stored, applied } = run.edited.length === 0 ? manifest : { check: undefined, applied: undefined };
  if (stored && applied?.statistics && inventoryPath === manifest.inventory?.path) {
    return { ...run, check: stored, stock: { ...applied, statistics: applied.statistics } };
  }
  const check = stored && !applied ? stored : checkDag(dag, fieldSet, { target: target.id });
  if (inventoryPath === undefined) return { ...run, check };
  try {
    return { ...run, ...(await recount(run, check, signal)) };
  } catch (error) {
    // The page can do without the run's own inventory, but not without one that the caller has just named.
    const isNamed = inventoryPath !== manifest.inventory?.path && !(error instanceof BrokenDagError);
    if (isNamed || !(error instanceof InputError)) throw error;
    return { ...run, check, notices: [...run.notices, `No buildings were counted. ${error.message}`] };
  }
}

async function recount(
  run: OpenRun,
  check: CheckResult,
  signal?: AbortSignal,
): Promise<Pick<Review, 'check' | 'stock'>> {
  const { dag, fieldSet, target, resultOptions } = run;
  assertSound(dag);
  const inventory = await openRunInventory(run);
  const resolver = new Resolver(dag, target, inventory, { ...resultOptions, statistics: true });
  for await (const batch of inventory.batches()) {
    signal?.throwIfAborted();
    resolver.resolve(batch);
  }
  const statistics = resolver.counter?.statistics(target);
  return {
    stock: statistics && { ...summarize(resolver, dag, target, inventory), statistics },
    check: await measureFindings(check, dag, fieldSet, inventory, { ...resultOptions, signal }),
  };
}
