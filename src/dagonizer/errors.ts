type ErrorContext = Record<string, unknown>;

export interface DAGErrorJSON {
  name: string;
  message: string;
  code: string;
  timestamp: string;
  stack: string | undefined;
  context?: ErrorContext;
  cause?: unknown;
}

/** The base of every error that the engine throws. */
export class DAGError extends Error {
  override name = 'DAGError';
  readonly timestamp = new Date();

  constructor(
    message: string,
    readonly code = 'DAG_ERROR',
    readonly context?: ErrorContext,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  toJSON(): DAGErrorJSON {
    const { name, message, code, stack, context, cause } = this;
    // An Error's own fields are not enumerable, so as it stands it would serialize as {}.
    const plainCause =
      cause instanceof Error ? { name: cause.name, message: cause.message, stack: cause.stack } : cause;
    return {
      name,
      message,
      code,
      timestamp: this.timestamp.toISOString(),
      stack,
      ...(context !== undefined && { context }),
      ...(cause !== undefined && { cause: plainCause }),
    };
  }
}

export class ValidationError extends DAGError {
  override name = 'ValidationError';

  constructor(message: string, context?: ErrorContext, options?: ErrorOptions) {
    super(message, 'VALIDATION_ERROR', context, options);
  }
}

export class ConfigurationError extends DAGError {
  override name = 'ConfigurationError';

  constructor(message: string, context?: ErrorContext, options?: ErrorOptions) {
    super(message, 'CONFIGURATION_ERROR', context, options);
  }
}

export class ExecutionError extends DAGError {
  override name = 'ExecutionError';

  constructor(message: string, context?: ErrorContext, options?: ErrorOptions) {
    super(message, 'EXECUTION_ERROR', context, options);
  }
}

export class NotFoundError extends DAGError {
  override name = 'NotFoundError';

  constructor(message: string, context?: ErrorContext, options?: ErrorOptions) {
    super(message, 'NOT_FOUND_ERROR', context, options);
  }
}

export class NodeTimeoutError extends DAGError {
  override name = 'NodeTimeoutError';

  constructor(
    readonly nodeName: string,
    readonly timeoutMs: number,
    options?: ErrorOptions,
  ) {
    super(`Node "${nodeName}" exceeded its ${timeoutMs} ms timeout`, 'NODE_TIMEOUT', { nodeName, timeoutMs }, options);
  }
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}

/** One message for several faults, a line each. */
export function listFaults(heading: string, faults: readonly string[]): string {
  return [`${heading}:`, ...faults].join('\n  - ');
}
