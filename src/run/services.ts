import pLimit from 'p-limit';
import type { GenerationServices } from '../../nodes/step.js';
import type { CheckpointStore } from '../dagonizer/index.js';
import type { Limiter } from '../drafting/caller.js';
import type { Drafter } from '../drafting/drafter.js';
import { LlmDrafter } from '../drafting/llm-drafter.js';
import { referenceDrafter } from '../drafting/reference-drafter.js';
import { REFERENCE_MODEL } from '../drafting/spending.js';
import { createModel } from '../models/create-model.js';
import type { Model } from '../models/model.js';
import { RunStore } from '../stores/run-store.js';
import { InputError } from '../support/errors.js';
import { quote } from '../support/text.js';
import type { RunEvent } from '../telemetry/events.js';
import { createTracer } from '../telemetry/tracing.js';
import { guarded } from './guarded.js';

export interface ServiceOptions {
  /** `reference`, `manual`, `provider:name`, or a model of your own. By default DECISION_DAG_MODEL, else `reference`. */
  model?: string | Model;
  baseUrl?: string;
  /** By default the provider's usual environment variable. */
  apiKey?: string;
  apiKeyEnv?: string;
  /** The deadline for one request. */
  timeoutMs?: number;
  /** Where the `manual` model writes its prompts and looks for answers. */
  manualFolder?: string;
  /** Keeps checkpoints and paid answers. Without one they last only as long as the state. */
  store?: CheckpointStore;
  /** Model calls at once, over all runs: a number (16 by default), or a `p-limit` limiter to share. */
  concurrency?: number | Limiter;
  /** Rounds of repair: 3 by default. */
  maxRepairs?: number;
  /** Each run pauses before a call that would take it past this many tokens. */
  maxTokens?: number;
  onEvent?: (event: RunEvent) => void;
}

export const DEFAULT_MAX_REPAIRS = 3;

export function defaultModel(): string {
  return process.env.DECISION_DAG_MODEL?.trim() || REFERENCE_MODEL;
}

export function createServices(options: ServiceOptions = {}): GenerationServices {
  const store = new RunStore(options.store);
  const listeners = [createTracer(), options.onEvent].flatMap((listener) =>
    listener ? [guarded('onEvent', listener)] : [],
  );
  return {
    store,
    drafter: createDrafter(options, store),
    maxRepairs: wholeNumber('maxRepairs', options.maxRepairs ?? DEFAULT_MAX_REPAIRS, 0),
    emit(runId, body) {
      const event = { time: new Date().toISOString(), run_id: runId, ...body };
      for (const listener of listeners) listener(event);
    },
  };
}

function createDrafter(options: ServiceOptions, store: RunStore): Drafter {
  const { model = defaultModel(), concurrency = 16, baseUrl, apiKey, apiKeyEnv, timeoutMs, manualFolder } = options;
  const limit = typeof concurrency === 'function' ? concurrency : pLimit(wholeNumber('concurrency', concurrency, 1));
  const maxTokens = wholeNumber('maxTokens', options.maxTokens ?? Infinity, 1);
  if (model === REFERENCE_MODEL) return referenceDrafter;
  const asked =
    typeof model === 'string' ? createModel(model, { baseUrl, apiKey, apiKeyEnv, timeoutMs, manualFolder }) : model;
  return new LlmDrafter({ model: asked, store, limit, maxTokens });
}

function wholeNumber(option: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value;
  throw new InputError(`The option ${option} is ${quote(value)}. Give a whole number of ${least} or more.`);
}
