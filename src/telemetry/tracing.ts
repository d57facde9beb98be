import {
  context,
  SpanStatusCode,
  trace,
  type Attributes,
  type AttributeValue,
  type Context,
  type Span,
} from '@opentelemetry/api';
import { CallSpan } from './call-span.js';
import type { RunEvent } from './events.js';
import { own, SCOPE } from './names.js';

/** One run's open spans. Parents are named outright, so nesting needs no context manager and runs cannot mix. */
class RunTrace {
  private run?: Span;
  private step?: Span;
  private readonly calls = new Map<string, CallSpan>();

  get isIdle(): boolean {
    return this.run === undefined && this.step === undefined && this.calls.size === 0;
  }

  handle(event: RunEvent): void {
    switch (event.type) {
      case 'run.started':
        this.endRun(event.time);
        this.run = this.start(`run ${event.flow}`, event, { flow: event.flow });
        return;
      case 'run.ended':
        this.run?.setAttributes(own({ outcome: event.outcome }));
        if (event.outcome === 'failed' || event.outcome === 'invalid') {
          this.run?.setStatus({ code: SpanStatusCode.ERROR, message: event.message ?? event.outcome });
        }
        return this.endRun(event.time);
      case 'step.started':
        this.endStep(event.time);
        this.step = this.start(`step ${event.step}`, event, { step: event.step });
        return;
      case 'step.ended':
        this.step?.setAttributes(own({ output: event.output }));
        if (event.error !== undefined) this.step?.setStatus({ code: SpanStatusCode.ERROR, message: event.error });
        return this.endStep(event.time);
      case 'call.started':
        this.calls.set(event.call_id, new CallSpan(event, this.parent()));
        return;
      case 'call.ended':
        return this.takeCall(event.call_id)?.succeed(event);
      case 'call.failed':
        return this.takeCall(event.call_id)?.fail(event);
      default:
        return this.annotate(event);
    }
  }

  /** Without a dispatcher's hooks there is no run or step, and a call hangs from the caller's own span. */
  private parent(): Context {
    const span = this.step ?? this.run;
    return span === undefined ? context.active() : trace.setSpan(context.active(), span);
  }

  private start(name: string, { run_id, time }: RunEvent, attributes: Attributes): Span {
    const options = { attributes: own({ run_id, ...attributes }), startTime: new Date(time) };
    return trace.getTracer(SCOPE).startSpan(name, options, this.parent());
  }

  private annotate(event: Exclude<RunEvent, { type: 'call.ended' | 'call.failed' }>): void {
    const { type, time, ...details } = event;
    const call = 'call_id' in event ? this.calls.get(event.call_id) : undefined;
    (call?.span ?? this.step ?? this.run)?.addEvent(type, own<AttributeValue | undefined>(details), new Date(time));
  }

  private takeCall(id: string): CallSpan | undefined {
    const call = this.calls.get(id);
    this.calls.delete(id);
    return call;
  }

  /** A child never outlives its parent: a cancelled step can end before its calls report. */
  private endStep(time: string): void {
    for (const call of this.calls.values()) call.fail({ reason: 'cancelled', message: 'Its step ended first.', time });
    this.calls.clear();
    this.step?.end(new Date(time));
    this.step = undefined;
  }

  private endRun(time: string): void {
    this.endStep(time);
    this.run?.end(new Date(time));
    this.run = undefined;
  }
}

/** Turns run events into spans (run, step, call) and token metrics. It does nothing until an SDK is registered. */
export function createTracer(): (event: RunEvent) => void {
  const runs = new Map<string, RunTrace>();
  return (event) => {
    const run = runs.get(event.run_id) ?? new RunTrace();
    run.handle(event);
    if (run.isIdle) runs.delete(event.run_id);
    else runs.set(event.run_id, run);
  };
}
