import { onTestFinished } from 'vitest';
import { startDraftingProvider } from './drafting-provider.js';

/** A provider that closes with the test, and the library options and command-line flags that point at it. */
export async function providerFor(interfere) {
  const provider = await startDraftingProvider(interfere);
  onTestFinished(provider.close);
  return {
    ...provider,
    options: { model: 'openai:test-model', baseUrl: provider.url, apiKey: 'sk-test-key' },
    flags: ['--model', 'openai:test-model', '--base-url', provider.url],
  };
}

export const KEYS = {
  env: { OPENAI_API_KEY: 'sk-secret-0123456789abcdef', GROQ_API_KEY: 'gsk_secret0123456789abcdef' },
};

export const isRepair = (request) => request.user.includes('## What the checker found');

export const never = () => new Promise(() => {});
