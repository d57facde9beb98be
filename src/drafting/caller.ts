import { ModelStopError, RequestTooLargeError, type Model, type ModelReply, type StopReason } from '../models/model.js';
import type { CallRecord } from '../provenance/record.js';
import type { RunStore } from '../stores/run-store.js';
import { DamagedFileError } from '../support/stored-json.js';
import { digest } from '../support/digest.js';
import { messageOf } from '../support/errors.js';
import type { CallIdentity } from '../telemetry/events.js';
import type { DraftingContext } from './drafter.js';
import type { Question } from './question.js';

export type Limiter = <T>(call: () => Promise<T>) => Promise<T>;

export interface CallerSettings {
  readonly model: Model;
  readonly store: RunStore;
  readonly limit: Limiter;
  readonly maxTokens: number;
}

/** Stops that concern one question. Any other would meet every call of the run. */
const LOCAL_STOPS: readonly StopReason[] = ['awaiting_answer', 'refused'];

/** Asks a model, at most once for each question: an answer is stored before it is used. */
export class Caller {
  constructor(private readonly settings: CallerSettings) {}

  async ask(question: Question, context: DraftingContext): Promise<CallRecord> {
    const { task, attempt, input, truncations = 0 } = question;
    const id = digest({ task, attempt, input, truncations });
    const call = (await this.#recall(id, question, context)) ?? (await this.#pay(id, question, context));
    context.log.calls.push(call);
    return call;
  }

  async #recall(id: string, question: Question, context: DraftingContext): Promise<CallRecord | null> {
    const stored = await this.settings.store.loadAnswer(context.runId, id).catch((error: unknown) => {
      if (!(error instanceof DamagedFileError)) throw error;
      context.emit({ type: 'warning', message: `${error.message} The question is asked again.` });
      return null;
    });
    // An answer cut short even at the raised cap paused the run; whoever resumes has changed something and wants a new try.
    if (stored === null || (stored.truncated && question.truncations !== undefined)) return null;
    context.spending.count(stored);
    context.emit({ type: 'call.reused', ...identityOf(id, question, stored.model) });
    return { ...stored, step_id: context.stepId };
  }

  #pay(id: string, question: Question, context: DraftingContext): Promise<CallRecord> {
    const { limit, maxTokens } = this.settings;
    const prompt = `${question.system}\n\n${question.user}`;
    return context.spending.within(maxTokens, prompt, () =>
      queueUnlessAborted(limit, context.signal, async () => {
        context.spending.throwIfHalted();
        const started_at = new Date().toISOString();
        const reply = await this.#complete(id, question, context);
        const call: CallRecord = {
          id,
          step_id: context.stepId,
          task: question.task,
          group: question.group,
          attempt: question.attempt,
          model: this.settings.model.id,
          prompt,
          answer: reply.text,
          documents: question.documents,
          truncated: reply.truncated,
          usage: reply.usage,
          mode: reply.mode,
          requests: reply.requests,
          started_at,
          ended_at: new Date().toISOString(),
        };
        await this.settings.store.saveAnswer(context.runId, call);
        context.log.notices.push(...(reply.warnings ?? []));
        return call;
      }),
    );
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
      emit({ type: 'call.failed', ...identity, reason: failureReason(error, signal), message: messageOf(error) });
      if (error instanceof ModelStopError && !LOCAL_STOPS.includes(error.reason)) context.spending.halt(error);
      throw error;
    }
  }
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
