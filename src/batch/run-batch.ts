import { join } from 'node:path';
import { runInFolder } from '../run/folder-run.js';
import { guarded } from '../run/guarded.js';
import type { FolderRequest } from '../run/request.js';
import { defaultModel } from '../run/services.js';
import { usageByGroup } from '../run/usage.js';
import { withFolderLock } from '../stores/folder-lock.js';
import type { Dispatch } from './dispatch.js';
import type { BatchListener } from './events.js';
import { loadBatch, type BatchJob, type JobSettings } from './manifest.js';
import { SharedModels, type CallLimits } from './models.js';
import { findFinished, fingerprint, voidReceipt, writeReceipt } from './receipt.js';
import { costOf, describeFailure, findingsOf, type JobResult } from './results.js';
import { Slots, type StepAside } from './slots.js';

export interface BatchOptions extends CallLimits {
  /** Each job gets a run folder in here, named by its id. */
  out: string;
  /** Jobs at once in this process: 4 by default. */
  jobs?: number;
  /** These replace the manifest's defaults. */
  settings?: JobSettings;
  /** Replace a different run in a job's folder. */
  force?: boolean;
  /** A PostgreSQL URL. With it, workers generate the DAGs. */
  database?: string;
  /** False to queue the jobs, collect those that are done, and return. */
  wait?: boolean;
  /** Aborting it pauses every job. */
  signal?: AbortSignal;
  onEvent?: BatchListener;
}

interface Batch extends BatchOptions {
  onEvent: BatchListener;
  models: SharedModels;
  dispatch: Dispatch | undefined;
}

type Progress = Omit<JobResult, 'id' | 'folder' | 'unchanged'> & { unchanged?: true };

/** Does each job of a manifest that is unfinished or changed. A job that fails is a result, and stops no other. */
export async function runBatch(manifestPath: string, options: BatchOptions): Promise<JobResult[]> {
  const { out, database, signal, wait = true } = options;
  const jobs = await loadBatch(manifestPath, options.settings);
  const onEvent = guarded('onEvent', options.onEvent ?? (() => {}));
  const slots = new Slots(options.jobs ?? 4);
  const dispatch =
    database === undefined
      ? undefined
      : await (await import('./dispatch.js')).Dispatch.open(database, { wait, signal, onEvent });
  const batch: Batch = { ...options, onEvent, models: new SharedModels(options), dispatch };
  try {
    return await withFolderLock(out, () =>
      Promise.all(jobs.map((job) => slots.hold((stepAside) => settleJob(job, batch, stepAside)))),
    );
  } finally {
    await dispatch?.close();
  }
}

async function settleJob(job: BatchJob, batch: Batch, stepAside: StepAside): Promise<JobResult> {
  const { id, model = defaultModel() } = job;
  const folder = join(batch.out, id);
  const progress = await advance({ ...job, model }, folder, batch, stepAside).catch((error: unknown): Progress => {
    if (batch.signal?.aborted) return { status: 'paused', message: 'The batch was interrupted.' };
    return { status: 'failed', message: describeFailure(error) };
  });
  const { status, message, unchanged = false } = progress;
  if (!unchanged) batch.onEvent({ type: 'job.ended', job: id, status, message });
  return { id, folder, ...progress, unchanged };
}

async function advance(
  job: BatchJob & { model: string },
  folder: string,
  { models, dispatch, force, signal, onEvent }: Batch,
  stepAside: StepAside,
): Promise<Progress> {
  const inputs = await fingerprint(job);
  const finished = inputs === null ? null : await findFinished(folder, inputs);
  if (finished)
    return { status: finished.outcome, ...finished.cost, ...findingsOf(finished.manifest), unchanged: true };

  signal?.throwIfAborted();
  onEvent({ type: 'job.started', job: job.id });
  const endpoint = { baseUrl: job.base_url, apiKeyEnv: job.api_key_env };
  const drafting = dispatch?.drafting(job, folder, stepAside) ?? { ...models.get(job.model, endpoint), ...endpoint };
  const { outcome, state, manifest } = await runInFolder({
    ...requestFor(job),
    ...drafting,
    folder,
    force,
    signal,
    // Only the later stages replace results, so a request that the folder refuses leaves it finished.
    onStage: (stage) => (stage === 'profile' ? undefined : voidReceipt(folder)),
    onEvent: (event) => onEvent({ ...event, job: job.id }),
  });

  const cost = costOf(usageByGroup(state.fullHistory.calls));
  if (outcome === 'paused') {
    return { status: state.pause?.reason === 'queued' ? 'queued' : 'paused', ...cost, message: state.pause?.message };
  }
  if (inputs !== null) await writeReceipt(folder, inputs, cost);
  return { status: outcome, ...cost, ...findingsOf(manifest) };
}

function requestFor(job: BatchJob): Omit<FolderRequest, 'folder'> {
  const { fields, inventory, context, region, target, weather, seed, draws } = job;
  const { format, sheet, layer, encoding, delimiter, decimal, crs } = job;
  return {
    fields,
    inventory,
    context,
    region,
    climateZone: job.climate_zone,
    target,
    weather,
    seed,
    draws,
    maxRepairs: job.max_repairs,
    maxTokens: job.max_tokens,
    reading: { format, sheet, layer, encoding, delimiter, headerRow: job.header_row, decimal, crs },
  };
}
