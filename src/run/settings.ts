// How a request becomes the settings in run.json, and how those come back as options.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SavedRun } from '../../state/checkpoints.js';
import type { DecisionDag } from '../decision/format.js';
import { PROVIDERS, splitModelId } from '../models/providers.js';
import { MANIFEST_FORMAT_VERSION, type RunManifest } from '../stores/manifest.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { getTarget } from '../target/targets.js';
import type { FieldSource } from './field-source.js';
import type { FolderOptions, FolderRequest } from './request.js';
import { DEFAULT_MAX_REPAIRS } from './services.js';

export type WithModel<Options> = Options & { model: NonNullable<FolderOptions['model']> };

export function idOf(model: WithModel<object>['model']): string {
  return typeof model === 'string' ? model : model.id;
}

const providerOf = (model: string): string => splitModelId(model).providerName;

export function modelSettings(
  options: WithModel<FolderOptions>,
): Pick<RunManifest, 'model' | 'base_url' | 'api_key_env' | 'max_repairs'> {
  const model = idOf(options.model);
  // Only a provider has checked that these two hold no secret.
  const { baseUrl, apiKeyEnv } = PROVIDERS.has(providerOf(model)) ? options : {};
  return { model, base_url: baseUrl, api_key_env: apiKeyEnv, max_repairs: options.maxRepairs };
}

export function manifestFor(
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

/** What is not given anew is as the run had it. */
export function resumedSettings(
  options: FolderOptions,
  held: RunManifest,
  saved: SavedRun | null,
): WithModel<FolderOptions> {
  const model = options.model ?? held.model;
  // An address and a key belong to their provider, and must not follow the run to another.
  const sameProvider = providerOf(idOf(model)) === providerOf(held.model);
  const takesOverRepair = held.outcome === 'invalid' && idOf(model) !== held.model;
  const rounds = takesOverRepair ? (saved?.state.repairRounds ?? 0) + DEFAULT_MAX_REPAIRS : held.max_repairs;
  return {
    ...options,
    model,
    baseUrl: options.baseUrl ?? (sameProvider ? held.base_url : undefined),
    apiKeyEnv: options.apiKeyEnv ?? (sameProvider ? held.api_key_env : undefined),
    maxRepairs: options.maxRepairs ?? rounds,
  };
}

/** The manifest with its inventory's new place, if one is given. An inventory that is gone shows now, not at the end. */
export function withInventoryAt(newPath: string | undefined, manifest: RunManifest): RunManifest {
  const { inventory } = manifest;
  if (inventory === undefined) {
    if (newPath === undefined) return manifest;
    throw new InputError('This run has no inventory that could have moved. "apply" puts its DAG to one.');
  }
  const path = resolve(newPath ?? inventory.path);
  if (!existsSync(path)) throw new InputError(`The inventory is not at ${path}. Give its place with --inventory.`);
  return { ...manifest, inventory: { ...inventory, path } };
}
