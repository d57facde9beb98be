// The dispatcher with hooks and OpenTelemetry tracing: node examples/tracing.js
// It needs no key; set DECISION_DAG_MODEL to see calls to an LLM. Outside this repository, first run
// npm install @opentelemetry/api @opentelemetry/sdk-trace-base
import { fileURLToPath } from 'node:url';
import { trace } from '@opentelemetry/api';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { createDispatcher, GenerationState, loadFieldSet } from 'decision-dag';

// decision-dag reports to whichever SDK is registered. In production, use your own exporter here.
const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));

const dispatcher = createDispatcher({
  hooks: {
    onNodeEnd: (step, output) => console.log(`hook: ${step} gave ${output}`),
    onError: (step, error) => console.log(`hook: ${step} failed: ${error.message}`),
    onFlowEnd: (_flow, state) => console.log(`hook: the run is ${state.outcome}`),
  },
});
const fieldSet = await loadFieldSet(fileURLToPath(new URL('millbrook/fields.yaml', import.meta.url)));
await dispatcher.execute('generate-decision-dag', GenerationState.from(fieldSet));

function printSpans(parentId, indent) {
  for (const span of exporter.getFinishedSpans()) {
    if (span.parentSpanContext?.spanId !== parentId) continue;
    const [seconds, nanoseconds] = span.duration;
    const group = span.attributes['decision_dag.group'];
    console.log(
      `${indent}${span.name} ${group ? `[${group}] ` : ''}${Math.round(seconds * 1e3 + nanoseconds / 1e6)} ms`,
    );
    printSpans(span.spanContext().spanId, `${indent}  `);
  }
}

console.log();
printSpans(undefined, '');
