import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SavedRun } from '../../state/checkpoints.js';
import { GenerationState } from '../../state/generation-state.js';
import { resolveWeather } from '../apply/weather.js';
import type { DecisionDag } from '../decision/format.js';
import { loadDag } from '../documents/dag.js';
import { openInventory } from '../inventory/open-inventory.js';
import { RunFolderStore } from '../stores/file-store.js';
import { withFolderLock } from '../stores/folder-lock.js';
import { MANIFEST_FORMAT_VERSION, readManifest, type RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { getTarget } from '../target/targets.js';
import { createDispatcher } from './dispatcher.js';
import { chooseFields } from './field-choice.js';
import { readFieldSource, type FieldSource } from './field-source.js';
import { admitRun, refuseToLoseEditedDag } from './folder-guard.js';
import { findSavedRun, runFlow } from './generate.js';
import type { FlowRunner, FolderOptions, FolderRequest } from './request.js';
import { RunFolder } from './run-folder.js';
import { defaultModel } from './services.js';

export interface FolderResult {
  folder: string;
  outcome: 'valid' | 'invalid' | 'paused';
  state: GenerationState;
  /** Holds the proof with building counts (`check`) and the summary of the results (`applied`). */
  manifest: RunManifest;
}

/** The main job: profile, generate, check, apply and report. Asked again, it continues the run that the folder holds. */
export async function runInFolder(request: FolderRequest): Promise<FolderResult> {
  // All that can be wrong with the request shows before the folder is touched or a model is paid.
  const { folder, inventory, reading } = request;
  const options = { ...request, model: request.model ?? defaultModel() };
  const flow = request.flow ?? localFlow(folder, options);
  const weather = request.weather === undefined ? undefined : resolveWeather(request.weather);
  const source = await readFieldSource(request);
  const given = request.repair === undefined ? undefined : await loadDag(request.repair, source.fieldSet);
  if (inventory !== undefined) await openInventory(inventory, source.fieldSet, { ...reading, fields: [] });
  const wanted = manifestFor({ ...options, weather }, source, given);

  return withFolderLock(folder, async () => {
    const held = await admitRun(folder, wanted, request.force ?? false);
    const kept = held && { run_id: held.run_id, digests: held.digests, fields_edited: held.fields_edited };
    const run = new RunFolder(folder, { ...wanted, ...kept });
    return carryOut(run, flow, { source, given, isNew: held === null }, options);
  });
}

/** Continues the run in a folder, with another model if one is given, and takes up any edit to its field set. */
export async function resumeFolder(folder: string, options: FolderOptions = {}): Promise<FolderResult> {
  await readManifest(folder);
  return withFolderLock(folder, async () => {
    const held = await readManifest(folder);
    const model = options.model ?? held.model;
    // An address and a key belong to their provider, and must not follow the run to another.
    const sameProvider = idOf(model).split(':')[0] === held.model.split(':')[0];
    const settings = {
      ...options,
      model,
      baseUrl: options.baseUrl ?? (sameProvider ? held.base_url : undefined),
      apiKeyEnv: options.apiKeyEnv ?? (sameProvider ? held.api_key_env : undefined),
      maxRepairs: options.maxRepairs ?? held.max_repairs,
    };
    const flow = localFlow(folder, settings);
    const { fields, context = [], region, climate_zone: climateZone } = held.sources;
    const isAtHand = fields !== undefined && [fields, ...context].every((path) => existsSync(path));
    const source = isAtHand ? await readFieldSource({ fields, context, region, climateZone }) : undefined;
    const run = new RunFolder(folder, { ...held, ...modelSettings(settings) });
    return carryOut(run, flow, { source, isNew: false }, settings);
  });
}

async function carryOut(
  run: RunFolder,
  flow: FlowRunner,
  { source, given, isNew }: { source?: FieldSource; given?: DecisionDag; isNew: boolean },
  options: FolderOptions,
): Promise<FolderResult> {
  const { run_id: runId, target } = run.manifest;
  if (!isNew) await refuseToLoseEditedDag(run.path, run.manifest);
  const saved = isNew ? null : await findSavedRun(runId, { ...options, store: new RunFolderStore(run.path) });
  const { chosen, isChanged, manifest } = await chooseFields(run, source, isNew);
  run.manifest = { ...manifest, outcome: 'paused' };

  let start: GenerationState | SavedRun;
  if (saved !== null && !isChanged && saved.state.inputDigest === manifest.digests.input) {
    start = saved;
    await run.update({});
  } else {
    const repair = given ?? saved?.state.revision?.given ?? (await reloadGivenDag(manifest, chosen));
    start = GenerationState.from(chosen.fieldSet, { runId, target, repair });
    run.manifest = {
      ...run.manifest,
      notices: source?.notices,
      digests: { ...manifest.digests, input: start.inputDigest },
    };
    await run.publish(chosen.fieldSet, chosen.text);
  }

  const state = await flow(start);
  run.manifest = { ...run.manifest, run_id: state.runId };
  try {
    await run.deliver(state, chosen.text, options);
  } catch (error) {
    if (!options.signal?.aborted) throw error;
    Object.assign(state, { outcome: 'paused', pause: { reason: 'cancelled', message: 'The run was interrupted.' } });
  }
  return { folder: run.path, outcome: state.outcome ?? 'paused', state, manifest: run.manifest };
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

type WithModel<Options> = Options & { model: NonNullable<FolderOptions['model']> };

function idOf(model: WithModel<object>['model']): string {
  return typeof model === 'string' ? model : model.id;
}

function modelSettings(
  options: WithModel<FolderOptions>,
): Pick<RunManifest, 'model' | 'base_url' | 'api_key_env' | 'max_repairs'> {
  return {
    model: idOf(options.model),
    base_url: options.baseUrl,
    api_key_env: options.apiKeyEnv,
    max_repairs: options.maxRepairs,
  };
}

function manifestFor(
  request: WithModel<FolderRequest>,
  source: FieldSource,
  given: DecisionDag | undefined,
): RunManifest {
  const { inventory, reading = {}, weather, seed, draws = true } = request;
  const absolute = (path: string | undefined): string | undefined => path && resolve(path);
  return {
    format_version: MANIFEST_FORMAT_VERSION,
    run_id: randomUUID(),
    ...modelSettings(request),
    target: getTarget(request.target ?? given?.target).id,
    sources: {
      fields: absolute(request.fields),
      context: request.context?.map((path) => resolve(path)),
      region: request.region,
      climate_zone: request.climateZone,
      dag: absolute(request.repair),
    },
    inventory: inventory === undefined ? undefined : { path: resolve(inventory), reading, weather, seed, draws },
    digests: { source: digest(source.fieldSet), given_dag: given && digest(given) },
    notices: source.notices,
  };
}
