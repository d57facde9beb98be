const UNIT_MS: Readonly<Record<string, number>> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

/** What a server says of its limit on tokens a minute. */
export interface TokenAllowance {
  readonly limit: number;
  readonly remaining?: number;
  /** Until the whole limit is free again. */
  readonly resetMs?: number;
}

function amount(text: string | null): number | undefined {
  return /^\d+(\.\d+)?$/.test(text ?? '') ? Number(text) : undefined;
}

/** `7.66s`, `2m59.56s`, `250ms`. */
function durationMs(text: string | null | undefined): number | undefined {
  const parts = [...(text ?? '').matchAll(/(\d+(?:\.\d+)?)(ms|h|m|s)/g)];
  if (parts.length === 0) return undefined;
  return parts.reduce((sum, [, value, unit = '']) => sum + Number(value) * (UNIT_MS[unit] ?? 0), 0);
}

/** How long the server asks us to wait, by header or else in its message. */
export function requestedWaitMs(headers: Headers, message: string, now: number): number | undefined {
  const milliseconds = amount(headers.get('retry-after-ms'));
  if (milliseconds !== undefined) return milliseconds;
  const retryAfter = headers.get('retry-after') ?? '';
  const seconds = amount(retryAfter);
  if (seconds !== undefined) return seconds * 1000;
  // Date.parse makes a date of almost anything, so the text must hold a time.
  const date = /\d:\d\d:\d\d/.test(retryAfter) ? Date.parse(retryAfter) : NaN;
  if (!Number.isNaN(date)) return Math.max(0, date - now);
  return durationMs(/(?:try again|retry) in ([\d.hms]+)/i.exec(message)?.[1]);
}

export function tokenAllowance(headers: Headers): TokenAllowance | undefined {
  const limit = amount(headers.get('x-ratelimit-limit-tokens'));
  if (!limit) return undefined;
  return {
    limit,
    remaining: amount(headers.get('x-ratelimit-remaining-tokens')),
    resetMs: durationMs(headers.get('x-ratelimit-reset-tokens')),
  };
}
