import { metrics, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import type { Attributes, Context, Span } from '@opentelemetry/api';
import type { TokenUsage } from '../models/model.js';
import type { RunEvent } from './events.js';
import { ERROR_TYPE, GEN_AI, own, PROVIDER_NAMES, SCOPE } from './names.js';

type EventOf<Type extends RunEvent['type']> = Extract<RunEvent, { type: Type }>;

const NOT_LLMS = ['reference', 'manual'];
// The buckets that the conventions advise: the default ones suit milliseconds.
const TOKEN_BUCKETS = Array.from({ length: 14 }, (_, power) => 4 ** power);
const SECOND_BUCKETS = Array.from({ length: 14 }, (_, power) => 0.01 * 2 ** power);

function llmAttributes(model: string): Attributes | undefined {
  if (NOT_LLMS.includes(model)) return undefined;
  const [, provider = 'custom', name = model] = /^([^:]+):(.+)$/.exec(model) ?? [];
  return {
    [GEN_AI.operation]: 'chat',
    [GEN_AI.provider]: PROVIDER_NAMES.get(provider) ?? provider,
    [GEN_AI.requestModel]: name,
  };
}

// Instruments are looked up at each use, because one made before the application sets up its SDK stays mute for ever.
function record(name: string, unit: string, buckets: number[], value: number, attributes: Attributes): void {
  const options = { unit, advice: { explicitBucketBoundaries: buckets } };
  metrics.getMeter(SCOPE).createHistogram(name, options).record(value, attributes);
}

function recordTokens(usage: TokenUsage, attributes: Attributes): void {
  for (const type of ['input', 'output'] as const) {
    record(GEN_AI.tokenUsageMetric, '{token}', TOKEN_BUCKETS, usage[type], { ...attributes, [GEN_AI.tokenType]: type });
  }
}

/** One call's span and metrics. Only a call to an LLM carries GenAI names. */
export class CallSpan {
  readonly span: Span;
  private readonly llm: Attributes | undefined;
  private readonly startedAt: number;

  constructor({ model, task, group, attempt, call_id, run_id, time }: EventOf<'call.started'>, parent: Context) {
    this.llm = llmAttributes(model);
    this.startedAt = Date.parse(time);
    const name = this.llm ? `chat ${this.llm[GEN_AI.requestModel]}` : `${task} ${model}`;
    const attributes = {
      ...own({ run_id, call_id, model, task, group, attempt }),
      ...(this.llm && { ...this.llm, [GEN_AI.outputType]: 'json' }),
    };
    const kind = this.llm ? SpanKind.CLIENT : SpanKind.INTERNAL;
    this.span = trace.getTracer(SCOPE).startSpan(name, { kind, attributes, startTime: new Date(time) }, parent);
  }

  succeed({ usage, truncated, mode, requests, response_id, response_model, time }: EventOf<'call.ended'>): void {
    if (this.llm) {
      this.span.setAttributes({
        ...own({ mode, requests }),
        [GEN_AI.responseId]: response_id,
        [GEN_AI.responseModel]: response_model,
        [GEN_AI.finishReasons]: [truncated ? 'length' : 'stop'],
      });
    }
    if (usage) this.charge(usage);
    this.end(time);
  }

  fail({ reason, message, usage, time }: Pick<EventOf<'call.failed'>, 'reason' | 'message' | 'usage' | 'time'>): void {
    if (usage) this.charge(usage);
    // Waiting for a person is how `manual` works, not a failure.
    if (reason !== 'awaiting_answer') {
      this.span.setAttribute(ERROR_TYPE, reason).setStatus({ code: SpanStatusCode.ERROR, message });
    }
    this.end(time, { [ERROR_TYPE]: reason });
  }

  private charge(usage: TokenUsage): void {
    if (!this.llm) return;
    this.span.setAttributes({
      [GEN_AI.inputTokens]: usage.input,
      [GEN_AI.outputTokens]: usage.output,
      [GEN_AI.cachedTokens]: usage.cached,
      [GEN_AI.reasoningTokens]: usage.reasoning,
    });
    recordTokens(usage, this.llm);
  }

  private end(time: string, attributes: Attributes = {}): void {
    const seconds = (Date.parse(time) - this.startedAt) / 1000;
    if (this.llm) record(GEN_AI.durationMetric, 's', SECOND_BUCKETS, seconds, { ...this.llm, ...attributes });
    this.span.end(new Date(time));
  }
}
