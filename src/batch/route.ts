import { REFERENCE_MODEL } from '../drafting/spending.js';
import { resolveEndpoint } from '../models/endpoint.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { MANUAL_MODEL } from './models.js';

/** Which workers can do a job. Each route has a queue of its own. */
export interface Route {
  model: string;
  /** Only a worker that uses this address by its own settings may take the job. No worker takes an address from here. */
  baseUrl?: string;
}

/** Checks the model's id and address, and spells them as every other process will. It needs no key. */
export function routeFor(model: string, baseUrl?: string): Route {
  if (model === REFERENCE_MODEL) return { model };
  if (model === MANUAL_MODEL) {
    throw new InputError('The model manual works through files, so no worker can run it. Leave out --database.');
  }
  const endpoint = resolveEndpoint(model, { baseUrl: baseUrl ?? 'http://unused.invalid', apiKey: 'unused' });
  return { model: `${endpoint.providerName}:${endpoint.modelName}`, baseUrl: baseUrl && endpoint.baseUrl };
}

export function queueOf({ model, baseUrl }: Route): string {
  return `generate-${digest([model, baseUrl ?? null])}`;
}
