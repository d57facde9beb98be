import { runWorker, type WorkerOptions } from '../../batch/worker.js';
import { batchProgress } from '../batch-progress.js';
import { untilInterrupted } from '../interrupt.js';

export interface WorkerFlags extends Pick<
  WorkerOptions,
  'jobs' | 'untilIdle' | 'baseUrl' | 'apiKeyEnv' | 'concurrency'
> {
  database: string;
  model?: string[];
  lease?: number;
  timeout?: number;
  logJson?: boolean;
}

export function worker({ database, model, lease, timeout, logJson, ...same }: WorkerFlags): Promise<void> {
  const options = { ...same, models: model, leaseSeconds: lease, timeoutMs: timeout && timeout * 1000 };
  return untilInterrupted((signal) => runWorker(database, { ...options, signal, onEvent: batchProgress(logJson) }));
}
