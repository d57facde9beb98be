import { existsSync } from 'node:fs';
import type { SavedRun } from '../../state/checkpoints.js';
import { GenerationState } from '../../state/generation-state.js';
import { resolveWeather } from '../apply/weather.js';
import type { DecisionDag } from '../decision/format.js';
import { loadDag } from '../documents/dag.js';
import { CANCELLED } from '../drafting/jobs.js';
import { openInventory } from '../inventory/open-inventory.js';
import { RunFolderStore } from '../stores/file-store.js';
import { withFolderLock } from '../stores/folder-lock.js';
import { readManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { readTextIfPresent } from '../support/files.js';
import { createDispatcher } from './dispatcher.js';
import { chooseFields, type FieldChoice } from './field-choice.js';
import { readFieldSource, rereadSource, type FieldSource } from './field-source.js';
import { admitRun, refuseToLoseEditedDag, refuseToOverwriteInput, sweepPartialFiles } from './folder-guard.js';
import { finalOutcome, findSavedRun, runFlow, warn } from './generate.js';
import type { FlowRunner, FolderOptions, FolderRequest, ResumeOptions } from './request.js';
import { RunFolder } from './run-folder.js';
import { defaultModel } from './services.js';
import { idOf, manifestFor, modelSettings, resumedSettings, withInventoryAt, type WithModel } from './settings.js';

export interface FolderResult {
  folder: string;
  outcome: 'valid' | 'invalid' | 'paused';
  state: GenerationState;
  /** Holds the proof with building counts (`check`) and the summary of the results (`applied`). */
  manifest: RunManifest;
}

/** What one sitting at a run folder works from. */
interface Sitting {
  /** The field set as its source gives it today, if that can be told. */
  source: FieldSource | undefined;
  given?: DecisionDag;
  saved: SavedRun | null;
  isNew: boolean;
}

/** The main job: profile, generate, check, apply and report. Asked again, it continues the run that the folder holds. */
export async function runInFolder(request: FolderRequest): Promise<FolderResult> {
  // All that can be wrong with the request shows before the folder is touched or a model is paid.
  const { folder, inventory, reading, force = false } = request;
  const options = { ...request, model: request.model ?? defaultModel() };
  if (force || !existsSync(runFiles(folder).manifest)) options.flow ??= localFlow(folder, options);
  const weather = request.weather === undefined ? undefined : resolveWeather(request.weather);
  const source = await readFieldSource(request);
  const given = request.repair === undefined ? undefined : await loadDag(request.repair, source.fieldSet);
  if (inventory !== undefined) await openInventory(inventory, source.fieldSet, { ...reading, fields: [] });
  const wanted = manifestFor({ ...options, weather }, source, given);

  return withFolderLock(folder, async () => {
    const held = await admitRun(folder, wanted, force);
    const kept = held && { run_id: held.run_id, digests: held.digests, fields_edited: held.fields_edited };
    const saved = held && (await findSavedRun(held.run_id, { ...options, store: new RunFolderStore(folder) }));
    const run = new RunFolder(folder, { ...wanted, ...kept });
    return carryOut(run, { source, given, saved, isNew: held === null }, options);
  });
}

/** Continues the run in a folder, with another model if one is given, and takes up any edit to its field set. */
export async function resumeFolder(folder: string, options: ResumeOptions = {}): Promise<FolderResult> {
  // Taking the lock would make the folder.
  await readManifest(folder);
  return withFolderLock(folder, async () => {
    const manifest = withInventoryAt(options.inventory, await readManifest(folder));
    refuseToOverwriteInput(folder, manifest);
    const saved = await findSavedRun(manifest.run_id, { ...options, store: new RunFolderStore(folder) });
    const source = await rereadSource(folder, manifest);
    const settings = resumedSettings(options, manifest, saved);
    return carryOut(new RunFolder(folder, manifest), { source, saved, isNew: false }, settings);
  });
}

async function carryOut(
  run: RunFolder,
  sitting: Sitting,
  options: WithModel<FolderOptions & Pick<FolderRequest, 'flow'>>,
): Promise<FolderResult> {
  if (!sitting.isNew) await refuseToLoseEditedDag(run.path, run.manifest);
  const choice = await chooseFields(run, sitting.source, sitting.isNew);
  const { chosen, manifest } = choice;
  const { inventory } = manifest;
  if (inventory !== undefined && chosen !== sitting.source && !choice.isStandIn) {
    await openInventory(inventory.path, chosen.fieldSet, { ...inventory.reading, fields: [] });
  }
  const start = await startingPoint(choice, sitting);
  const isFresh = start instanceof GenerationState;
  const outcome = isFresh ? null : finalOutcome(start, options.maxRepairs);

  // A finished run needs no model, and so no key. For any other, a bad model is refused before the folder changes.
  const flow = outcome === null ? (options.flow ?? localFlow(run.path, options)) : undefined;
  if (flow === undefined && idOf(options.model) !== manifest.model) {
    warn(manifest.run_id, `The DAG is finished, so ${idOf(options.model)} was not asked.`, options);
  }
  const begun = isFresh ? start : start.state;
  run.manifest = {
    ...manifest,
    ...(flow && modelSettings(options)),
    ...(isFresh && { notices: sitting.source?.notices }),
    outcome: 'paused',
    digests: { ...manifest.digests, input: begun.inputDigest },
  };
  await sweepPartialFiles(run.path);
  await (isFresh || !existsSync(run.files.fields) ? run.begin(chosen) : run.update({}));

  const fieldsBefore = await readTextIfPresent(run.files.fields);
  const state = flow === undefined ? Object.assign(begun, { outcome }) : await flow(start);
  await run.deliver(state, fieldsBefore, options).catch((error: unknown) => {
    if (!options.signal?.aborted) throw error;
    state.pauseWith(CANCELLED);
  });
  return { folder: run.path, outcome: state.outcome ?? 'paused', state, manifest: run.manifest };
}

/** The checkpoint, if it was made from the chosen field set. Otherwise the flow starts again, with its stored answers. */
async function startingPoint(
  { chosen, isStandIn, manifest }: FieldChoice,
  { saved, given }: Sitting,
): Promise<GenerationState | SavedRun> {
  if (isStandIn && saved !== null && saved.state.inputDigest === manifest.digests.input) return saved;
  const repair = given ?? saved?.state.revision?.given ?? (await reloadGivenDag(manifest, chosen));
  const fresh = GenerationState.from(chosen.fieldSet, { runId: manifest.run_id, target: manifest.target, repair });
  return saved?.state.inputDigest === fresh.inputDigest ? saved : fresh;
}

async function reloadGivenDag(
  { sources, digests }: RunManifest,
  { fieldSet }: FieldSource,
): Promise<DecisionDag | undefined> {
  if (sources.dag === undefined) return undefined;
  const dag = await loadDag(sources.dag, fieldSet);
  if (digest(dag) === digests.given_dag) return dag;
  throw new InputError(
    `No checkpoint can be read, and ${sources.dag} has changed since. Run "repair" again with --force.`,
  );
}

function localFlow(folder: string, options: FolderOptions): FlowRunner {
  const dispatcher = createDispatcher({
    ...options,
    store: new RunFolderStore(folder),
    manualFolder: runFiles(folder).manual,
  });
  return (start) => runFlow(dispatcher, start, options);
}
