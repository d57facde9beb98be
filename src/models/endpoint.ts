import { InputError } from '../support/errors.js';
import { didYouMean, quote } from '../support/text.js';
import { PROVIDERS, splitModelId, type Provider } from './providers.js';

export interface EndpointOptions {
  /** A proxy, or a compatible server. */
  baseUrl?: string;
  apiKey?: string;
  /** The environment variable that holds the key, when it is not the provider's usual one. */
  apiKeyEnv?: string;
}

/** Where requests go, and with which key. */
export interface Endpoint {
  readonly providerName: string;
  readonly provider: Provider;
  readonly modelName: string;
  readonly baseUrl: string;
  readonly key: string | undefined;
  /** Where the key comes from, for messages. */
  readonly keySource: string;
}

const setting = (variable: string | undefined): string | undefined =>
  (variable && process.env[variable]?.trim()) || undefined;

function findProvider(id: string, providerName: string, modelName: string): Provider {
  const provider = PROVIDERS.get(providerName);
  if (provider !== undefined && modelName !== '') return provider;
  const names = [...PROVIDERS.keys()];
  const hint = provider ? '' : didYouMean(providerName, modelName === '' ? ['reference', 'manual'] : names);
  throw new InputError(
    `The model ${quote(id)} is not understood.${hint} Give reference, manual or provider:name, such as ` +
      `groq:openai/gpt-oss-120b. The providers are ${names.join(', ')}.`,
  );
}

/** The address is never quoted in these errors: a wrong one may hold a secret. */
function parseAddress(address: string | undefined, origin: string): URL {
  if (address === undefined) throw new InputError("This provider needs the server's address. Give --base-url.");
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol)) {
    throw new InputError(`${origin} must start with http:// or https://, as in http://localhost:8000/v1.`);
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new InputError(`${origin} must hold no password, query or fragment. Give a key through --api-key-env.`);
  }
  return url;
}

function refuseForeignKey(variable: string | undefined, url: URL): void {
  const rows = [...PROVIDERS];
  const host = `.${url.hostname.replace(/\.$/, '')}`;
  const [receiver, row] = rows.find(([, { domain }]) => domain !== undefined && host.endsWith(`.${domain}`)) ?? [];
  const [owner] = rows.find(([, { keyVariable }]) => variable !== undefined && keyVariable === variable) ?? [];
  if (receiver === undefined || owner === undefined || owner === receiver) return;
  throw new InputError(
    `${variable} is the key for ${owner}, and is not sent to ${url.hostname}. ` +
      `Use the model ${receiver}:NAME, with its key in ${row?.keyVariable}.`,
  );
}

function missingKey({ providerName, keySource }: Endpoint, apiKeyEnv: string | undefined): InputError {
  if (apiKeyEnv !== undefined && !/^[A-Z_][A-Z0-9_]*$/.test(apiKeyEnv)) {
    return new InputError('--api-key-env names no variable that is set. Give the name of the variable, not the key.');
  }
  return new InputError(
    `${providerName} needs a key, but ${keySource} is not set. Set it, or use the model reference or manual, which ` +
      'need none. For a server without keys, use compatible:NAME with --base-url.',
  );
}

export function resolveEndpoint(id: string, { baseUrl, apiKey, apiKeyEnv }: EndpointOptions): Endpoint {
  const { providerName, modelName } = splitModelId(id);
  const provider = findProvider(id, providerName, modelName);
  const url =
    baseUrl === undefined
      ? parseAddress(setting(provider.baseUrlVariable) ?? provider.baseUrl, provider.baseUrlVariable ?? '')
      : parseAddress(baseUrl, '--base-url');
  const givenKey = apiKey?.trim() || undefined;
  const variable = givenKey === undefined ? (apiKeyEnv ?? provider.keyVariable) : undefined;
  refuseForeignKey(variable, url);

  const endpoint: Endpoint = {
    providerName,
    provider,
    modelName,
    baseUrl: url.origin + url.pathname.replace(/(\/chat\/completions)?\/*$/, ''),
    // `set KEY="…"` on Windows and Docker's env files keep the quotes.
    key: givenKey ?? setting(variable)?.replace(/^(["'])(.+)\1$/, '$2'),
    keySource: givenKey === undefined ? (variable ?? 'a variable named by --api-key-env') : 'the apiKey option',
  };
  if (endpoint.key === undefined && (provider.domain ?? apiKeyEnv) !== undefined) throw missingKey(endpoint, apiKeyEnv);
  if (/[^!-~]/.test(endpoint.key ?? '')) {
    throw new InputError(`The key in ${endpoint.keySource} holds a space or another stray character. Copy it again.`);
  }
  return endpoint;
}
