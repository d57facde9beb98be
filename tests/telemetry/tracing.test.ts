import { setTimeout as delay } from 'node:timers/promises';
import { context, metrics, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { afterEach, describe, expect, it } from 'vitest';
import { createDispatcher, GenerationState } from '../../src/index.js';
import { createTracer } from '../../src/telemetry/tracing.js';
import { startNode } from '../support/cli.js';
import { homes } from '../support/drafting-provider.js';
import { providerFor } from '../support/generation.js';

class OnDemandReader extends MetricReader {
  async onShutdown() {}
  async onForceFlush() {}
}

afterEach(() => [trace, metrics, context].forEach((api) => api.disable()));

function observe({ hasContextManager = false } = {}) {
  const exporter = new InMemorySpanExporter();
  const reader = new OnDemandReader();
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
  if (hasContextManager) context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  const spans = () => exporter.getFinishedSpans();
  const parentOf = (span) => spans().find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId);
  const lineage = (span) => (span ? [...lineage(parentOf(span)), span] : []);
  async function tokens() {
    const { resourceMetrics } = await reader.collect();
    const all = resourceMetrics.scopeMetrics.flatMap((scope) => scope.metrics);
    const points = all.find(({ descriptor }) => descriptor.name === 'gen_ai.client.token.usage')?.dataPoints ?? [];
    return Object.fromEntries(points.map(({ attributes, value }) => [attributes['gen_ai.token.type'], value.sum]));
  }
  return { spans, lineage, tokens };
}

const USAGE = { input: 90, output: 50, cached: 64 };
function eventsOf(run_id, { model = 'groq:openai/gpt-oss-120b', end = { type: 'call.ended', usage: USAGE } } = {}) {
  const call = { call_id: 'same-question', task: 'draft', group: 'hvac', attempt: 1, model };
  return [
    { type: 'run.started', flow: 'f' },
    { type: 'step.started', step: 's' },
    { type: 'call.started', ...call },
    { type: 'call.retrying', ...call, reason: 'HTTP 500', waitMs: 5 },
    ...(end ? [{ ...call, ...end }] : []),
    { type: 'step.ended', step: 's' },
    { type: 'run.ended', outcome: 'valid' },
  ].map((event, second) => ({ ...event, run_id, time: new Date(Date.UTC(2030, 0, 1, 0, 0, second)).toISOString() }));
}

describe('the tracer', () => {
  it('describes a model call in GenAI terms, though it was made before the SDK', async () => {
    const listen = createTracer();
    const { spans, tokens } = observe();
    eventsOf('a').forEach(listen);
    const [call] = spans();
    expect(call).toMatchObject({ name: 'chat openai/gpt-oss-120b', kind: SpanKind.CLIENT, duration: [2, 0] });
    expect(call.attributes).toMatchObject({
      'gen_ai.operation.name': 'chat',
      'gen_ai.provider.name': 'groq',
      'gen_ai.usage.input_tokens': 90,
      'gen_ai.usage.cache_read.input_tokens': 64,
      'decision_dag.group': 'hvac',
    });
    expect(call.events.map(({ name }) => name)).toEqual(['call.retrying']);
    expect(await tokens()).toEqual({ input: 90, output: 50 });
  });

  it.each(['reference', 'manual'])('reports no LLM use for %s', async (model) => {
    const { spans, tokens } = observe();
    eventsOf('a', { model }).forEach(createTracer());
    expect(spans()[0].name).toBe(`draft ${model}`);
    expect(Object.keys(spans()[0].attributes).filter((name) => name.startsWith('gen_ai'))).toEqual([]);
    expect(await tokens()).toEqual({});
  });

  it('counts unknown usage as unknown, not as zero', async () => {
    const { tokens } = observe();
    eventsOf('a', { end: { type: 'call.ended', usage: null } }).forEach(createTracer());
    expect(await tokens()).toEqual({});
  });

  it.each([
    ['a failed call', { type: 'call.failed', reason: 'no_credit', message: 'Add credit.' }, 'no_credit'],
    ['a call that its step left open', null, 'cancelled'],
    ['no call that waits for a person', { type: 'call.failed', reason: 'awaiting_answer', message: '' }, undefined],
  ])('marks as an error %s', (_title, end, type) => {
    const { spans } = observe();
    eventsOf('a', { end }).forEach(createTracer());
    expect(spans()).toHaveLength(3);
    expect(spans()[0].attributes['error.type']).toBe(type);
    expect(spans()[0].status.code).toBe(type ? SpanStatusCode.ERROR : SpanStatusCode.UNSET);
  });

  it.each([false, true])('nests interleaved runs (context manager: %s)', async (hasContextManager) => {
    const { spans, lineage } = observe({ hasContextManager });
    const listen = createTracer();
    const play = (id) =>
      trace.getTracer('caller').startActiveSpan(`job ${id}`, async (span) => {
        for (const event of eventsOf(id)) listen(await delay(0, event));
        span.end();
      });
    await Promise.all([play('a'), play('b')]);
    const calls = spans().filter(({ kind }) => kind === SpanKind.CLIENT);
    expect(
      calls.map((call) => lineage(call).map((span) => span.attributes['decision_dag.run_id'] ?? span.name)),
    ).toEqual(['a', 'b'].map((id) => [...(hasContextManager ? [`job ${id}`] : []), id, id, id]));
  });
});

describe('two real runs at once on one dispatcher', () => {
  it.each([false, true])('give one nested trace each (context manager: %s)', async (hasContextManager) => {
    const { spans, lineage, tokens } = observe({ hasContextManager });
    const provider = await providerFor();
    const dispatcher = createDispatcher(provider.options);
    const states = ['Detached homes.', 'Row houses.'].map((stock) => GenerationState.from(homes(stock)));
    await Promise.all(states.map((state) => dispatcher.execute('generate-decision-dag', state)));

    const STEPS = { analysis: 'analyze-fields', grouping: 'group-parameters', draft: 'draft-groups' };
    const calls = spans().filter(({ kind }) => kind === SpanKind.CLIENT);
    expect(states.map(({ outcome }) => outcome)).toEqual(['valid', 'valid']);
    expect(calls).toHaveLength(provider.requests.length);
    for (const call of calls) {
      const { 'decision_dag.task': task, 'decision_dag.run_id': runId } = call.attributes;
      expect(lineage(call).map(({ name, attributes }) => [name, attributes['decision_dag.run_id']])).toEqual(
        ['run generate-decision-dag', `step ${STEPS[task]}`, 'chat test-model'].map((name) => [name, runId]),
      );
    }
    expect(new Set(spans().map((span) => span.spanContext().traceId)).size).toBe(2);
    expect((await tokens()).input).toBe(provider.requests.reduce((sum, request) => sum + request.promptTokens, 0));
  });
});

it('the tracing example runs with no key, and prints its spans as a tree', async () => {
  const { status, stdout, stderr } = await startNode(['examples/tracing.js']).done;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('hook: the run is valid');
  expect(stdout).toMatch(/^run generate-decision-dag .*\n {2}step analyze-fields .*\n {4}analysis reference /m);
});
