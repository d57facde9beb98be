import { REFERENCE_MODEL } from '../drafting/spending.js';
import { resolveEndpoint } from '../models/endpoint.js';
import { splitModelId } from '../models/providers.js';
import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import { SharedModels, type CallLimits, type SharedModel } from './models.js';
import { routeFor, type Route } from './route.js';

export interface OfferOptions extends CallLimits {
  /** The only models to work on. By default, any that this machine has a key for. */
  models?: readonly string[];
  baseUrl?: string;
  apiKeyEnv?: string;
}

/** What a worker will do. Addresses and keys come from its operator alone: whoever queues a job cannot redirect them. */
export class Offer {
  readonly #options: OfferOptions;
  readonly #only: string[];
  readonly #models: SharedModels;

  constructor(options: OfferOptions) {
    const { models = [], baseUrl, apiKeyEnv } = options;
    this.#options = options;
    this.#only = models.map((model) => routeFor(model).model);
    this.#models = new SharedModels(options);

    const hosted = this.#only.filter((model) => model !== REFERENCE_MODEL);
    const providers = new Set(hosted.map((model) => splitModelId(model).providerName));
    if (apiKeyEnv !== undefined && baseUrl === undefined && providers.size !== 1) {
      throw new InputError(
        'With --api-key-env, give --base-url, or --model of one provider. Otherwise a job could choose who gets the key.',
      );
    }
    // What is wrong with these settings shows now, and not at the first job.
    for (const model of hosted) this.modelFor({ model });
    if (hosted.length === 0 && baseUrl !== undefined) resolveEndpoint('compatible:any', options);
  }

  /** Throws an InputError that says why, if this worker cannot take the route's jobs. */
  modelFor(route: Route): SharedModel {
    const { model } = routeFor(route.model);
    if (this.#only.length > 0 && !this.#only.includes(model)) {
      throw new InputError(`It works only on ${this.#only.join(', ')}, not on ${quote(model)}.`);
    }
    const { baseUrl, apiKeyEnv } = this.#options;
    if (route.baseUrl !== undefined && route.baseUrl !== resolveEndpoint(model, { baseUrl, apiKeyEnv }).baseUrl) {
      const address = quote(route.baseUrl, 200);
      throw new InputError(`The job asks for the server ${address}. Only a worker with that --base-url will use it.`);
    }
    return this.#models.get(model, { baseUrl, apiKeyEnv });
  }
}
