import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { generationFlow } from '../../dags/generate-decision-dag.js';
import { loadRun, saveRun, type SavedRun } from '../../state/checkpoints.js';
import { GenerationState } from '../../state/generation-state.js';
import type { CheckpointStore } from '../dagonizer/index.js';
import type { FolderRequest } from '../run/request.js';
import { RunFolderStore } from '../stores/file-store.js';
import { PostgresCheckpointStore } from '../stores/postgres/entries.js';
import { ANSWERS_FOLDER, RunStore } from '../stores/run-store.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import type { BatchListener } from './events.js';
import type { BatchJob } from './manifest.js';
import { Queue } from './queue.js';
import { routeFor, type Route } from './route.js';
import type { StepAside } from './slots.js';
import { submit, type RunStatus } from './submissions.js';
import { isUnderWay, Watcher } from './watcher.js';

interface Errand {
  job: BatchJob;
  route: Route;
  folder: string;
  stepAside: StepAside;
}

/** A batch's side of the database. Only the flow goes to a worker: inventories are read and results written here. */
export class Dispatch {
  private constructor(
    private readonly queue: Queue,
    private readonly watcher: Watcher,
    private readonly onNotice: (message: string) => void,
  ) {}

  static async open(
    url: string,
    { wait, signal, onEvent }: { wait: boolean; signal?: AbortSignal; onEvent: BatchListener },
  ): Promise<Dispatch> {
    const onNotice = (message: string): void => onEvent({ type: 'notice', message });
    const queue = await Queue.open(url, { signal, onNotice });
    return new Dispatch(queue, new Watcher(queue, { wait, signal, onNotice }), onNotice);
  }

  /** What makes `runInFolder` hand the job's flow to a worker. */
  drafting(
    job: BatchJob & { model: string },
    folder: string,
    stepAside: StepAside,
  ): Pick<FolderRequest, 'model' | 'baseUrl' | 'flow'> {
    const route = routeFor(job.model, job.base_url);
    const flow: FolderRequest['flow'] = (start) => {
      const run = start instanceof GenerationState ? { state: start, cursor: generationFlow.entrypoint } : start;
      return this.#runElsewhere(run, { job, route, folder, stepAside });
    };
    return { ...route, flow };
  }

  close(): Promise<void> {
    return this.queue.database.close();
  }

  async #runElsewhere(start: SavedRun, { job, route, folder, stepAside }: Errand): Promise<GenerationState> {
    const { state } = start;
    // The same work has the same id, so a batch run again, from any folder or machine, finds it and pays nothing.
    const runId = (state.runId = digest([job.id, state.inputDigest, route]));
    // A batch that comes back to this folder then starts from the very same state, and so reaches the same id.
    await saveRun(new RunStore(new RunFolderStore(folder)), start);
    const seed = (store: CheckpointStore): Promise<void> => upload(start, folder, store);
    await submit(this.queue, { runId, job: job.id, route, task: job, seed });
    const run = await stepAside(this.watcher.settled(runId));
    if (!isUnderWay(run)) return this.#collect(run, folder);
    const message = run.refusal === null ? 'It is with the workers.' : `No worker will take it. ${run.refusal}`;
    state.pauseWith({ reason: 'queued', message });
    return state;
  }

  async #collect({ id, status, message }: RunStatus, folder: string): Promise<GenerationState> {
    const local = new RunFolderStore(folder);
    const entries = await new PostgresCheckpointStore(this.queue.database).loadFolder(id);
    await Promise.all(entries.map(({ key, value }) => local.save(key, value)));
    const saved = status === 'failed' ? null : await loadRun(new RunStore(local), id, this.onNotice);
    if (saved === null) throw new InputError(message ?? 'The database holds no checkpoint of it that can be read.');
    const pause = status === 'paused' ? { reason: 'worker', message } : null;
    return Object.assign(saved.state, { outcome: status, pause });
  }
}

/** Answers that the folder has paid for go along. A checkpoint that the database has is the later one, and stays. */
async function upload(start: SavedRun, folder: string, store: CheckpointStore): Promise<void> {
  const { runId } = start.state;
  const runs = new RunStore(store);
  if ((await loadRun(runs, runId, () => {})) === null) await saveRun(runs, start);

  const answers = join(folder, ANSWERS_FOLDER);
  const names = existsSync(answers) ? await readdir(answers) : [];
  for (const name of names.filter((file) => file.endsWith('.json'))) {
    const key = `${runId}/${ANSWERS_FOLDER}/${name}`;
    const json = (await store.load(key)) === null ? await new RunFolderStore(folder).load(key) : null;
    if (json !== null) await store.save(key, json);
  }
}
