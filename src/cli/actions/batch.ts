import type { JobSettings } from '../../batch/manifest.js';
import type { JobResult } from '../../batch/results.js';
import { runBatch, type BatchOptions } from '../../batch/run-batch.js';
import { countByStatus, describeBatch } from '../../batch/status-table.js';
import { InputError } from '../../support/errors.js';
import { batchProgress } from '../batch-progress.js';
import { EXIT } from '../exit.js';
import { untilInterrupted } from '../interrupt.js';
import { print, printJson } from '../terminal.js';
import type { RunFlags } from './run.js';

export type BatchFlags = RunFlags & Pick<BatchOptions, 'jobs' | 'database' | 'wait'>;

export async function batch(manifest: string, flags: BatchFlags): Promise<void> {
  if (!flags.wait && flags.database === undefined) throw new InputError('--no-wait needs --database.');
  const options = {
    ...flags,
    settings: settingsOf(flags),
    timeoutMs: flags.timeout && flags.timeout * 1000,
    onEvent: batchProgress(flags.logJson),
  };
  const results = await untilInterrupted((signal) => runBatch(manifest, { ...options, signal }));
  if (flags.json) printJson({ counts: countByStatus(results), jobs: results });
  else print(describeBatch(results));
  process.exitCode = exitStatus(results, flags);
}

function settingsOf(flags: BatchFlags): JobSettings {
  const { context, region, target, model, weather, seed } = flags;
  return {
    context,
    region,
    climate_zone: flags.climateZone,
    target,
    model,
    base_url: flags.baseUrl,
    api_key_env: flags.apiKeyEnv,
    max_repairs: flags.maxRepairs,
    max_tokens: flags.maxTokens,
    weather,
    seed,
    // Commander says true when --no-draws is absent, which must not undo the manifest's `draws: false`.
    draws: flags.draws ? undefined : false,
  };
}

function exitStatus(results: readonly JobResult[], { wait, strict }: BatchFlags): number {
  const { failed, paused, queued, invalid } = countByStatus(results);
  if (failed > 0) return EXIT.badInput;
  if (paused > 0 || (wait && queued > 0)) return EXIT.paused;
  return invalid > 0 || (strict && results.some((job) => job.invalid_rows)) ? EXIT.invalid : EXIT.done;
}
