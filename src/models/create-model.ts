import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import { ChatModel } from './chat-model.js';
import { resolveEndpoint, type EndpointOptions } from './endpoint.js';
import { ManualModel } from './manual.js';
import type { Model } from './model.js';
import { SYSTEM_CLOCK, type Clock } from './pacer.js';

export interface ModelOptions extends EndpointOptions {
  /** The deadline for one request. Each provider has its own default. */
  timeoutMs?: number;
  /** Where `manual` writes prompts and looks for answers. */
  manualFolder?: string;
  /** Times the waits between requests. */
  clock?: Clock;
}

/** The model `provider:name` or `manual`. A bad id or a missing key is refused here, before any work is done. */
export function createModel(id: string, options: ModelOptions = {}): Model {
  const { timeoutMs, manualFolder, clock = SYSTEM_CLOCK } = options;
  if (id.trim().toLowerCase() === 'manual') {
    if (manualFolder === undefined) throw new InputError('The model manual needs a manualFolder for its prompts.');
    return new ManualModel(manualFolder);
  }
  if (timeoutMs !== undefined && !(timeoutMs > 0)) {
    throw new InputError(`timeoutMs must be a number above 0, not ${quote(timeoutMs)}.`);
  }
  const endpoint = resolveEndpoint(id, options);
  return new ChatModel(endpoint, timeoutMs ?? endpoint.provider.timeoutSeconds * 1000, clock);
}
