export type CapParameter = 'max_completion_tokens' | 'max_tokens';

/** How one provider differs from the others. From their documentation and SDKs as of December 2026. */
export interface Provider {
  readonly sdk: 'openai' | 'groq';
  /** Absent when the user must give it. */
  readonly baseUrl?: string;
  readonly baseUrlVariable?: string;
  readonly keyVariable?: string;
  /** A service on the internet: it needs a key, and no other provider's key may reach this domain. */
  readonly domain?: string;
  readonly capParameter: CapParameter;
  /** The first output cap. Reasoning tokens count against it. */
  readonly outputCap: number;
  /** False where `response_format` can be accepted and ignored, so the prompt carries the schema too. */
  readonly enforcesSchema: boolean;
  readonly timeoutSeconds: number;
  /** How to give the model a longer context. */
  readonly contextSetting?: string;
}

const HOSTED = {
  sdk: 'openai',
  capParameter: 'max_tokens',
  outputCap: 8192,
  enforcesSchema: true,
  timeoutSeconds: 600,
} as const;
// A model on a laptop can take many minutes, and calls wait their turn at the server.
const LOCAL = { ...HOSTED, enforcesSchema: false, timeoutSeconds: 1800 } as const;

const ROWS: Record<string, Provider> = {
  openai: {
    ...HOSTED,
    baseUrl: 'https://api.openai.com/v1',
    baseUrlVariable: 'OPENAI_BASE_URL',
    keyVariable: 'OPENAI_API_KEY',
    domain: 'openai.com',
    // Its reasoning models refuse max_tokens, and think at length.
    capParameter: 'max_completion_tokens',
    outputCap: 16_384,
  },
  groq: {
    ...HOSTED,
    sdk: 'groq',
    baseUrl: 'https://api.groq.com',
    baseUrlVariable: 'GROQ_BASE_URL',
    keyVariable: 'GROQ_API_KEY',
    domain: 'groq.com',
    capParameter: 'max_completion_tokens',
    timeoutSeconds: 180,
  },
  openrouter: {
    ...HOSTED,
    baseUrl: 'https://openrouter.ai/api/v1',
    keyVariable: 'OPENROUTER_API_KEY',
    domain: 'openrouter.ai',
    // It depends on the route.
    enforcesSchema: false,
  },
  cerebras: {
    ...HOSTED,
    baseUrl: 'https://api.cerebras.ai/v1',
    keyVariable: 'CEREBRAS_API_KEY',
    domain: 'cerebras.ai',
    capParameter: 'max_completion_tokens',
  },
  mistral: { ...HOSTED, baseUrl: 'https://api.mistral.ai/v1', keyVariable: 'MISTRAL_API_KEY', domain: 'mistral.ai' },
  gemini: {
    ...HOSTED,
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta/openai',
    keyVariable: 'GEMINI_API_KEY',
    domain: 'googleapis.com',
    outputCap: 16_384,
  },
  anthropic: {
    ...HOSTED,
    baseUrl: 'https://api.anthropic.com/v1',
    keyVariable: 'ANTHROPIC_API_KEY',
    domain: 'anthropic.com',
    enforcesSchema: false,
  },
  ollama: {
    ...LOCAL,
    baseUrl: 'http://localhost:11434/v1',
    keyVariable: 'OLLAMA_API_KEY',
    contextSetting: 'OLLAMA_CONTEXT_LENGTH',
  },
  vllm: {
    ...LOCAL,
    baseUrl: 'http://localhost:8000/v1',
    keyVariable: 'VLLM_API_KEY',
    enforcesSchema: true,
    contextSetting: '--max-model-len',
  },
  llamacpp: {
    ...LOCAL,
    baseUrl: 'http://localhost:8080/v1',
    keyVariable: 'LLAMA_API_KEY',
    contextSetting: '--ctx-size',
  },
  compatible: LOCAL,
};

export const PROVIDERS: ReadonlyMap<string, Provider> = new Map(Object.entries(ROWS));

/** The provider and model name in `provider:name`. The name may hold colons, as `ollama:qwen3:8b` does. */
export function splitModelId(id: string): { providerName: string; modelName: string } {
  const [prefix = '', ...rest] = id.trim().split(':');
  return { providerName: prefix.toLowerCase().replace(/[._-]/g, ''), modelName: rest.join(':').trim() };
}
