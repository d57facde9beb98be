import { ModelStopError, RequestTooLargeError, type Model, type ModelReply } from '../models/model.js';
import type { CallRecord } from '../provenance/record.js';
import type { RunStore } from '../stores/run-store.js';
import { DamagedFileError } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { messageOf } from '../support/errors.js';
import type { CallIdentity } from '../telemetry/events.js';
import type { DraftingContext } from './drafter.js';
import { answerFault } from './jobs.js';
import type { Question } from './question.js';

export type Limiter = <T>(call: () => Promise<T>) => Promise<T>;

export interface CallerSettings {
  readonly model: Model;
  readonly store: RunStore;
  readonly limit: Limiter;
  readonly maxTokens: number;
}

type Result = Pick<CallRecord, 'answer' | 'refusal' | 'truncated' | 'usage' | 'mode' | 'requests'>;

/** Asks a model, at most once for each question: an answer is stored before it is used. */
export class Caller {
  constructor(private readonly settings: CallerSettings) {}

  async ask(question: Question, context: DraftingContext): Promise<CallRecord> {
    const found = await context.spending.searching(this.#recall(question, context));
    return 'freeId' in found ? this.#pay(found.freeId, question, context) : found;
  }

  /** A call that paused the run stays on its books. Whoever resumes wants a new try, which gets the next id. */
  async #recall(question: Question, context: DraftingContext): Promise<CallRecord | { freeId: string }> {
    const { task, group, attempt, input, truncations = 0 } = question;
    for (let tries = 0; ; tries++) {
      const id = digest({ task, attempt, input, truncations, ...(tries > 0 && { tries }) });
      const stored = await this.#load(id, context);
      if (stored === null) return { freeId: id };
      const call = { ...stored, group, step_id: context.stepId };
      book(call, context);
      if (call.refusal !== undefined || (call.truncated && truncations > 0)) continue;
      context.emit({ type: 'call.reused', ...identityOf(id, question, call.model) });
      return call;
    }
  }

  #load(id: string, context: DraftingContext): Promise<CallRecord | null> {
    return this.settings.store.loadAnswer(context.runId, id).catch((error: unknown) => {
      if (!(error instanceof DamagedFileError)) throw error;
      context.emit({ type: 'warning', message: `${error.message} The question is asked again.` });
      return null;
    });
  }

  #pay(id: string, question: Question, context: DraftingContext): Promise<CallRecord> {
    const { limit, maxTokens } = this.settings;
    return context.spending.within(maxTokens, promptOf(question), () =>
      queueUnlessAborted(limit, context.signal, () =>
        this.#callAndStore(id, question, context).catch((error: unknown) => {
          // Before the limiter lets the next call go.
          if (!concernsOneQuestion(error)) context.spending.halt(error);
          throw error;
        }),
      ),
    );
  }

  async #callAndStore(id: string, question: Question, context: DraftingContext): Promise<CallRecord> {
    context.spending.throwIfHalted();
    const { model, store } = this.settings;
    const { task, group, attempt, documents } = question;
    const asked = { id, step_id: context.stepId, task, group, attempt, model: model.id, prompt: promptOf(question) };
    const started_at = new Date().toISOString();
    const keep = async (result: Result): Promise<CallRecord> => {
      const call = { ...asked, documents, ...result, started_at, ended_at: new Date().toISOString() };
      await store.saveAnswer(context.runId, call);
      book(call, context);
      return call;
    };

    const reply = await this.#complete(id, question, context).catch(async (error: unknown) => {
      if (error instanceof ModelStopError && error.usage !== null) {
        await keep({ answer: '', refusal: error.message, truncated: false, usage: error.usage });
      }
      throw error;
    });
    const { text: answer, truncated, usage, mode, requests, warnings = [] } = reply;
    context.log.notices.push(...warnings);
    return keep({ answer, truncated, usage, mode, requests });
  }

  async #complete(id: string, question: Question, context: DraftingContext): Promise<ModelReply> {
    const { label, system, user, schema, task, truncations } = question;
    const { emit, signal } = context;
    const identity = identityOf(id, question, this.settings.model.id);
    emit({ type: 'call.started', ...identity });
    try {
      const reply = await this.settings.model.complete(
        { label, key: id, system, user, schema, schemaName: task === 'repair' ? 'draft' : task, truncations },
        { signal, onRetry: (notice) => emit({ type: 'call.retrying', ...identity, ...notice }) },
      );
      const { usage, truncated, mode, requests, responseId: response_id, responseModel: response_model } = reply;
      emit({ type: 'call.ended', ...identity, usage, truncated, mode, requests, response_id, response_model });
      return reply;
    } catch (error) {
      const usage = (error instanceof ModelStopError && error.usage) || undefined;
      emit({
        type: 'call.failed',
        ...identity,
        reason: failureReason(error, signal),
        message: messageOf(error),
        usage,
      });
      throw error;
    }
  }
}

/** Any other failure would meet every call of the run. */
function concernsOneQuestion(error: unknown): boolean {
  if (error instanceof ModelStopError) return error.reason === 'awaiting_answer' || error.reason === 'refused';
  return error instanceof RequestTooLargeError;
}

function promptOf({ system, user }: Question): string {
  return `${system}\n\n${user}`;
}

/** Enters a call in the run's budget and provenance. */
function book(call: CallRecord, { spending, log }: DraftingContext): void {
  spending.count(call);
  log.calls.push(call);
  const reject = (...fault: Parameters<typeof answerFault>): void =>
    void log.rejections.push({ call_id: call.id, findings: [answerFault(...fault)] });
  if (call.refusal !== undefined) reject('refused_answer', call.refusal);
  if (call.truncated) reject('truncated_answer', 'The answer was cut short at the output limit.');
}

function identityOf(call_id: string, { task, group, attempt }: Question, model: string): CallIdentity {
  return { call_id, task, group, attempt, model };
}

function failureReason(error: unknown, signal: AbortSignal): string {
  if (error instanceof ModelStopError) return error.reason;
  if (error instanceof RequestTooLargeError) return 'too_large';
  return signal.aborted ? 'cancelled' : 'error';
}

/** A cancelled run does not wait behind other runs' calls. Once its call has begun, the call itself heeds the signal. */
function queueUnlessAborted<T>(limit: Limiter, signal: AbortSignal, call: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    // A signal of its own, so that many waiting calls do not pile listeners on the run's.
    const waiting = AbortSignal.any([signal]);
    const leave = (): void => reject(signal.reason);
    waiting.addEventListener('abort', leave, { once: true });
    limit(() => {
      waiting.removeEventListener('abort', leave);
      signal.throwIfAborted();
      return call();
    }).then(resolve, reject);
  });
}
