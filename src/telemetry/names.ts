// OpenTelemetry's GenAI conventions are still changing, so every name that we emit is here. The gen_ai ones are
// those of @opentelemetry/semantic-conventions 1.45.

export const SCOPE = 'decision-dag';

export const GEN_AI = {
  operation: 'gen_ai.operation.name',
  provider: 'gen_ai.provider.name',
  outputType: 'gen_ai.output.type',
  requestModel: 'gen_ai.request.model',
  responseId: 'gen_ai.response.id',
  responseModel: 'gen_ai.response.model',
  finishReasons: 'gen_ai.response.finish_reasons',
  inputTokens: 'gen_ai.usage.input_tokens',
  outputTokens: 'gen_ai.usage.output_tokens',
  cachedTokens: 'gen_ai.usage.cache_read.input_tokens',
  reasoningTokens: 'gen_ai.usage.reasoning.output_tokens',
  tokenType: 'gen_ai.token.type',
  tokenUsageMetric: 'gen_ai.client.token.usage',
  durationMetric: 'gen_ai.client.operation.duration',
} as const;

export const ERROR_TYPE = 'error.type';

/** Where the conventions' name for a provider is not ours. */
export const PROVIDER_NAMES: ReadonlyMap<string, string> = new Map([
  ['gemini', 'gcp.gemini'],
  ['mistral', 'mistral_ai'],
]);

/** Our own attributes: `{ group: 'hvac' }` becomes `{ 'decision_dag.group': 'hvac' }`. */
export function own<Value>(attributes: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [`decision_dag.${name}`, value]));
}
