import pLimit from 'p-limit';
import type { Limiter } from '../drafting/caller.js';
import { REFERENCE_MODEL } from '../drafting/spending.js';
import { createModel } from '../models/create-model.js';
import { resolveEndpoint, type EndpointOptions } from '../models/endpoint.js';
import type { Model } from '../models/model.js';

export const MANUAL_MODEL = 'manual';

export interface CallLimits {
  /** Calls at once on each model, over all jobs: 16 by default. */
  concurrency?: number;
  /** The deadline for one request. */
  timeoutMs?: number;
}

export interface SharedModel {
  model: string | Model;
  concurrency: Limiter;
}

/** Jobs on one model share one client, so they share its call limit and all heed a Retry-After that one of them gets. */
export class SharedModels {
  readonly #models = new Map<string, SharedModel>();

  constructor(private readonly limits: CallLimits) {}

  /** Throws an InputError for a bad id or a missing key. */
  get(id: string, { baseUrl, apiKeyEnv }: EndpointOptions): SharedModel {
    const { concurrency = 16, timeoutMs } = this.limits;
    if (id === REFERENCE_MODEL || id === MANUAL_MODEL) return { model: id, concurrency: pLimit(concurrency) };

    const endpoint = resolveEndpoint(id, { baseUrl, apiKeyEnv });
    const identity = JSON.stringify([endpoint.providerName, endpoint.modelName, endpoint.baseUrl, endpoint.keySource]);
    const shared = this.#models.get(identity) ?? {
      model: createModel(id, { baseUrl, apiKeyEnv, timeoutMs }),
      concurrency: pLimit(concurrency),
    };
    this.#models.set(identity, shared);
    return shared;
  }
}
